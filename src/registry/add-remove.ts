import { watchSignalWeakly } from '../primitives/signals.js';
import { declaredSignature } from '../signature/signature.js';
import { nextTimestamp } from './clock.js';
import { leaveMarks, noteMarks, recordOf, type Marks } from './hook-sets/records.js';
import { addToIndex, hooksReplacedByName, removeFromIndex } from './member-index.js';
import type { SharedHookState } from './patches/shared-hook.js';
import { orderKeyOf, type Position, type RegisteredHook } from './registered-hook.js';
import { invalidatePlans, type Registry } from './registry.js';
import type { HookMember, HookSpec } from './spec.js';

function recordRemoval(registry: Registry, specs: readonly HookSpec[]): void {
  const removal = { time: nextTimestamp(), sync: specs.every((spec) => spec.options.sync) };
  leaveMarks(registry, specs, { lastRemoval: removal });
  invalidatePlans(registry);
}

export function removeHook(hook: RegisteredHook): void {
  const { registry, orderKey } = hook;
  if (registry.hooks.get(orderKey) !== hook) return;
  registry.hooks.delete(orderKey);
  recordOf(registry, hook.set)?.hooks.delete(hook);
  if (registry.memberIndex) removeFromIndex(registry.memberIndex, hook);
  if (hook.hasExplicitOrder) registry.orders.explicitKeys!.delete(orderKey);
  else registry.orders.release(hook.order);
  if (hook.options.signal) registry.signalHookCount--;
  hook.stopWatchingSignal?.();
  recordRemoval(registry, [hook]);
}

/** An earlier abort listener runs before ours, and may keep the event from reaching it. */
export function removeAborted({ hooks }: Registry): void {
  for (const hook of hooks.values()) if (hook.options.signal?.aborted) removeHook(hook);
}

/** Stops these members from running on the registry's owner and below. */
export function hideMembers(
  registry: Registry,
  matches: readonly [HookMember, RegisteredHook][],
): void {
  const hooks = matches.map(([, hook]) => hook);
  const inherited = hooks.filter((hook) => hook.registry !== registry);
  noteMarks(registry, inherited, { isHidden: true });
  const hidden = (registry.hiddenMembers ??= new WeakSet());
  for (const [member, hook] of matches) {
    if (hook.registry === registry && !hidden.has(member)) hook.activeMemberCount--;
    if (hook.activeMemberCount) hidden.add(member);
    else removeHook(hook);
  }
  recordRemoval(registry, hooks);
}

function nextPosition({ orders }: Registry, { kind, options, tableKey }: HookSpec): Position {
  const order = options.order ?? orders.nextOrder((candidate) => orderKeyOf(kind, candidate));
  const orderKey = orderKeyOf(kind, tableKey ?? order);
  return {
    orderKey,
    order,
    hasExplicitOrder: options.order !== undefined,
    addedAt: nextTimestamp(),
  };
}

/** Removes the hooks that the spec replaces, by name or by order, and gives the place for it. */
function removeReplacedHooks(registry: Registry, spec: HookSpec): Position {
  const sameName = hooksReplacedByName(registry, spec);
  const [oldest] = sameName;
  const { order } = spec.options;
  const keepsPosition =
    oldest && (order === undefined || (oldest.hasExplicitOrder && order === oldest.order));
  const position = keepsPosition ? oldest : nextPosition(registry, spec);
  sameName.forEach(removeHook);
  const occupant = registry.hooks.get(position.orderKey);
  if (occupant) removeHook(occupant);
  return position;
}

function insertHook(
  registry: Registry,
  spec: HookSpec,
  claimOnce: RegisteredHook['claimOnce'],
  shared: RegisteredHook['shared'],
): RegisteredHook {
  const { kind, options, members, set } = spec;
  const { orders } = registry;
  const { orderKey, order, hasExplicitOrder, addedAt: time } = removeReplacedHooks(registry, spec);
  const hook: RegisteredHook = {
    kind,
    options,
    members,
    set,
    registry,
    orderKey,
    order,
    hasExplicitOrder,
    addedAt: time,
    activeMemberCount: members.length,
    claimOnce,
    shared,
    composed: undefined,
    stopWatchingSignal: undefined,
  };
  registry.hooks.set(orderKey, hook);
  if (set) recordOf(registry, set)!.hooks.add(hook);
  if (registry.memberIndex) addToIndex(registry.memberIndex, hook);
  if (hasExplicitOrder) (orders.explicitKeys ??= new Set()).add(orderKey);
  else orders.take(order);
  if (options.signal) {
    registry.signalHookCount++;
    hook.stopWatchingSignal = watchSignalWeakly(options.signal, () => removeHook(hook));
  }
  invalidatePlans(registry);
  return hook;
}

/** What stays of a spec when its hook is gone. The style does even if none is added, since the method is wrapped all the same. */
function settingsDeclaredBy(
  { options: { style, params, signal } }: HookSpec,
  adapter: unknown,
): Marks {
  const marks: Marks = {};
  if (adapter) marks.adapter = adapter;
  if (style) marks.style = style;
  if (params && !signal?.aborted) marks.params = declaredSignature(params);
  return marks;
}

/** Adds one spec to each of the registries, and to those that share it. Returns a function that removes it from all. */
export function addToRegistries(
  registries: readonly Registry[],
  spec: HookSpec,
  adapter?: unknown,
  sharedStates?: Map<Registry, SharedHookState>,
): () => void {
  const hooks: RegisteredHook[] = [];
  const remove = (): void => hooks.forEach(removeHook);
  let isClaimed = false;
  const claimOnce = (): boolean => {
    if (isClaimed) return false;
    isClaimed = true;
    remove();
    return true;
  };

  for (const registry of sharedStates
    ? new Set([...registries, ...sharedStates.keys()])
    : registries) {
    leaveMarks(
      registry,
      [spec],
      settingsDeclaredBy(spec, adapter && (registry.adapter ?? adapter)),
    );
    if (spec.options.signal?.aborted) recordRemoval(registry, [spec]);
    else {
      hooks.push(
        insertHook(
          registry,
          spec,
          spec.options.once ? claimOnce : undefined,
          sharedStates?.get(registry),
        ),
      );
    }
  }
  return remove;
}
