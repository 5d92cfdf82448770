import { isThenable } from '../../primitives/promises.js';
import type { Frame, Task } from '../state/frame.js';

/** Receives the outcome of one run of a task. */
export interface Observer {
  /**
   * If set, this function is called instead of the task, and must call the task itself. A tracer
   * uses it to run the task inside the context of a span.
   */
  readonly run?: Task;
  onValue(frame: Frame, value: unknown): void;
  onError(frame: Frame, error: unknown): void;
}

/**
 * Wraps a task to report how it ends, without changing its result or its error. `begin` is called
 * before each run, and returns the observer for that run, if there is one.
 *
 * If the task returns a promise, the report comes when that promise settles. A sync call does not
 * wait, so there `onValue` receives the promise itself.
 */
export const observe =
  (task: Task, begin: (frame: Frame) => Observer | undefined): Task =>
  (frame) => {
    const observer = begin(frame);
    if (!observer) return task(frame);
    const succeed = (value: unknown): unknown => {
      observer.onValue(frame, value);
      return value;
    };
    const fail = (error: unknown): never => {
      observer.onError(frame, error);
      throw error;
    };

    let value: unknown;
    try {
      value = (observer.run ?? task)(frame);
    } catch (error) {
      return fail(error);
    }
    const mustWait = !frame.call.plan.isSync && isThenable(value);
    return mustWait ? (value as Promise<unknown>).then(succeed, fail) : succeed(value);
  };
