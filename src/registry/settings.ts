// eslint-disable-next-line no-restricted-imports -- The registry only stores the adapter.
import type { PromiseAdapter } from '../adapters/adapter.js';
import { declaredSignature, type Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import type { HookSpec } from './spec.js';

/**
 * The facts that apply to a method as a whole, rather than to one hook. A setting that a hook has
 * declared normally stays after the hook is removed, so that callers get the same kind of result as
 * before.
 *
 * These are the values of one registry. `style-and-params.ts` decides which style and which
 * parameters apply to a call, since they can also come from a parent.
 */
export interface Settings {
  /**
   * The method's parameters. A spy or a new `core` does not change them, because the hooks were
   * written for the original method.
   */
  methodSignature: Signature;
  /**
   * The parent's style at the time this wrapper was created. It still applies if a spy later
   * replaces the parent's wrapper.
   */
  inheritedStyle: MethodStyle | undefined;
  /**
   * When the wrapper was created, as a timestamp from `clock.ts`. If an ancestor's style or
   * `params` is removed after this time, it still applies here. Clearing the registry sets this to
   * `Infinity`, so that no removed setting applies.
   */
  hookedAt: number;

  /** The value of a hook's `style` option. */
  style?: MethodStyle;
  /** The parameters that a hook's `params` option has declared. */
  params?: Signature;
  /** Set by the main entry, so that calls return Bluebird promises. */
  adapter?: PromiseAdapter;
  /**
   * The latest removal of a hook. Once no hook is left, calls are synchronous if `wasSync` is true.
   */
  lastRemoval?: Removal;
}

export interface Removal {
  /** A timestamp from `clock.ts`. */
  readonly time: number;
  /** Whether all of the removed hooks had the option `sync`. */
  readonly wasSync: boolean;
}

/** The settings that adding or removing a hook can change. */
export type SettingsChange = Partial<
  Pick<Settings, 'style' | 'params' | 'adapter' | 'lastRemoval'>
>;

/**
 * Returns the settings that a new hook declares. `adapter` is the promise adapter of the entry
 * point that adds the hook.
 */
export function settingsDeclaredBy(
  { options: { style, params, signal } }: HookSpec,
  adapter: PromiseAdapter | undefined,
): SettingsChange {
  const change: SettingsChange = {};
  if (adapter) change.adapter = adapter;
  // A hook whose `signal` has already aborted is not added, but the method is wrapped anyway. So
  // its `style` still applies, because that affects callers.
  if (style) change.style = style;
  // Its `params` do not apply, because only hooks use them.
  if (params && !signal?.aborted) change.params = declaredSignature(params);
  return change;
}

/** Returns the most recent of these removals. */
export const latestRemoval = (removals: readonly (Removal | undefined)[]): Removal | undefined =>
  removals.filter((removal) => !!removal).sort((a, b) => b.time - a.time)[0];
