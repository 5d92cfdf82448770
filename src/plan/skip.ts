// Implements the option `skip` of `callWith`, by deriving a plan that lacks the skipped hooks.
import { selectorsOf } from '../registry/member-index.js';
import type { Plan } from './plan.js';
import { isSelectedBy, type PlannedHook } from './planned-hook.js';

/**
 * Returns copies of the hooks without the members that `selector` matches. A hook with no members
 * left is dropped.
 */
const hooksWithout = (hooks: readonly PlannedHook[], selector: unknown): PlannedHook[] =>
  hooks
    .map((planned) => ({
      ...planned,
      part: undefined,
      runnable: undefined,
      members: planned.members.filter(
        (member) => !selectorsOf(planned.registered, member).includes(selector),
      ),
    }))
    .filter((planned) => planned.members.length);

/**
 * Returns a variant of `plan` without the hooks that `selector` matches. `callWith` calls this once
 * for each selector, and passes the previous result as `plan`. Returns undefined if `selector`
 * matches none of the method's hooks, including those that are already skipped.
 *
 * The variant keeps the plan's mode, so skipping a hook never changes whether a call returns a
 * promise.
 */
export function planWithout(plan: Plan, selector: unknown): Plan | undefined {
  const known = plan.cache.variants?.get(selector);
  if (known) return known;
  const fullPlan = plan.fullPlan ?? plan;
  const hasMatch = ({ hooks }: Plan): boolean =>
    hooks.some((planned) => isSelectedBy(planned, selector));
  if (!hasMatch(fullPlan)) return;
  // If earlier selectors have already skipped every match, the plan needs no further variant.
  const variant = hasMatch(plan)
    ? { ...plan, hooks: hooksWithout(plan.hooks, selector), fullPlan, cache: {} }
    : plan;
  (plan.cache.variants ??= new Map()).set(selector, variant);
  return variant;
}
