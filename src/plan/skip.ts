import { selectorsOf } from '../registry/member-index.js';
import type { Plan } from './plan.js';
import type { PlannedHook } from './planned-hook.js';

/** The steps without the members of this function or name; undefined if there is none. */
function hooksWithout(hooks: readonly PlannedHook[], selector: unknown): PlannedHook[] | undefined {
  const reduced = hooks.map((planned) => ({
    ...planned,
    part: undefined,
    members: planned.members.filter(
      (member) => !selectorsOf(planned.registered, member).includes(selector),
    ),
  }));
  const hasMatch = reduced.some(
    (planned, index) => planned.members.length < hooks[index]!.members.length,
  );
  return hasMatch ? reduced.filter((planned) => planned.members.length) : undefined;
}

/**
 * Takes one more function or name out of a variant of the whole plan. The variant returns what the
 * whole does. Gives undefined if the whole has no such hook.
 */
export function planWithout(original: Plan, plan: Plan, selector: unknown): Plan | undefined {
  const known = plan.cache.skipVariants?.get(selector);
  if (known) return known;
  if (!hooksWithout(original.hooks, selector)) return;
  const hooks = hooksWithout(plan.hooks, selector);
  const variant = hooks ? { ...plan, hooks, original, cache: {} } : plan;
  (plan.cache.skipVariants ??= new Map()).set(selector, variant);
  return variant;
}
