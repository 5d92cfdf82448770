import type { Plan } from '../plan/plan.js';
import type { Core } from '../run/compose.js';
import type { Task } from '../run/state/frame.js';

/** Wraps the task of a whole call, so that it returns what the caller is to see. */
export type Adapter = (task: Task, plan: Plan) => Task;

/** Fits one kind of method to the engine, at both ends: inside all the hooks, and around them. */
export interface Style extends Core {
  readonly show: Adapter;
}
