import type { Hook } from '../registry/registered-hook.js';
import type { Registry } from '../registry/registry.js';
import { leftSignatures } from '../registry/removed-settings.js';
import type { Member } from '../registry/spec.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';

/** A hook as one chain sees it. */
export interface Step {
  readonly hook: Hook;
  readonly stage: number;
  order: number;
  /** Those that are neither hidden nor skipped. */
  readonly members: readonly Member[];
  readonly thread: string;
  readonly signature: Signature;
  readonly style: MethodStyle | undefined;
}

export const nameOf = ({ hook, members }: Step): string =>
  hook.options.name ?? members.map((member) => member.name).join(', ');

/** For each link of a chain, the parameters that its hooks are given. */
export function signaturesOf(chain: readonly Registry[]): Signature[] {
  const signatures = chain.map((registry) => registry.signature);
  let declared: Signature | undefined;
  let declarer: Registry | undefined;
  for (let depth = chain.length - 1; depth >= 0; depth--) {
    const link = chain[depth]!;
    declared = link.declared ?? leftSignatures.of(link, declarer) ?? declared;
    if (link.declared) declarer = link;
    if (declared) signatures[depth] = declared;
  }
  return signatures;
}

function shownSteps(
  chain: readonly Registry[],
  signatures: readonly Signature[],
  style: Step['style'],
): Step[] {
  const hiddenSets: WeakSet<Member>[] = [];
  /** For each slot, when an owner further down last took it with an explicit order. */
  let takenAt: Map<string, number> | undefined;
  const isShown = (member: Member): boolean => !hiddenSets.some((hidden) => hidden.has(member));

  const byOwner = chain.map((registry, depth) => {
    const signature = signatures[depth]!;
    const own: Step[] = [];
    if (registry.hidden) hiddenSets.push(registry.hidden);
    for (const hook of registry.hooks.values()) {
      const { slot, order, time, isExplicit } = hook;
      const taken = takenAt?.get(slot) ?? 0;
      if (isExplicit) (takenAt ??= new Map()).set(slot, Math.max(taken, time));
      // An automatic order that lands on a taken slot later does so by chance, and stays visible.
      if (taken > (isExplicit ? 0 : time)) continue;
      const members = hiddenSets.length ? hook.members.filter(isShown) : hook.members;
      const { stage = 0, thread = 'default' } = hook.options;
      if (members.length) own.push({ hook, stage, order, members, thread, signature, style });
    }
    return own;
  });

  // A parent's hooks are mostly the older, which spares the sorting.
  const steps: Step[] = [];
  for (const own of byOwner.reverse()) for (const step of own) steps.push(step);
  return steps;
}

const byAge = (a: Step, b: Step): number => a.hook.time - b.hook.time;

const byPlace = (a: Step, b: Step): number => a.stage - b.stage || a.order - b.order;

/** Most lists are in order already, and even then `sort` costs as much as a whole call. */
function sorted(steps: Step[], compare: typeof byAge): Step[] {
  const isInOrder = steps.every((step, index) => !index || compare(steps[index - 1]!, step) <= 0);
  return isInOrder ? steps : steps.sort(compare);
}

/** The hooks that a chain runs: by stage, then by order, then by age. */
export function mergeHooks(
  chain: readonly Registry[],
  signatures: readonly Signature[],
  style: Step['style'],
): Step[] {
  const steps = sorted(shownSteps(chain, signatures, style), byAge);
  // Automatic orders rise with age already, unless the chain was rearranged after they were taken.
  let last = 0;
  for (const step of steps) {
    if (step.hook.isExplicit) continue;
    last = Math.max(step.order, last + 1);
    step.order = last;
  }
  return sorted(steps, byPlace);
}
