// Hooks that do not run in every call: those with the option `once`, and those of `shared-hook.ts`.
import type { Step } from '../../plan/merge.js';
import { ignore } from '../../primitives/values.js';
import type { Task } from '../state/frame.js';

export const mayBeLeftOut = ({ hook }: Step): boolean => !!(hook.claim ?? hook.sharing);

/** Runs the task if the hook is this call's to run, and else `otherwise`. */
export function once(step: Step, task: Task, otherwise: Task = ignore): Task {
  if (!mayBeLeftOut(step)) return task;
  const { claim, sharing } = step.hook;
  return (frame) => {
    const isLeftOut = sharing?.exempt.has(frame.call) || (claim && !claim());
    return isLeftOut ? otherwise(frame) : task(frame);
  };
}
