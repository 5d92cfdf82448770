import type { RegisteredHook } from '../registry/registered-hook.js';
import type { Registry } from '../registry/registry.js';
import type { HookMember } from '../registry/spec.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';

/** A hook as one chain sees it. */
export interface PlannedHook {
  readonly registered: RegisteredHook;
  readonly stage: number;
  order: number;
  /** Those that are neither hidden nor skipped. */
  readonly members: readonly HookMember[];
  readonly thread: string;
  readonly signature: Signature;
  readonly style: MethodStyle | undefined;
}

export const plannedNameOf = ({ registered, members }: PlannedHook): string =>
  registered.options.name ?? members.map((member) => member.name).join(', ');

function visibleHooks(
  chain: readonly Registry[],
  signatures: readonly Signature[],
  style: PlannedHook['style'],
): PlannedHook[] {
  const hiddenSets: WeakSet<HookMember>[] = [];
  /** For each slot, when an owner further down last took it with an explicit order. */
  let explicitlyTakenAt: Map<string, number> | undefined;
  const isVisible = (member: HookMember): boolean =>
    !hiddenSets.some((hidden) => hidden.has(member));

  const byOwner = chain.map((registry, depth) => {
    const signature = signatures[depth]!;
    const own: PlannedHook[] = [];
    if (registry.hiddenMembers) hiddenSets.push(registry.hiddenMembers);
    for (const registered of registry.hooks.values()) {
      const { orderKey, order, addedAt, hasExplicitOrder } = registered;
      const taken = explicitlyTakenAt?.get(orderKey) ?? 0;
      if (hasExplicitOrder) {
        (explicitlyTakenAt ??= new Map()).set(orderKey, Math.max(taken, addedAt));
      }
      // An automatic order that lands on a taken slot later does so by chance, and stays visible.
      if (taken > (hasExplicitOrder ? 0 : addedAt)) continue;
      const members = hiddenSets.length ? registered.members.filter(isVisible) : registered.members;
      const { stage = 0, thread = 'default' } = registered.options;
      if (members.length) own.push({ registered, stage, order, members, thread, signature, style });
    }
    return own;
  });

  // A parent's hooks are mostly the older, which spares the sorting.
  const hooks: PlannedHook[] = [];
  for (const own of byOwner.reverse()) for (const planned of own) hooks.push(planned);
  // `push` leaves room for 17 items. The plan keeps this array, so return a copy of the exact size.
  return hooks.slice();
}

const byAge = (a: PlannedHook, b: PlannedHook): number =>
  a.registered.addedAt - b.registered.addedAt;

const byStageAndOrder = (a: PlannedHook, b: PlannedHook): number =>
  a.stage - b.stage || a.order - b.order;

/** Most lists are in order already, and even then `sort` costs as much as a whole call. */
function sorted(hooks: PlannedHook[], compare: typeof byAge): PlannedHook[] {
  const isInOrder = hooks.every(
    (planned, index) => !index || compare(hooks[index - 1]!, planned) <= 0,
  );
  return isInOrder ? hooks : hooks.sort(compare);
}

/** The hooks that a chain runs: by stage, then by order, then by age. */
export function mergeHooks(
  chain: readonly Registry[],
  signatures: readonly Signature[],
  style: PlannedHook['style'],
): PlannedHook[] {
  const hooks = sorted(visibleHooks(chain, signatures, style), byAge);
  // Automatic orders rise with age already, unless the chain was rearranged after they were taken.
  let last = 0;
  for (const planned of hooks) {
    if (planned.registered.hasExplicitOrder) continue;
    last = Math.max(planned.order, last + 1);
    planned.order = last;
  }
  return sorted(hooks, byStageAndOrder);
}
