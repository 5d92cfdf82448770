// Implements the option `skip` of `callWith`, by deriving a plan that lacks the skipped hooks.
import { selectorsOf } from '../registry/member-index.js';
import type { Plan } from './plan.js';
import type { PlannedHook } from './planned-hook.js';

/**
 * Returns the hooks without the members that have this function or name, or undefined if none
 * matches.
 */
function hooksWithout(hooks: readonly PlannedHook[], selector: unknown): PlannedHook[] | undefined {
  const reduced = hooks.map((planned) => ({
    ...planned,
    part: undefined,
    runnable: undefined,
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
 * Returns a variant of `plan` without one more function or name. `original` is the plan before
 * anything was skipped. Returns undefined if `original` has no such hook.
 *
 * The variant keeps the mode of `original`, so skipping a hook never changes what a call returns.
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
