import type { Plan } from '../plan/plan.js';
import type { StyleTasks } from '../run/compose.js';
import type { Task } from '../run/state/frame.js';

/**
 * Adapts the methods of one style to the engine, which works only with values and promises. The
 * task `method`, from `StyleTasks`, converts the method's result to one of these. `wrapCall`
 * converts the call's outcome back to the method's style.
 */
export interface StyleImplementation extends StyleTasks {
  /** Wraps the task of a whole call, so that it returns what the caller expects. */
  readonly wrapCall: (task: Task, plan: Plan) => Task;
}
