// A lazy promise is a subclass of `Promise` that starts its work in its own `then`, as a
// postgres.js query does. If that method calls `super.then`, we can call the native `then` to
// observe the outcome without starting the work.
//
// A lazy promise is not treated as a builder. An aborted call neither starts a builder nor waits
// for it. But a promise that looks lazy may already be running, so the call must still wait for it.
import { callThen, NativePromise, nativeThen } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { ignore, sourceOf, type Fn } from '../primitives/values.js';
import { toNative } from './to-native.js';

const CALLS_INHERITED_THEN = /super\.then/;

const standInOutcomes = share('lazy', new WeakMap<object, Promise<unknown>>());

/** Records that a stand-in represents a lazy promise, and which outcome it will have. */
export function markLazy(standIn: object, outcome: Promise<unknown>): void {
  standInOutcomes.set(standIn, outcome);
}

/** Whether the thenable is a promise that may not have started its work. */
export const isLazy = (thenable: PromiseLike<unknown>): boolean =>
  thenable instanceof NativePromise &&
  thenable.then !== nativeThen &&
  (standInOutcomes.has(thenable) || CALLS_INHERITED_THEN.test(sourceOf(thenable.then as Fn)));

/**
 * Returns a native promise for the promise's outcome. If the promise is lazy, someone else must
 * start it.
 */
export function outcomeWithoutStarting(promise: PromiseLike<unknown>): Promise<unknown> {
  if (!isLazy(promise)) return toNative(promise);
  return (
    standInOutcomes.get(promise) ??
    new NativePromise((resolve, reject) => void nativeThen.call(promise, resolve, reject))
  );
}

/** A promise that has a stand-in. */
export interface WatchedPromise {
  readonly original: object;
  readonly outcome: Promise<unknown>;
  /** Starts the promise if it is lazy and has not been started. */
  readonly start: () => void;
}

export function toWatchedPromise(original: PromiseLike<unknown>): WatchedPromise {
  if (!isLazy(original)) return { original, outcome: toNative(original), start: ignore };
  let begin: (() => void) | undefined;
  const outcome = new NativePromise((resolve) => (begin = () => resolve(callThen(original))));
  function start(): void {
    begin?.();
    begin = undefined;
  }
  // If someone else starts the promise, still take the outcome from its own `then`, which may
  // change the value.
  outcomeWithoutStarting(original).then(start, start);
  return { original, outcome, start };
}
