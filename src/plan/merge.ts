// Merges the hooks of a chain of registries into the one sorted list that a call runs.
import type { Registry } from '../registry/registry.js';
import type { HookMember } from '../registry/spec.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import { planHook, type PlannedHook } from './planned-hook.js';

/** Returns the hooks that a chain runs, sorted by stage, then by order, then by age. */
export function mergeHooks(
  chain: readonly Registry[],
  signatures: readonly Signature[],
  style: MethodStyle | undefined,
): PlannedHook[] {
  // Hooks with automatic orders run oldest first. Their numbers normally rise with age already. If
  // the prototype chain has changed since they were added, they may not, so raise them here.
  let last = 0;
  const hooks = sorted(visibleHooks(chain, signatures, style), byAge).map((planned) => {
    if (planned.registered.hasExplicitOrder) return planned;
    last = Math.max(planned.order, last + 1);
    return last === planned.order ? planned : { ...planned, order: last };
  });
  return sorted(hooks, byStageAndOrder);
}

/** Returns the chain's hooks, except those that a subclass or an instance hides. */
function visibleHooks(
  chain: readonly Registry[],
  signatures: readonly Signature[],
  style: MethodStyle | undefined,
): PlannedHook[] {
  // The chain starts at the nearest owner, so these two collect what the owners so far have hidden.
  const hiddenSets: WeakSet<HookMember>[] = [];
  /**
   * For each `orderKey`, when a nearer owner last added a hook with that kind and explicit order.
   */
  let explicitlyTakenAt: Map<string, number> | undefined;
  const isVisible = (member: HookMember): boolean =>
    !hiddenSets.some((hidden) => hidden.has(member));

  const byOwner = chain.map((registry, depth) => {
    const own: PlannedHook[] = [];
    if (registry.hiddenMembers) hiddenSets.push(registry.hiddenMembers);
    for (const registered of registry.hooks.values()) {
      const { orderKey, addedAt, hasExplicitOrder } = registered;
      const takenAt = explicitlyTakenAt?.get(orderKey) ?? 0;
      if (hasExplicitOrder) {
        (explicitlyTakenAt ??= new Map()).set(orderKey, Math.max(takenAt, addedAt));
      }
      // A descendant's explicit order hides an inherited hook of the same kind and order. There is
      // one exception. If the inherited hook was added afterwards and got that number
      // automatically, both hooks run.
      const isHiddenByOrder = hasExplicitOrder ? takenAt > 0 : takenAt > addedAt;
      if (isHiddenByOrder) continue;
      const members = hiddenSets.length ? registered.members.filter(isVisible) : registered.members;
      if (members.length) own.push(planHook(registered, members, signatures[depth]!, style));
    }
    return own;
  });

  // List the ancestors' hooks first. They are usually the oldest, so the list needs no sorting.
  const hooks: PlannedHook[] = [];
  for (const own of byOwner.reverse()) for (const planned of own) hooks.push(planned);
  return hooks;
}

const byAge = (a: PlannedHook, b: PlannedHook): number =>
  a.registered.addedAt - b.registered.addedAt;

const byStageAndOrder = (a: PlannedHook, b: PlannedHook): number =>
  a.stage - b.stage || a.order - b.order;

/**
 * Sorts the list only if necessary. Even on a sorted list, `sort` takes as long as running a hooked
 * method once.
 */
function sorted(hooks: PlannedHook[], compare: typeof byAge): PlannedHook[] {
  const isInOrder = hooks.every(
    (planned, index) => !index || compare(hooks[index - 1]!, planned) <= 0,
  );
  return isInOrder ? hooks : hooks.sort(compare);
}
