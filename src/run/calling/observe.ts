import { isThenable } from '../../primitives/promises.js';
import type { Frame, Task } from '../state/frame.js';

/**
 * Wraps a task to report how it ends, without changing its result or its error.
 *
 * If the task returns a promise, the report comes when that promise settles. A sync call does not
 * wait, so there `onValue` receives the promise itself.
 */
export const observe =
  (
    task: Task,
    onValue: (frame: Frame, value: unknown) => void,
    onError: (frame: Frame, error: unknown) => void,
  ): Task =>
  (frame) => {
    const reportValue = (value: unknown): unknown => {
      onValue(frame, value);
      return value;
    };
    const reportError = (error: unknown): never => {
      onError(frame, error);
      throw error;
    };

    let value: unknown;
    try {
      value = task(frame);
    } catch (error) {
      return reportError(error);
    }
    const mustWait = !frame.call.plan.isSync && isThenable(value);
    return mustWait
      ? (value as Promise<unknown>).then(reportValue, reportError)
      : reportValue(value);
  };
