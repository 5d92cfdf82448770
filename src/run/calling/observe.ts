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
 * Wraps a task to report how it ends, without changing its result or its error. `createObserver` is
 * called before each run of the task. If it returns undefined, that run is not reported.
 *
 * If the task returns a promise, the report comes when that promise settles. A sync call does not
 * wait, so there `onValue` receives the promise itself.
 */
export const observe =
  (task: Task, createObserver: (frame: Frame) => Observer | undefined): Task =>
  (frame) => {
    const observer = createObserver(frame);
    if (!observer) return task(frame);
    const reportValue = (value: unknown): unknown => {
      observer.onValue(frame, value);
      return value;
    };
    const reportError = (error: unknown): never => {
      observer.onError(frame, error);
      throw error;
    };

    let value: unknown;
    try {
      value = (observer.run ?? task)(frame);
    } catch (error) {
      return reportError(error);
    }
    const mustWait = !frame.call.plan.isSync && isThenable(value);
    return mustWait
      ? (value as Promise<unknown>).then(reportValue, reportError)
      : reportValue(value);
  };
