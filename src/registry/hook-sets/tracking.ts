// Records what each contributor does to a registry. A contributor is a hook set, or `undefined` for
// all hooks outside any set (see `state.ts`). `add-remove.ts` reports every change here.
import { nextTimestamp } from '../clock.js';
import type { RegisteredHook } from '../registered-hook.js';
import type { Registry } from '../registry.js';
import type { SettingsChange } from '../settings.js';
import type { HookSpec } from '../spec.js';
import { declare, dropUnusedParams, retract } from './declarations.js';
import {
  contributionOf,
  DECLARABLE,
  isCleared,
  type Contribution,
  type Contributor,
  type Declaration,
  type SetTracker,
} from './state.js';

/**
 * Records a change of settings, and attributes it to the contributors of `causes`, which are the
 * hooks being added or removed. Call this before applying the change to `registry.settings`.
 */
export function trackSettings(
  registry: Registry,
  causes: readonly HookSpec[],
  change: SettingsChange,
): void {
  if (!trackerFor(registry, causes)) return;
  if (change.params) dropUnusedParams(registry);
  for (const { set } of causes) contribute(registry, set, change);
}

/**
 * Records that `unhook` hides these inherited hooks. The wrapper must then stay until their sets
 * are cleared.
 */
export function trackHidden(registry: Registry, inherited: readonly HookSpec[]): void {
  const tracker = trackerFor(registry, inherited);
  for (const { set } of inherited) tracker?.wrapperKeepers.set(set, contribute(registry, set, {}));
}

export function trackAdded(hook: RegisteredHook): void {
  const { registry, set, options } = hook;
  if (!registry.setTracker) return;
  if (set) contributionOf(registry, set)!.hooks.add(hook);
  if (options.signal) registry.setTracker.signalHookCount++;
}

export function trackRemoved(hook: RegisteredHook): void {
  const { registry, set, options } = hook;
  if (!registry.setTracker) return;
  contributionOf(registry, set)?.hooks.delete(hook);
  if (options.signal) registry.setTracker.signalHookCount--;
}

/**
 * Forgets all contributions after `restore`, so that clearing a set later skips this registry. A
 * cleared registry has no contributions, and keeps its tracker so that `isCleared` stays true.
 */
export function stopTracking(registry: Registry): void {
  if (!isCleared(registry)) registry.setTracker = undefined;
}

/**
 * Returns the registry's tracker. If the registry has no tracker yet, this creates one only if a
 * hook in `causes` belongs to a set.
 */
function trackerFor(registry: Registry, causes: readonly HookSpec[]): SetTracker | undefined {
  if (registry.setTracker || !causes.some((spec) => spec.set)) return registry.setTracker;
  registry.setTracker = {
    declarations: { adapter: [], style: [], params: [] },
    wrapperKeepers: new Map(),
    signalHookCount: 0,
    isCleared: false,
  };
  registry.hooks.forEach(trackAdded);
  // A version above 0 means that the registry has changed before. No set was involved, so attribute
  // the current settings to the hooks outside any set.
  if (registry.version > 0) contribute(registry, undefined, registry.settings);
  return registry.setTracker;
}

/** Adds the change to the contributor's contribution, which is created if necessary. */
function contribute(
  registry: Registry,
  contributor: Contributor,
  change: SettingsChange,
): Contribution {
  const tracker = registry.setTracker!;
  tracker.isCleared = false;
  const contribution =
    contributionOf(registry, contributor) ?? createContribution(registry, contributor);
  const declared: Record<string, Declaration> = contribution.declared;
  for (const name of DECLARABLE) {
    if (!change[name]) continue;
    retract(declared[name]);
    declared[name] = declare(tracker.declarations[name], change[name]);
  }
  contribution.lastRemoval = change.lastRemoval ?? contribution.lastRemoval;
  return contribution;
}

function createContribution(registry: Registry, contributor: Contributor): Contribution {
  const tracker = registry.setTracker!;
  const contribution: Contribution = { since: nextTimestamp(), hooks: new Set(), declared: {} };
  if (contributor) {
    contributor.contributions.set(tracker, contribution);
    contributor.registries.add(registry);
  } else {
    tracker.wrapperKeepers.set(undefined, contribution);
  }
  return contribution;
}
