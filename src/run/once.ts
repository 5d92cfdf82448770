// The option `once`.
import type { Step } from '../plan/merge.js';
import { ignore } from '../primitives/values.js';
import type { Task } from './frame.js';

/** If the hook has that option, runs the task in the first call to claim it, and `otherwise` after. */
export const once = ({ hook: { claim } }: Step, task: Task, otherwise: Task = ignore): Task =>
  claim ? (frame) => (claim() ? task(frame) : otherwise(frame)) : task;
