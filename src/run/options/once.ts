// Hooks that do not run in every call: those with the option `once`, and those of `shared-hook.ts`.
import type { PlannedHook } from '../../plan/planned-hook.js';
import { ignore } from '../../primitives/values.js';
import type { Task } from '../state/frame.js';

export const isConditional = ({ registered }: PlannedHook): boolean =>
  !!(registered.claimOnce ?? registered.shared);

/** Runs the task if the hook is this call's to run, and else `otherwise`. */
export function conditional(planned: PlannedHook, task: Task, otherwise: Task = ignore): Task {
  if (!isConditional(planned)) return task;
  const { claimOnce, shared } = planned.registered;
  return (frame) => {
    const isLeftOut = shared?.callsToSkip.has(frame.call) || (claimOnce && !claimOnce());
    return isLeftOut ? otherwise(frame) : task(frame);
  };
}
