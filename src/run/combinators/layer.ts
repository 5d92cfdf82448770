// An around hook in an asynchronous call. It is over when it has ended, and so has each of its `next`.
import { isThenable, NativePromise } from '../../primitives/promises.js';
import { ignore } from '../../primitives/values.js';
import { guardPromise } from '../builders/guarding.js';
import { hasTimedOut } from '../options/timeout.js';
import { hasStopped } from '../state/failure.js';
import type { Frame, Layer, Task } from '../state/frame.js';
import type { RunnableHook } from '../state/runnable-hook.js';
import { fail } from '../state/scope.js';
import {
  beginRun,
  endRun,
  openLayer,
  recordErrorOfHook,
  recordErrorOfNext,
  recordResultOfNext,
  returnedByNext,
} from './next.js';

function recordSettled(frame: Frame, inner: Frame, promise: Promise<unknown>): void {
  const layer = frame.layer!;
  endRun(frame, inner);
  if (!--layer.pendingRuns) layer.onSettled?.(promise);
}

/** The promise that `next` gives for work that has to be waited for. */
function track(
  frame: Frame,
  inner: Frame,
  hook: RunnableHook,
  work: Promise<unknown>,
): Promise<unknown> {
  const promise: Promise<unknown> = work.then(
    (result) => {
      recordSettled(frame, inner, promise);
      return recordResultOfNext(frame, result);
    },
    (error) => {
      recordSettled(frame, inner, promise);
      recordErrorOfNext(frame, hook, error);
      // The hook may drop it. Not before now: async stack traces stop at a second handler.
      promise.catch(ignore);
      throw error;
    },
  );
  frame.layer!.pendingRuns++;
  guardPromise(promise, frame.call);
  return promise;
}

/** Waits for the runs of a hook that has ended, and for the handlers that it gave them. */
const whenSettled = (layer: Layer): Promise<unknown> =>
  new NativePromise((resolve) => {
    layer.onSettled = (last) => void last.then(ignore, ignore).then(resolve);
  });

function onValue(layer: Layer, value: unknown): unknown {
  layer.status = 'ended';
  return layer.pendingRuns ? whenSettled(layer).then(() => value) : value;
}

/** Runs the hook's task, whose `next` runs `inside` and gives a promise. */
export function layer(
  task: Task,
  inside: Task,
  hook: RunnableHook,
  isFirstInAttempt: boolean,
): Task {
  function next(frame: Frame, newArgs: unknown[]): Promise<unknown> {
    let inner: Frame | undefined;
    try {
      inner = beginRun(frame, hook, newArgs);
      const result = inside(inner);
      if (isThenable(result)) return track(frame, inner, hook, result as Promise<unknown>);
      endRun(frame, inner);
      return NativePromise.resolve(recordResultOfNext(frame, result));
    } catch (error) {
      endRun(frame, inner);
      recordErrorOfNext(frame, hook, error);
      const rejected = NativePromise.reject(error);
      // A hook may drop it. Only a stray next() after its success has to make a noise.
      if (frame.layer!.status !== 'ended') rejected.catch(ignore);
      return rejected;
    }
  }

  const createNext: Layer['createNext'] =
    (frame) =>
    (...newArgs) => {
      const promise = next(frame, newArgs);
      if (hook.options.sync) returnedByNext.add(promise);
      return promise;
    };

  function onError(frame: Frame, error: unknown): unknown {
    const layer = frame.layer!;
    layer.status = 'failed';
    recordErrorOfHook(frame, hook, error);
    // No hook around it could recover, so what still runs inside may stop.
    if (isFirstInAttempt) fail(frame.attempt, error);
    if (!layer.pendingRuns || hasTimedOut(hook, frame, error)) throw error;
    return whenSettled(layer).then(() => NativePromise.reject(error));
  }

  return (enclosing) => {
    const frame = openLayer(enclosing, createNext);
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
