// eslint-disable-next-line no-restricted-imports -- The hook only caches its planned form.
import type { PlannedHook } from '../plan/planned-hook.js';
import type { HookKind } from '../types/options.js';
import type { SharedHookState } from './patches/shared-hook.js';
import type { Registry } from './registry.js';
import type { HookSpec } from './spec.js';

/** A hook's position among the other hooks of its method. */
export interface Position {
  /** The hook's key in `registry.hooks`. See `orderKeyOf`. */
  readonly orderKey: string;
  readonly order: number;
  /** True if the order came from the option `order`, and false if it was assigned automatically. */
  readonly hasExplicitOrder: boolean;
  /**
   * When the hook was added, as a timestamp from `clock.ts`. A hook that takes over another's
   * position through the option `replace` also takes over its timestamp.
   */
  readonly addedAt: number;
}

/**
 * A hook that has been added to one registry. A hook that is added to several methods has a
 * separate `RegisteredHook` for each method.
 */
export interface RegisteredHook extends HookSpec, Position {
  readonly registry: Registry;
  /** How many of the hook's members its owner has not removed with `unhook`. */
  membersLeft: number;
  /**
   * Defined if the hook has the option `once`. Call it before running the hook. The first time, it
   * removes the hook and returns true. After that it returns false, and the hook must not run.
   */
  readonly claimOnce: (() => boolean) | undefined;
  /** Set if several wrappers of the same method have this hook. See `patches/shared-hook.ts`. */
  readonly shared: SharedHookState | undefined;
  /** Defined if the hook has the option `signal`. Removes our abort listener from that signal. */
  stopWatching: (() => void) | undefined;
  /** Caches the latest `PlannedHook` for this hook, so that several plans can share it. */
  planned: PlannedHook | undefined;
}

/** Returns a key such as `'before2'`. An owner has at most one hook for each kind and order. */
export const orderKeyOf = (kind: HookKind, order: number | string): string => kind + order;

export const byAge = (a: Position, b: Position): number => a.addedAt - b.addedAt;
