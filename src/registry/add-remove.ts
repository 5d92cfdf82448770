// Adds hooks to a registry and removes them. The calls named `track…` record each change, so that
// clearing a hook set can undo it. They do nothing for a registry that no hook set has touched.
import { watchSignalWeakly } from '../primitives/signals.js';
import { nextTimestamp } from './clock.js';
import { trackAdded, trackHidden, trackRemoved, trackSettings } from './hook-sets/tracking.js';
import { addToIndex, hooksReplacedByName, removeFromIndex } from './member-index.js';
import type { SharedHookState } from './patches/shared-hook.js';
import { orderKeyOf, type Position, type RegisteredHook } from './registered-hook.js';
import { invalidatePlans, type Registry } from './registry.js';
import { settingsDeclaredBy, type Settings, type SettingsChange } from './settings.js';
import type { HookMember, HookSpec } from './spec.js';

/** A hook that has been added to one or more methods. */
export interface AddedHook {
  readonly registries: readonly Registry[];
  /** Removes the hook from all of the methods. */
  readonly remove: () => void;
}

/**
 * Adds a hook to each of the registries. `adapter` is the promise adapter of the entry point.
 *
 * If a method has been patched, the option `replace` can put the hook on several of its wrappers
 * (see `api/replace-under-patch.ts`). The keys of `sharedStates` are the registries of those
 * wrappers, and they get the hook too.
 */
export function addToRegistries(
  registries: readonly Registry[],
  spec: HookSpec,
  adapter?: Settings['adapter'],
  sharedStates?: Map<Registry, SharedHookState>,
): AddedHook {
  const hooks: RegisteredHook[] = [];
  const remove = (): void => hooks.forEach(removeHook);
  const claimOnce = spec.options.once ? createClaim(remove) : undefined;
  const allRegistries = sharedStates
    ? new Set([...registries, ...sharedStates.keys()])
    : registries;

  for (const registry of allRegistries) {
    // A registry keeps its first adapter, even if another copy of the package adds a hook later.
    const change = settingsDeclaredBy(spec, adapter && (registry.settings.adapter ?? adapter));
    changeSettings(registry, [spec], change);
    // If the signal has already aborted, treat the hook as added and then immediately removed.
    if (spec.options.signal?.aborted) recordRemoval(registry, [spec]);
    else hooks.push(insertHook(registry, spec, claimOnce, sharedStates?.get(registry)));
  }
  return { registries, remove };
}

/**
 * Returns the `claimOnce` function for a hook with the option `once`. Its first call removes the
 * hook and returns true. Later calls return false.
 */
function createClaim(remove: () => void): () => boolean {
  let isClaimed = false;
  return () => {
    if (isClaimed) return false;
    isClaimed = true;
    remove();
    return true;
  };
}

/** Changes the registry's settings. `causes` are the hooks that are being added or removed. */
function changeSettings(
  registry: Registry,
  causes: readonly HookSpec[],
  change: SettingsChange,
): void {
  trackSettings(registry, causes, change);
  Object.assign(registry.settings, change);
}

function insertHook(
  registry: Registry,
  spec: HookSpec,
  claimOnce: RegisteredHook['claimOnce'],
  shared: RegisteredHook['shared'],
): RegisteredHook {
  const { kind, options, members, set } = spec;
  const replaced = hooksReplacedByName(registry, spec);
  const { orderKey, order, hasExplicitOrder, addedAt } = positionFor(registry, spec, replaced[0]);
  replaced.forEach(removeHook);
  const hookWithSameOrder = registry.hooks.get(orderKey);
  if (hookWithSameOrder) removeHook(hookWithSameOrder);

  const hook: RegisteredHook = {
    kind,
    options,
    members,
    set,
    registry,
    orderKey,
    order,
    hasExplicitOrder,
    addedAt,
    membersLeft: members.length,
    claimOnce,
    shared,
    stopWatching: undefined,
    planned: undefined,
  };
  registry.hooks.set(orderKey, hook);
  trackAdded(hook);
  if (registry.memberIndex) addToIndex(registry.memberIndex, hook);
  if (hasExplicitOrder) (registry.orders.explicitKeys ??= new Set()).add(orderKey);
  else registry.orders.take(order);
  if (options.signal) hook.stopWatching = removeOnAbort(hook, options.signal);
  invalidatePlans(registry);
  return hook;
}

const removeOnAbort = (hook: RegisteredHook, signal: AbortSignal): (() => void) =>
  watchSignalWeakly(signal, () => removeHook(hook));

/**
 * Returns the position of a new hook. `replaced` is the old hook that the option `replace` removes,
 * if any. The new hook takes the position of the old hook, unless it asks for a different `order`.
 */
function positionFor(
  { orders }: Registry,
  { kind, options, tableKey }: HookSpec,
  replaced: Position | undefined,
): Position {
  const hasExplicitOrder = options.order !== undefined;
  if (replaced && !hasExplicitOrder) return replaced;
  if (replaced?.hasExplicitOrder && replaced.order === options.order) return replaced;
  const order = options.order ?? orders.nextOrder(kind);
  const orderKey = orderKeyOf(kind, tableKey ?? order);
  return { orderKey, order, hasExplicitOrder, addedAt: nextTimestamp() };
}

/** Removes the hook from its registry. Does nothing if it has been removed already. */
export function removeHook(hook: RegisteredHook): void {
  const { registry, orderKey } = hook;
  if (registry.hooks.get(orderKey) !== hook) return;
  registry.hooks.delete(orderKey);
  trackRemoved(hook);
  if (registry.memberIndex) removeFromIndex(registry.memberIndex, hook);
  if (hook.hasExplicitOrder) registry.orders.explicitKeys!.delete(orderKey);
  else registry.orders.release(hook.order);
  hook.stopWatching?.();
  recordRemoval(registry, [hook]);
}

/** Updates `lastRemoval`, which decides whether a method with no hooks left is synchronous. */
function recordRemoval(registry: Registry, removed: readonly HookSpec[]): void {
  const wasSync = removed.every((spec) => spec.options.sync);
  changeSettings(registry, removed, { lastRemoval: { time: nextTimestamp(), wasSync } });
  invalidatePlans(registry);
}

/**
 * Removes the hooks whose signal has aborted. Our abort listener usually does this. But the
 * application's own listener may run first, and either call the method or stop the event from
 * reaching our listener.
 */
export function removeAborted({ hooks }: Registry): void {
  for (const hook of hooks.values()) if (hook.options.signal?.aborted) removeHook(hook);
}

/**
 * Stops the matched members from running for the registry's owner and its descendants, by hiding
 * them. One of the owner's own hooks is removed once it has no member left. An inherited hook is
 * never removed, because other owners still use it.
 */
export function removeOrHideMembers(
  registry: Registry,
  matches: readonly [HookMember, RegisteredHook][],
): void {
  const hooks = matches.map(([, hook]) => hook);
  const inherited = hooks.filter((hook) => hook.registry !== registry);
  trackHidden(registry, inherited);
  const hidden = (registry.hiddenMembers ??= new WeakSet());
  for (const [member, hook] of matches) {
    if (hook.registry === registry && !hidden.has(member)) hook.membersLeft--;
    if (hook.membersLeft) hidden.add(member);
    else removeHook(hook);
  }
  recordRemoval(registry, hooks);
}
