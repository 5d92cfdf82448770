// Takes back what a hook set has contributed to one registry. `state.ts` explains the terms.
import { isFunction } from '../../primitives/values.js';
import { removeHook } from '../add-remove.js';
import { wrappedFunctionOf } from '../chain.js';
import { createSettings } from '../create.js';
import { invalidatePlans, type Registry } from '../registry.js';
import { latestRemoval } from '../settings.js';
import { updateStyleAndParams } from '../style-and-params.js';
import { currentDeclaration, retract } from './declarations.js';
import {
  contributionOf,
  DECLARABLE,
  isCleared,
  type Contribution,
  type Declaration,
  type HookSetState,
  type SetTracker,
} from './state.js';

/** Removes the set's hooks from the registry, and undoes the settings that they declared. */
export function clearSetFrom(registry: Registry, set: HookSetState): void {
  const tracker = registry.setTracker!;
  const contribution = contributionOf(registry, set)!;
  contribution.hooks.forEach(removeHook);
  for (const name of DECLARABLE) retract(contribution.declared[name]);
  tracker.wrapperKeepers.delete(set);
  set.contributions.delete(tracker);
  // Once no hook is left, the settings of other sets go too, unless those sets are
  // `wrapperKeepers`. If there are no `wrapperKeepers`, the registry is now cleared.
  if (!hasHookSince(registry, 0)) registry.setTracker = withOnlyWrapperKeepers(tracker);

  recomputeSettings(registry, contribution);
  invalidatePlans(registry);
}

/**
 * Whether the registry has a hook that was added after `time`. Pass 0 to ask whether it has any
 * hook. A hook whose signal has aborted does not count, and is removed if the search meets it.
 */
function hasHookSince(registry: Registry, time: number): boolean {
  const { hooks, setTracker } = registry;
  // Fast path: a hook without a signal cannot have aborted, so it always counts. Without this path,
  // clearing 50,000 sets takes ten times as long, because V8 makes the loop below step over the
  // Map's deleted entries.
  if (time === 0 && hooks.size > setTracker!.signalHookCount) return true;
  for (const hook of hooks.values()) {
    // The application may call `clear()` from an abort listener that runs before our own listener.
    if (hook.options.signal?.aborted) removeHook(hook);
    else if (hook.addedAt > time) return true;
  }
  return false;
}

/**
 * Returns a new tracker that has only the contributions in `wrapperKeepers`. A set looks up its
 * contribution by tracker, so no other set will find a contribution under the new tracker.
 */
function withOnlyWrapperKeepers({ declarations, wrapperKeepers }: SetTracker): SetTracker {
  const kept = [...wrapperKeepers.values()];
  const untypedDeclarations: Record<string, Declaration[]> = declarations;
  for (const name of DECLARABLE) {
    for (const declaration of declarations[name]) {
      declaration.count = kept.filter((each) => each.declared[name] === declaration).length;
    }
    untypedDeclarations[name] = declarations[name].filter(({ count }) => count > 0);
  }
  return { declarations, wrapperKeepers, signalHookCount: 0, isCleared: kept.length === 0 };
}

/** Recomputes the registry's settings from the contributions that remain. */
function recomputeSettings(registry: Registry, cleared: Contribution): void {
  const { settings } = registry;
  const { declarations, wrapperKeepers } = registry.setTracker!;
  updateStyleAndParams(registry, cleared, hasHookSince);
  settings.adapter = currentDeclaration(declarations.adapter)?.value;
  settings.lastRemoval = latestRemoval(
    [...wrapperKeepers.values()].map((each) => each.lastRemoval),
  );

  if (isCleared(registry)) {
    // A cleared registry has no hooks that could need a style or `params` that an ancestor has
    // removed. Setting `hookedAt` to `Infinity` stops it from keeping them (see
    // `removed-settings.ts`).
    settings.inheritedStyle = undefined;
    settings.hookedAt = Infinity;
  }
}

/**
 * Call this before adding a hook to a registry. If the registry was cleared, this gives it the
 * settings that a new registry would have.
 */
export function resetIfCleared(registry: Registry): void {
  const method = isCleared(registry) && wrappedFunctionOf(registry);
  if (isFunction(method)) registry.settings = createSettings({ ...registry.site, method });
}
