// An around hook in an asynchronous call. It is over when it has ended, and so has each of its `next`.
import { isThenable, NativePromise } from '../primitives/promises.js';
import { ignore } from '../primitives/values.js';
import { guardPromise } from './builder.js';
import { hasStopped } from './failure.js';
import type { Frame, Layer, Task } from './frame.js';
import type { Hook } from './hook.js';
import {
  frameInside,
  givenByNext,
  noteErrorOfHook,
  noteErrorOfNext,
  noteResult,
  openLayer,
} from './next.js';
import { fail } from './scope.js';
import { hasTimedOut } from './timeout.js';

/** The promise that `next` gives for work that has to be waited for. */
function track(frame: Frame, hook: Hook, inner: Promise<unknown>): Promise<unknown> {
  const layer = frame.layer!;
  const promise: Promise<unknown> = inner.then(
    (result) => {
      layer.unsettled--;
      return noteResult(frame, result);
    },
    (error) => {
      layer.unsettled--;
      noteErrorOfNext(frame, hook, error);
      // The hook may drop it. Not before now: async stack traces stop at a second handler.
      promise.catch(ignore);
      throw error;
    },
  );
  layer.unsettled++;
  layer.given.push(promise);
  guardPromise(promise, frame.call);
  return promise;
}

function onValue(layer: Layer, value: unknown): unknown {
  layer.status = 'ended';
  return layer.unsettled ? NativePromise.allSettled(layer.given).then(() => value) : value;
}

/** Runs the hook's task, whose `next` runs `inside` and gives a promise. */
export function layer(task: Task, inside: Task, hook: Hook, isFirstInAttempt: boolean): Task {
  function next(frame: Frame, newArgs: unknown[]): Promise<unknown> {
    try {
      const result = inside(frameInside(frame, hook, newArgs));
      if (isThenable(result)) return track(frame, hook, result as Promise<unknown>);
      return NativePromise.resolve(noteResult(frame, result));
    } catch (error) {
      noteErrorOfNext(frame, hook, error);
      const rejected = NativePromise.reject(error);
      // A hook may drop it. Only a stray next() after its success has to make a noise.
      if (frame.layer!.status !== 'ended') rejected.catch(ignore);
      return rejected;
    }
  }

  const nextFrom: Layer['nextFrom'] =
    (frame) =>
    (...newArgs) => {
      const promise = next(frame, newArgs);
      if (hook.options.sync) givenByNext.add(promise);
      return promise;
    };

  function onError(frame: Frame, error: unknown): unknown {
    const layer = frame.layer!;
    layer.status = 'failed';
    noteErrorOfHook(frame, hook, error);
    // No hook around it could recover, so what still runs inside may stop.
    if (isFirstInAttempt) fail(frame.attempt, error);
    if (!layer.unsettled || hasTimedOut(hook, frame, error)) throw error;
    return NativePromise.allSettled(layer.given).then(() => NativePromise.reject(error));
  }

  return (enclosing) => {
    const frame = openLayer(enclosing, nextFrom);
    let value: unknown;
    try {
      value = task(frame);
    } catch (error) {
      return onError(frame, error);
    }
    if (!isThenable(value)) return onValue(frame.layer!, value);
    return value.then(
      (result) => onValue(frame.layer!, result),
      (error) => onError(frame, error),
    );
  };
}

/** Runs the task in a microtask. */
export const onFreshStack =
  (task: Task): Task =>
  (frame) =>
    NativePromise.resolve().then(() => {
      if (hasStopped(frame)) throw frame.scope.error;
      return task(frame);
    });
