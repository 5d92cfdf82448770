import type { Plan } from '../plan/plan.js';
import type { OnStart } from '../registry/registry.js';
import { Call } from './call.js';
import { runLine } from './line.js';
import { runCall } from './phases.js';
import { tap } from './tap.js';

// Apart from its callers, so that they stay small enough for V8 to inline with a line.
function schedule(plan: Plan, receiver: unknown, args: unknown[], onStart?: OnStart): unknown {
  const call = new Call(plan, receiver, args);
  onStart?.(call);
  return runCall(call);
}

function invokeAsync(
  plan: Plan,
  receiver: unknown,
  args: unknown[],
  onStart?: OnStart,
): Promise<unknown> {
  try {
    // A line can be neither cancelled nor traced.
    return plan.line && !onStart && !tap.observe
      ? runLine(plan, receiver, args)
      : Promise.resolve(schedule(plan, receiver, args, onStart));
  } catch (error) {
    return Promise.reject(error);
  }
}

// A function of its own, so that other calls do not allocate the closure's context.
const invokeAdapted = (plan: Plan, receiver: unknown, args: unknown[]): unknown =>
  plan.adapter!((onStart) => invokeAsync(plan, receiver, args, onStart));

/** Makes one call, and returns what the hooked method returns. */
export function invoke(plan: Plan, receiver: unknown, args: unknown[]): unknown {
  if (plan.sync) return schedule(plan, receiver, args);
  return plan.adapter ? invokeAdapted(plan, receiver, args) : invokeAsync(plan, receiver, args);
}
