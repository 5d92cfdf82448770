// A subclass of Promise may start its work in `then`, as a query of postgres.js does. If that `then`
// goes on to the inherited one, we can learn the outcome from there, and start nothing. It is no
// builder, since most such promises are running already, and a call must not give up on those.
import { callThen, NativePromise, nativeThen } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { ignore, sourceOf, type Fn } from '../primitives/values.js';
import { toNative } from './to-native.js';

const CALLS_INHERITED_THEN = /super\.then/;

const standInOutcomes = share('lazy', new WeakMap<object, Promise<unknown>>());

/** The stand-in of such a promise is one too, and has this outcome. */
export function markLazy(standIn: object, outcome: Promise<unknown>): void {
  standInOutcomes.set(standIn, outcome);
}

/** Whether it is a promise that may not have started. */
export const isLazy = (thenable: PromiseLike<unknown>): boolean =>
  thenable instanceof NativePromise &&
  thenable.then !== nativeThen &&
  (standInOutcomes.has(thenable) || CALLS_INHERITED_THEN.test(sourceOf(thenable.then as Fn)));

/** A promise's outcome, if and when someone else starts it. */
export function outcomeWithoutStarting(promise: PromiseLike<unknown>): Promise<unknown> {
  if (!isLazy(promise)) return toNative(promise);
  return (
    standInOutcomes.get(promise) ??
    new NativePromise((resolve, reject) => void nativeThen.call(promise, resolve, reject))
  );
}

/** A promise with members, of which a call needs the outcome. */
export interface WatchedPromise {
  readonly original: object;
  readonly outcome: Promise<unknown>;
  /** Starts it, if it is lazy and nobody has. */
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
  // Its own `then` has the last word on the outcome.
  outcomeWithoutStarting(original).then(start, start);
  return { original, outcome, start };
}
