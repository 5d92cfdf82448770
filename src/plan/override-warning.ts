// A parent's outer hook surrounds only the parent's method. If a subclass overrides the method, the
// override's own hooks run outside that outer hook. So if the outer hook is a transaction, the
// transaction has already committed when an after hook of the override fails.
import { findIndirectHooks, PATCH } from './indirect-hooks.js';
import type { Plan } from './plan.js';
import { quotedNameOf, type PlannedHook } from './planned-hook.js';
import { warnOnce } from './warnings.js';

const isOuter = ({ registered }: PlannedHook): unknown => registered.options.outer;

/**
 * Warns if the plan belongs to an override that has before, after or around hooks but no outer
 * hook, and a parent's method has an outer hook. This runs at the first call of each plan, so later
 * calls cost nothing more.
 */
export function warnIfOutsideOuterHook(plan: Plan): void {
  // `fullPlan` still has any hooks that `callWith` skips. There is a snapshot for each registry.
  const { hooks, snapshots } = plan.fullPlan ?? plan;
  // A chain stops at an override, so search for the parent from the chain's last owner upwards.
  const { owner, key } = snapshots.at(-1)!.registry.site;
  // Each hooked instance has its own plan, so leave quickly if no parent has this method.
  const parent: object | null | undefined = owner && Object.getPrototypeOf(owner);
  if (!parent || !(key! in parent)) return;
  // An onError hook always runs outside the outer hooks, so it is no mistake.
  if (hooks.some(isOuter) || hooks.every(({ registered }) => registered.kind === 'onError')) return;

  const called = snapshots[0]!.registry;
  const outer = findIndirectHooks(owner!, key!, called).find(
    ({ planned, via }) => via !== PATCH && isOuter(planned),
  );
  if (!outer) return;
  warnOnce(
    called,
    'outer',
    `is an override, so its hooks run outside the outer hook ${quotedNameOf(outer.planned)} of ${outer.label}. Add that hook to the override too, or override a step that the method calls.`,
  );
}
