import type { Plan } from '../plan/plan.js';
import type { StyleTasks } from '../run/compose.js';
import type { Task } from '../run/state/frame.js';

/** Fits one kind of method to the engine, at both ends: inside all the hooks, and around them. */
export interface StyleImplementation extends StyleTasks {
  /** Wraps the task of a whole call, so that it returns what the caller is to see. */
  readonly wrapCall: (task: Task, plan: Plan) => Task;
}
