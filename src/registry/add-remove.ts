import { watchSignalWeakly } from '../primitives/signals.js';
import { declaredSignature } from '../signature/signature.js';
import { tick } from './clock.js';
import { leaveMarks, noteMarks, recordOf, type Marks } from './hook-sets/records.js';
import { addToIndex, namesakesOf, removeFromIndex } from './member-index.js';
import type { Sharing } from './patches/shared-hook.js';
import { slotOf, type Hook, type Place } from './registered-hook.js';
import { noteChange, type Registry } from './registry.js';
import type { Member, Spec } from './spec.js';

function noteRemoval(registry: Registry, specs: readonly Spec[]): void {
  const removal = { time: tick(), sync: specs.every((spec) => spec.options.sync) };
  leaveMarks(registry, specs, { removal });
  noteChange(registry);
}

export function removeHook(hook: Hook): void {
  const { registry, slot } = hook;
  if (registry.hooks.get(slot) !== hook) return;
  registry.hooks.delete(slot);
  recordOf(registry, hook.guest)?.hooks.delete(hook);
  if (registry.index) removeFromIndex(registry.index, hook);
  if (hook.isExplicit) registry.rank.explicitSlots!.delete(slot);
  else registry.rank.release(hook.order);
  if (hook.options.signal) registry.signalHookCount--;
  hook.release?.();
  noteRemoval(registry, [hook]);
}

/** An earlier abort listener runs before ours, and may keep the event from reaching it. */
export function removeAborted({ hooks }: Registry): void {
  for (const hook of hooks.values()) if (hook.options.signal?.aborted) removeHook(hook);
}

/** Stops these members from running on the registry's owner and below. */
export function hideMembers(registry: Registry, matches: readonly [Member, Hook][]): void {
  const hooks = matches.map(([, hook]) => hook);
  const inherited = hooks.filter((hook) => hook.registry !== registry);
  noteMarks(registry, inherited, { isHidden: true });
  const hidden = (registry.hidden ??= new WeakSet());
  for (const [member, hook] of matches) {
    if (hook.registry === registry && !hidden.has(member)) hook.membersLeft--;
    if (hook.membersLeft) hidden.add(member);
    else removeHook(hook);
  }
  noteRemoval(registry, hooks);
}

function newPlace({ rank }: Registry, { kind, options, orderKey }: Spec): Place {
  const order = options.order ?? rank.nextOrder((candidate) => slotOf(kind, candidate));
  const slot = slotOf(kind, orderKey ?? order);
  return { slot, order, isExplicit: options.order !== undefined, time: tick() };
}

/** Removes the hooks that the spec replaces, by name or by order, and gives the place for it. */
function makeRoom(registry: Registry, spec: Spec): Place {
  const namesakes = namesakesOf(registry, spec);
  const [oldest] = namesakes;
  const { order } = spec.options;
  const staysPut = oldest && (order === undefined || (oldest.isExplicit && order === oldest.order));
  const place = staysPut ? oldest : newPlace(registry, spec);
  namesakes.forEach(removeHook);
  const occupant = registry.hooks.get(place.slot);
  if (occupant) removeHook(occupant);
  return place;
}

function insertHook(
  registry: Registry,
  spec: Spec,
  claim: Hook['claim'],
  sharing: Hook['sharing'],
): Hook {
  const { kind, options, members, guest } = spec;
  const { rank } = registry;
  const { slot, order, isExplicit, time } = makeRoom(registry, spec);
  const hook: Hook = {
    kind,
    options,
    members,
    guest,
    registry,
    slot,
    order,
    isExplicit,
    time,
    membersLeft: members.length,
    claim,
    sharing,
    composed: undefined,
    release: undefined,
  };
  registry.hooks.set(slot, hook);
  if (guest) recordOf(registry, guest)!.hooks.add(hook);
  if (registry.index) addToIndex(registry.index, hook);
  if (isExplicit) (rank.explicitSlots ??= new Set()).add(slot);
  else rank.take(order);
  if (options.signal) {
    registry.signalHookCount++;
    hook.release = watchSignalWeakly(options.signal, () => removeHook(hook));
  }
  noteChange(registry);
  return hook;
}

/** What stays of a spec when its hook is gone. The style does even if none is added, since the method is wrapped all the same. */
function marksOf({ options: { style, params, signal } }: Spec, adapter: unknown): Marks {
  const marks: Marks = {};
  if (adapter) marks.adapter = adapter;
  if (style) marks.style = style;
  if (params && !signal?.aborted) marks.declared = declaredSignature(params);
  return marks;
}

/** Adds one spec to each of the registries, and to those that share it. Returns a function that removes it from all. */
export function addHooks(
  registries: readonly Registry[],
  spec: Spec,
  adapter?: unknown,
  sharings?: Map<Registry, Sharing>,
): () => void {
  const hooks: Hook[] = [];
  const remove = (): void => hooks.forEach(removeHook);
  let isClaimed = false;
  const claim = (): boolean => {
    if (isClaimed) return false;
    isClaimed = true;
    remove();
    return true;
  };

  for (const registry of sharings ? new Set([...registries, ...sharings.keys()]) : registries) {
    leaveMarks(registry, [spec], marksOf(spec, adapter && (registry.adapter ?? adapter)));
    if (spec.options.signal?.aborted) noteRemoval(registry, [spec]);
    else {
      hooks.push(
        insertHook(registry, spec, spec.options.once ? claim : undefined, sharings?.get(registry)),
      );
    }
  }
  return remove;
}
