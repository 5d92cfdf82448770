// A call that returns a promise.
import { NativePromise } from '../primitives/promises.js';
import { guardPromise, takeResult } from '../run/builder.js';
import type { Frame, Task } from '../run/frame.js';
import { callMethod } from '../run/method.js';
import { awaiting } from '../run/sequence.js';
import type { Adapter, Style } from './style.js';

/** Runs the task as an async function would: it rejects instead of throwing. */
export function promiseOf(task: Task, frame: Frame): Promise<unknown> {
  try {
    return NativePromise.resolve(task(frame));
  } catch (error) {
    return NativePromise.reject(error);
  }
}

/** Shows a call as a native promise. */
const asPromise: Adapter = (task) => (frame) => {
  const promise = promiseOf(task, frame);
  guardPromise(promise, frame.call);
  return promise;
};

export const promiseStyle: Style = {
  method: (frame) => takeResult(callMethod(frame), frame),
  wait: awaiting,
  show: (task, plan) => ((plan.adapter as Adapter | undefined) ?? asPromise)(task, plan),
};
