import { isFunction } from '../../primitives/values.js';
import { removeHook } from '../add-remove.js';
import { wrappedFunctionOf } from '../chain.js';
import { inheritanceAt } from '../create.js';
import { invalidatePlans, lastRemovalOf, type Registry } from '../registry.js';
import { removedParams, removedStyles } from '../removed-settings.js';
import {
  isCleared,
  latestDeclaration,
  recordOf,
  retract,
  SETTINGS,
  type HookSetState,
  type MakerRecord,
  type Setting,
  type SharedMarks,
} from './records.js';

/** Whether the registry has a hook that was added after this time. Removes any aborted hook that it meets. */
function hasHookSince({ hooks, signalHookCount }: Registry, time: number): boolean {
  // Fast path: a hook without a signal cannot have been aborted. The loop is slow after many removals,
  // because V8 steps over a Map's deleted entries. Without this fast path, clearing 50,000 sets
  // takes ten times as long.
  if (!time && hooks.size > signalHookCount) return true;
  for (const hook of hooks.values()) {
    // `clear` may be running in an abort listener that comes before ours.
    if (hook.options.signal?.aborted) removeHook(hook);
    else if (hook.addedAt > time) return true;
  }
  return false;
}

/** Recomputes the registry's settings from the makers that remain. */
function recomputeSettings(registry: Registry, cleared: MakerRecord): void {
  const { style, params: declared, hooks, hookSets: marks } = registry;
  const latest = <Name extends Setting>(name: Name): Registry[Name] =>
    latestDeclaration(marks!, name)?.value as Registry[Name];

  // The cleared set's style and parameters stay while other hooks remain, since those may depend on them.
  // The style 'promise' stays only for hooks that were added after the set first touched this method,
  // because older hooks worked without it. Subclasses that are already hooked keep theirs: see legacy.ts.
  const reliesFrom = cleared.style?.value === 'promise' ? cleared.since : 0;
  registry.style = latest('style') ?? (hasHookSince(registry, reliesFrom) ? style : undefined);
  registry.params = latest('params') ?? (hooks.size ? declared : undefined);
  if (!registry.style && !reliesFrom) removedStyles.record(registry, style);
  if (!registry.params) removedParams.record(registry, declared);

  registry.adapter = latest('adapter');
  registry.lastRemoval = lastRemovalOf([...marks!.wrapperKeepers.values()]);
}

/**
 * Removes the declarations of all makers except those that still need the wrapper. It returns a new
 * object because the sets store their records under the old one, so the other sets' records expire.
 */
function withOnlyWrapperKeepers({ declarations, wrapperKeepers }: SharedMarks): SharedMarks {
  const records = [...wrapperKeepers.values()];
  for (const setting of SETTINGS) {
    for (const declaration of declarations[setting]) {
      declaration.makerCount = records.filter((record) => record[setting] === declaration).length;
    }
    declarations[setting] = declarations[setting].filter(({ makerCount }) => makerCount);
  }
  return { declarations, wrapperKeepers, isCleared: !wrapperKeepers.size };
}

/** Takes away the set's hooks and marks. If no hook is left, the marks of the other sets go too. */
export function clearSetFrom(registry: Registry, set: HookSetState): void {
  const shared = registry.hookSets!;
  const cleared = recordOf(registry, set)!;
  cleared.hooks.forEach(removeHook);
  for (const setting of SETTINGS) retract(cleared[setting]);
  shared.wrapperKeepers.delete(set);
  set.records.delete(shared);
  if (!hasHookSince(registry, 0)) registry.hookSets = withOnlyWrapperKeepers(shared);

  recomputeSettings(registry, cleared);
  if (isCleared(registry)) {
    registry.inheritedStyle = undefined;
    registry.hookedAt = Infinity;
  }
  invalidatePlans(registry);
}

/** Makes a vacant registry, which is about to be hooked again, what a new one would be. */
export function resetIfCleared(registry: Registry): void {
  const method = isCleared(registry) && wrappedFunctionOf(registry);
  if (isFunction(method)) Object.assign(registry, inheritanceAt({ ...registry.site, method }));
}
