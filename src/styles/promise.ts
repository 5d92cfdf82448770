import { NativePromise } from '../primitives/promises.js';
import { guardPromise } from '../run/builder.js';
import type { Frame, Task } from '../run/frame.js';

/** Wraps the task of a whole call, so that it returns what the caller is to see. */
export type Style = (task: Task) => Task;

/** Runs the task as an async function would: it rejects instead of throwing. */
export function promiseOf(task: Task, frame: Frame): Promise<unknown> {
  try {
    return NativePromise.resolve(task(frame));
  } catch (error) {
    return NativePromise.reject(error);
  }
}

/** Shows a call as a native promise. */
export const asPromise: Style = (task) => (frame) => {
  const promise = promiseOf(task, frame);
  guardPromise(promise, frame.call);
  return promise;
};
