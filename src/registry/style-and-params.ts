// This file decides which style and which parameters apply to a method.
//
// The search goes through the chain, starting with the owner's own registry. At each registry it
// looks for two things, and it stops at the first that it finds:
//
// 1. A value that a hook has declared there, with the option `style` or `params`.
// 2. A value that an ancestor removed after that registry's wrapper was created. The wrapper keeps
//    such a value (see `removed-settings.ts`).
//
// If it finds nothing, `inheritedStyle` and `methodSignature` from the `Settings` apply.
import { share } from '../primitives/shared-state.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import { currentDeclaration } from './hook-sets/declarations.js';
import type { Contribution } from './hook-sets/state.js';
import type { Registry } from './registry.js';
import { RemovedSettings } from './removed-settings.js';
import { whyHookIsAsync } from './spec.js';

const removedStyles = share('style', new RemovedSettings<MethodStyle>());
const removedParams = share('params', new RemovedSettings<Signature>());

/**
 * Returns the style that the registry keeps although an ancestor has removed it. `declarer` is the
 * nearest registry in the chain that still declares a style.
 */
function removedStyleOf(registry: Registry, declarer?: Registry): MethodStyle | undefined {
  const style = removedStyles.visibleTo(registry, declarer);
  // Do not keep the style 'value' if the registry has an asynchronous hook, which could not run in
  // that style.
  const conflicts = style === 'value' && [...registry.hooks.values()].some(whyHookIsAsync);
  return conflicts ? undefined : style;
}

/** Returns the style for calls of the chain's first wrapper. A whole call has one style. */
export function styleOf(chain: readonly Registry[]): MethodStyle | undefined {
  const declarer = chain.find(({ settings }) => settings.style);
  for (const registry of chain) {
    const style = registry.settings.style ?? removedStyleOf(registry, declarer);
    if (style) return style;
  }
  return chain.find(({ settings }) => settings.inheritedStyle)?.settings.inheritedStyle;
}

/**
 * Returns, for each registry of the chain, the parameters that its hooks receive. They can differ,
 * because the `params` of a subclass do not apply to the hooks of its parent.
 */
export function signaturesOf(chain: readonly Registry[]): Signature[] {
  const signatures = chain.map(({ settings }) => settings.methodSignature);
  let params: Signature | undefined;
  let declarer: Registry | undefined;
  // Go from the furthest ancestor to the owner. Each registry inherits the `params` found so far.
  for (let depth = chain.length - 1; depth >= 0; depth--) {
    const registry = chain[depth]!;
    params = registry.settings.params ?? removedParams.visibleTo(registry, declarer) ?? params;
    if (registry.settings.params) declarer = registry;
    if (params) signatures[depth] = params;
  }
  return signatures;
}

/** Call this when `restore` removes a wrapper. Hooked descendants keep its style and parameters. */
export function keepSettingsForDescendants(registry: Registry): void {
  removedStyles.record(registry, registry.settings.style);
  removedParams.record(registry, registry.settings.params);
}

/**
 * Decides the registry's style and parameters after a hook set has been cleared. A value that is
 * still declared outside that set applies. If there is no such value, the current value stays as
 * long as a remaining hook may depend on it.
 *
 * `cleared` is what the set had contributed. `hasHookSince` tells whether the registry still has a
 * hook that was added after a given time.
 */
export function updateStyleAndParams(
  registry: Registry,
  cleared: Contribution,
  hasHookSince: (registry: Registry, time: number) => boolean,
): void {
  const { settings, hooks } = registry;
  const { declarations } = registry.setTracker!;
  const { style, params } = settings;
  // Any remaining hook needs a style such as 'callback', which describes how the method works. A
  // hook needs the set's style 'promise' only if it was added after the set hooked the method.
  const wasPromise = cleared.declared.style?.value === 'promise';
  const since = wasPromise ? cleared.since : 0;

  settings.style =
    currentDeclaration(declarations.style)?.value ??
    (hasHookSince(registry, since) ? style : undefined);
  settings.params =
    currentDeclaration(declarations.params)?.value ?? (hooks.size ? params : undefined);
  // Hooked descendants keep the values that were removed here, except for the style 'promise'.
  if (!settings.style && !wasPromise) removedStyles.record(registry, style);
  if (!settings.params) removedParams.record(registry, params);
}

/**
 * Call this for a registry whose wrapper wraps a patch, such as a spy. The registry takes the
 * parameters and the style of `patched`, the older wrapper that the patch replaced.
 */
export function inheritThroughPatch(
  { settings }: Registry,
  patched: { readonly signature: Signature; readonly style: MethodStyle | undefined },
): void {
  settings.methodSignature = patched.signature;
  settings.inheritedStyle ??= patched.style;
}
