import { aliasesOf } from '../registry/member-index.js';
import type { Step } from './merge.js';
import type { Plan } from './plan.js';

const NOTHING_KEPT = {
  program: undefined,
  tracedProgram: undefined,
  straightPath: undefined,
  variants: undefined,
};

/** The steps without the members of this function or name; undefined if there is none. */
function stepsWithout(steps: readonly Step[], alias: unknown): Step[] | undefined {
  const reduced = steps.map((step) => ({
    ...step,
    members: step.members.filter((member) => !aliasesOf(step.hook, member).includes(alias)),
  }));
  const hasMatch = reduced.some(
    (step, index) => step.members.length < steps[index]!.members.length,
  );
  return hasMatch ? reduced.filter((step) => step.members.length) : undefined;
}

/**
 * Takes one more function or name out of a variant of the whole plan. The variant returns what the
 * whole does. Gives undefined if the whole has no such hook.
 */
export function planWithout(whole: Plan, plan: Plan, alias: unknown): Plan | undefined {
  const known = plan.variants?.get(alias);
  if (known) return known;
  if (!stepsWithout(whole.steps, alias)) return;
  const steps = stepsWithout(plan.steps, alias);
  const variant = steps ? { ...plan, ...NOTHING_KEPT, steps, whole } : plan;
  (plan.variants ??= new Map()).set(alias, variant);
  return variant;
}
