// Runs an around hook in an asynchronous call. One execution of an around hook is called a layer.
//
// The layer's task settles once the hook has finished and every `next()` that it called has
// settled. If the hook times out, the task rejects without waiting for a pending `next()`.
import { isThenable, NativePromise } from '../../primitives/promises.js';
import { ignore } from '../../primitives/values.js';
import { guardPromise } from '../builders/guarding.js';
import { hasTimedOut } from '../options/timeout.js';
import { hasStopped } from '../state/failure.js';
import type { Frame, Layer, Task } from '../state/frame.js';
import type { RunnableHook } from '../state/runnable-hook.js';
import { fail } from '../state/scope.js';
import {
  beginNext,
  endNext,
  openLayer,
  recordErrorOfHook,
  recordErrorOfNext,
  recordResultOfNext,
  returnedByNext,
} from './next.js';

/** Records that `promise`, which `next()` returned to the hook, is no longer pending. */
function recordSettled(frame: Frame, innerFrame: Frame, promise: Promise<unknown>): void {
  const layer = frame.layer!;
  endNext(frame, innerFrame);
  if (!--layer.pendingNexts) layer.onSettled?.(promise);
}

/**
 * Creates the promise that `next()` returns to the hook, and counts it as pending until it settles.
 * `frame` is the hook's own frame. `work` is the promise of the tasks that `next()` has started,
 * and `innerFrame` is their frame.
 */
function trackNext(
  frame: Frame,
  innerFrame: Frame,
  hook: RunnableHook,
  work: Promise<unknown>,
): Promise<unknown> {
  const promise: Promise<unknown> = work.then(
    (result) => {
      recordSettled(frame, innerFrame, promise);
      return recordResultOfNext(frame, result);
    },
    (error) => {
      recordSettled(frame, innerFrame, promise);
      recordErrorOfNext(frame, hook, error);
      // The hook may ignore this promise, so mark its rejection as handled. Adding this handler any
      // earlier would cut off V8's async stack traces, which stop at a promise with two handlers.
      promise.catch(ignore);
      throw error;
    },
  );
  frame.layer!.pendingNexts++;
  guardPromise(promise, frame.call);
  return promise;
}

/**
 * Waits until a finished hook has no pending `next()`, and the handlers that the hook attached to
 * the promises from `next()` have run.
 */
const whenSettled = (layer: Layer): Promise<unknown> =>
  new NativePromise((resolve) => {
    layer.onSettled = (last) => void last.then(ignore, ignore).then(resolve);
  });

/** Handles the hook's success. The value is passed on once no `next()` is pending. */
function onHookSuccess(layer: Layer, value: unknown): unknown {
  layer.status = 'ended';
  return layer.pendingNexts ? whenSettled(layer).then(() => value) : value;
}

/**
 * Returns a task that runs an around hook. `task` calls the hook, and the hook's `next()` runs
 * `inside`. `isOutermostInAttempt` is true if no other around hook of the same attempt encloses
 * this one.
 */
export function layer(
  task: Task,
  inside: Task,
  hook: RunnableHook,
  isOutermostInAttempt: boolean,
): Task {
  function next(frame: Frame, newArgs: unknown[]): Promise<unknown> {
    let innerFrame: Frame | undefined;
    try {
      innerFrame = beginNext(frame, hook, newArgs);
      const result = inside(innerFrame);
      if (isThenable(result)) return trackNext(frame, innerFrame, hook, result as Promise<unknown>);
      endNext(frame, innerFrame);
      return NativePromise.resolve(recordResultOfNext(frame, result));
    } catch (error) {
      endNext(frame, innerFrame);
      recordErrorOfNext(frame, hook, error);
      const rejected = NativePromise.reject(error);
      // A running or failed hook may ignore this promise, so mark its rejection as handled. If the
      // hook calls `next()` after it has succeeded, only an unhandled rejection can report the
      // mistake.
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

  function onHookError(frame: Frame, error: unknown): unknown {
    const layer = frame.layer!;
    layer.status = 'failed';
    recordErrorOfHook(frame, hook, error);
    // If no other around hook of this attempt can catch the error, fail the attempt now, to stop
    // the work that `next()` has started.
    if (isOutermostInAttempt) fail(frame.attempt, error);
    if (!layer.pendingNexts || hasTimedOut(hook, frame, error)) throw error;
    return whenSettled(layer).then(() => NativePromise.reject(error));
  }

  return (enclosing) => {
    const frame = openLayer(enclosing, createNext);
    let value: unknown;
    try {
      value = task(frame);
    } catch (error) {
      return onHookError(frame, error);
    }
    if (!isThenable(value)) return onHookSuccess(frame.layer!, value);
    return value.then(
      (result) => onHookSuccess(frame.layer!, result),
      (error) => onHookError(frame, error),
    );
  };
}

/** Runs the task in a microtask, which starts with an empty stack. */
export const onFreshStack =
  (task: Task): Task =>
  (frame) =>
    NativePromise.resolve().then(() => {
      if (hasStopped(frame)) throw frame.scope.error;
      return task(frame);
    });
