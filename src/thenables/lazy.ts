// A lazy promise is an instance of a `Promise` subclass that starts its work in its own `then`, as
// a postgres.js query does. Calling the native `then` on it observes the outcome without starting
// the work.
//
// We guess that a promise is lazy if the source of its `then` contains `super.then`. The guess can
// be wrong, so the work may already be running. That is why we do not treat a lazy promise as a
// builder: an aborted call waits for a promise, but not for a builder that it has not started.
import { callThen, NativePromise, nativeThen } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { ignore, sourceOf, type Fn } from '../primitives/values.js';
import { toNative } from './to-native.js';

const CALLS_INHERITED_THEN = /super\.then/;

/** Maps the stand-in for a lazy promise to a promise for that stand-in's outcome. */
export const lazyStandIns = share('lazy', new WeakMap<object, Promise<unknown>>());

/** Whether the thenable is a promise that may not have started its work. */
export const isLazyPromise = (thenable: PromiseLike<unknown>): boolean =>
  thenable instanceof NativePromise &&
  thenable.then !== nativeThen &&
  (lazyStandIns.has(thenable) || CALLS_INHERITED_THEN.test(sourceOf(thenable.then as Fn)));

/**
 * Returns a native promise for the outcome of `promise`. If `promise` is lazy, the returned promise
 * stays pending until other code starts the work.
 */
export function outcomeWithoutStarting(promise: PromiseLike<unknown>): Promise<unknown> {
  if (!isLazyPromise(promise)) return toNative(promise);
  return (
    lazyStandIns.get(promise) ??
    new NativePromise((resolve, reject) => void nativeThen.call(promise, resolve, reject))
  );
}

/** The promise behind a stand-in, with separate ways to observe it and to start it. */
export interface WatchedPromise {
  readonly original: object;
  /** The outcome of `original`, before any hook has seen it. Waiting for it starts nothing. */
  readonly outcome: Promise<unknown>;
  /** Starts the promise if it is lazy and has not been started. */
  readonly start: () => void;
}

export function toWatchedPromise(original: PromiseLike<unknown>): WatchedPromise {
  if (!isLazyPromise(original)) return { original, outcome: toNative(original), start: ignore };
  let callThenOnce: (() => void) | undefined;
  const outcome = new NativePromise(
    (resolve) => (callThenOnce = () => resolve(callThen(original))),
  );
  function start(): void {
    callThenOnce?.();
    callThenOnce = undefined;
  }
  // If other code starts `original`, `outcome` must still settle. Calling `start` settles it
  // through the subclass's `then`, which matters because that `then` may change the value.
  outcomeWithoutStarting(original).then(start, start);
  return { original, outcome, start };
}
