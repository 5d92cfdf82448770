import type { Plan } from '../plan/plan.js';
import type { Stoppable } from '../registry/registry.js';
import { Call } from './call.js';
import { runLine } from './line.js';
import { runCall } from './phases.js';
import { tap } from './tap.js';

function invokeAsync(
  plan: Plan,
  receiver: unknown,
  args: unknown[],
  onStart?: (call: Stoppable) => void,
): Promise<unknown> {
  try {
    // A line can be neither cancelled nor traced.
    if (plan.line && !onStart && !tap.observe) return runLine(plan, receiver, args);
    const call = new Call(plan, receiver, args);
    onStart?.(call);
    return Promise.resolve(runCall(call));
  } catch (error) {
    return Promise.reject(error);
  }
}

// A function of its own, so that other calls do not allocate the closure's context.
const invokeAdapted = (plan: Plan, receiver: unknown, args: unknown[]): unknown =>
  plan.adapter!((onStart) => invokeAsync(plan, receiver, args, onStart));

/** Makes one call, and returns what the hooked method returns. */
export function invoke(plan: Plan, receiver: unknown, args: unknown[]): unknown {
  if (plan.sync) return runCall(new Call(plan, receiver, args));
  return plan.adapter ? invokeAdapted(plan, receiver, args) : invokeAsync(plan, receiver, args);
}
