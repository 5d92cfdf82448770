// The option `once`, and a hook that has replaced one under a patch.
import type { Step } from '../plan/merge.js';
import { ignore } from '../primitives/values.js';
import type { Task } from './frame.js';

/** If the hook has to be claimed, runs the task in a call that gets it, and `otherwise` in the others. */
export const once = ({ hook: { claim } }: Step, task: Task, otherwise: Task = ignore): Task =>
  claim ? (frame) => (claim() ? task(frame) : otherwise(frame)) : task;
