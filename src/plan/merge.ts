import { signatureOf } from '../registry/chain.js';
import { isExplicit, type Hook, type Registry } from '../registry/registry.js';
import type { Member } from '../registry/spec.js';
import type { Signature } from '../signature/signature.js';

/** A hook as one chain sees it. */
export interface Step {
  readonly hook: Hook;
  order: number;
  /** Those that `unhook` has not hidden. */
  readonly members: readonly Member[];
  readonly thread: string;
  readonly signature: Signature;
}

/** The hooks that a chain runs, by ascending order, and by age where orders are equal. */
export function mergeHooks(chain: readonly Registry[]): Step[] {
  const steps: Step[] = [];
  const hiddenSets: WeakSet<Member>[] = [];
  /** For each slot, when an owner further down last took it with an explicit order. */
  const takenAt = new Map<string, number>();
  const isShown = (member: Member): boolean => !hiddenSets.some((hidden) => hidden.has(member));

  chain.forEach((registry, depth) => {
    const signature = signatureOf(chain.slice(depth));
    if (registry.hidden) hiddenSets.push(registry.hidden);
    registry.hooks.forEach((hook, slot) => {
      const taken = takenAt.get(slot) ?? 0;
      if (isExplicit(hook)) takenAt.set(slot, Math.max(taken, hook.time));
      // An automatic order that lands on a taken slot later does so by chance, and stays visible.
      if (taken > (isExplicit(hook) ? 0 : hook.time)) return;
      const members = hook.members.filter(isShown);
      const thread = hook.options.thread ?? 'default';
      if (members.length) steps.push({ hook, order: hook.order, members, thread, signature });
    });
  });

  // Automatic orders rise with age already, unless the chain was rearranged after they were taken.
  let last = 0;
  for (const step of steps.sort((a, b) => a.hook.time - b.hook.time)) {
    if (!isExplicit(step.hook)) step.order = last = Math.max(step.order, last + 1);
  }
  return steps.sort((a, b) => a.order - b.order);
}
