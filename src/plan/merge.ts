// Merges the hooks of a chain of registries into the one sorted list that a call runs.
import type { Registry } from '../registry/registry.js';
import type { HookMember } from '../registry/spec.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import { planHook, type PlannedHook } from './planned-hook.js';

/**
 * Returns the hooks that a chain runs, sorted by the option `stage`, then by order, and then oldest
 * first. `signatures` has one entry for each registry of the chain.
 */
export function mergeHooks(
  chain: readonly Registry[],
  signatures: readonly Signature[],
  style: MethodStyle | undefined,
): PlannedHook[] {
  // Hooks without the option `order` must run oldest first. Their automatic order numbers normally
  // ensure that, but may not if the prototype chain has changed since the hooks were added. So
  // raise any automatic number that is not higher than the previous automatic number.
  let lastAutomaticOrder = 0;
  const hooks = sorted(visibleHooks(chain, signatures, style), byAge).map((planned) => {
    if (planned.registered.hasExplicitOrder) return planned;
    lastAutomaticOrder = Math.max(planned.order, lastAutomaticOrder + 1);
    return lastAutomaticOrder === planned.order
      ? planned
      : { ...planned, order: lastAutomaticOrder };
  });
  return sorted(hooks, byStageAndOrder);
}

/** Returns the chain's hooks, except those that a subclass or an instance hides. */
function visibleHooks(
  chain: readonly Registry[],
  signatures: readonly Signature[],
  style: MethodStyle | undefined,
): PlannedHook[] {
  // An owner can hide an inherited hook in two ways: with `unhook`, or by adding a hook of the same
  // kind with the same `order`. The loop below goes from the nearest owner to its farthest
  // ancestor, so it knows what is hidden before it reaches an inherited hook.
  const hiddenByUnhook: WeakSet<HookMember>[] = [];
  /**
   * When each explicit order was last taken, among the owners that the loop has visited. The key is
   * a kind and an order, such as `'before2'`. The value is the timestamp `addedAt` of the hook.
   */
  let explicitlyTakenAt: Map<string, number> | undefined;
  const isVisible = (member: HookMember): boolean =>
    !hiddenByUnhook.some((hidden) => hidden.has(member));

  const byOwner = chain.map((registry, depth) => {
    const own: PlannedHook[] = [];
    if (registry.hiddenMembers) hiddenByUnhook.push(registry.hiddenMembers);
    for (const registered of registry.hooks.values()) {
      const { orderKey, addedAt, hasExplicitOrder } = registered;
      const takenAt = explicitlyTakenAt?.get(orderKey) ?? 0;
      if (hasExplicitOrder) {
        (explicitlyTakenAt ??= new Map()).set(orderKey, Math.max(takenAt, addedAt));
      }
      // `takenAt` is 0 unless a descendant has explicitly taken this hook's kind and order. A hook
      // with an automatic order is hidden only if it is older than the descendant's hook.
      const isHiddenByOrder = hasExplicitOrder ? takenAt > 0 : takenAt > addedAt;
      if (isHiddenByOrder) continue;
      const members = hiddenByUnhook.length
        ? registered.members.filter(isVisible)
        : registered.members;
      if (members.length) own.push(planHook(registered, members, signatures[depth]!, style));
    }
    return own;
  });

  // List the ancestors' hooks first. They are usually the oldest, so `mergeHooks` can usually skip
  // sorting by age.
  const hooks: PlannedHook[] = [];
  for (const own of byOwner.reverse()) for (const planned of own) hooks.push(planned);
  return hooks;
}

const byAge = (a: PlannedHook, b: PlannedHook): number =>
  a.registered.addedAt - b.registered.addedAt;

const byStageAndOrder = (a: PlannedHook, b: PlannedHook): number =>
  a.stage - b.stage || a.order - b.order;

/**
 * Sorts the list in place, unless it is already in order. Checking first is worthwhile: even on a
 * sorted list, `sort` costs as much time as a whole call of a hooked method.
 */
function sorted(hooks: PlannedHook[], compare: typeof byAge): PlannedHook[] {
  const isInOrder = hooks.every(
    (planned, index) => !index || compare(hooks[index - 1]!, planned) <= 0,
  );
  return isInOrder ? hooks : hooks.sort(compare);
}
