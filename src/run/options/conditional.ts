// Handles hooks that do not run in every call: hooks with the option `once`, and hooks that several
// wrappers share (see `calling/shared-hook.ts`).
import type { PlannedHook } from '../../plan/planned-hook.js';
import { ignore } from '../../primitives/values.js';
import type { Task } from '../state/frame.js';

export const isConditional = ({ registered }: PlannedHook): boolean =>
  !!(registered.claimOnce ?? registered.shared);

/**
 * Returns a task that runs `task` if the hook should run in this call, and `otherwise` if it should
 * not.
 */
export function conditional(planned: PlannedHook, task: Task, otherwise: Task = ignore): Task {
  if (!isConditional(planned)) return task;
  const { claimOnce, shared } = planned.registered;
  return (frame) => {
    const isLeftOut = shared?.callsToSkip.has(frame.call) || (claimOnce && !claimOnce());
    return isLeftOut ? otherwise(frame) : task(frame);
  };
}
