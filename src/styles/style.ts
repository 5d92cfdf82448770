import type { Plan } from '../plan/plan.js';
import type { StyleTasks } from '../run/compose.js';
import type { Task } from '../run/state/frame.js';

/**
 * Adapts the methods of one style to the engine. The inherited task `method` converts the method's
 * result to a value or a promise, and `wrapCall` converts the call's outcome back.
 */
export interface StyleImplementation extends StyleTasks {
  /** Wraps the task of a whole call, so that it returns what the caller expects. */
  readonly wrapCall: (task: Task, plan: Plan) => Task;
}
