// Converts a Bluebird promise that a hook or a method has returned to a native promise.
//
// A consumer of a promise is a promise derived from it, for example by `then`. Bluebird cancels a
// promise once all of its consumers are cancelled.
import { NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import type { BluebirdLike } from './detect.js';
import { shortcutsOf, type Shortcuts } from './shortcuts.js';

/**
 * Reads the outcome of a settled Bluebird promise directly. A `then` handler would have to wait for
 * Bluebird's next turn: see `shortcuts.ts`.
 */
function readSettled(promise: BluebirdLike, shortcuts: Shortcuts): Promise<unknown> {
  const isFulfilled = promise.isFulfilled();
  // Read the outcome here, and not in `deliver`. Calling `reason()` marks the rejection as handled,
  // which must happen before Bluebird reports it.
  const outcome = isFulfilled ? promise.value() : promise.reason();
  return new NativePromise((resolve, reject) => {
    const deliver = (): void => (isFulfilled ? resolve : reject)(outcome);
    if (shortcuts.countAttempt()) return deliver();
    // There have been too many shortcuts in a row, so wait for the event loop. Request a turn too,
    // so that this promise settles before any Bluebird handler that is queued later runs.
    shortcuts.watchEventLoop(deliver);
    shortcuts.requestTurn();
  });
}

/**
 * The promises to which `adoptBluebird` has added a `finally` handler that only listens for a
 * cancellation. `awaits.ts` ignores the handlers of these promises. Otherwise a hooked call that
 * waits for another hooked call would be delayed until Bluebird's turn.
 */
export const watchedForCancellation = share('cancellation', new WeakSet<object>());

/**
 * Called when we start waiting for a Bluebird `promise`. `consumer` is the promise that we have
 * derived from it. Cancelling `consumer` also cancels `promise`, unless `promise` has other
 * consumers. `outcome` is the native promise that `adoptBluebird` returns. It settles once
 * `promise` has settled or is cancelled.
 */
export type OnConsumer = (
  promise: BluebirdLike,
  consumer: BluebirdLike,
  outcome: Promise<unknown>,
) => void;

/**
 * Resolves once the promise has settled or is cancelled. It uses `all`, which unlike `then` does
 * not count as a consumer, so the other consumers can still cancel the promise.
 */
const whenEnded = (promise: BluebirdLike): Promise<unknown> =>
  ((promise.constructor as PromiseConstructor).all([promise]) as unknown as BluebirdLike).reflect();

/**
 * Returns a native promise with the same outcome. It rejects if the Bluebird promise is cancelled.
 */
export function adoptBluebird(promise: BluebirdLike, onConsumer?: OnConsumer): Promise<unknown> {
  const shortcuts = shortcutsOf(promise);
  if (shortcuts?.isQueueClear && (promise.isFulfilled() || promise.isRejected())) {
    return readSettled(promise, shortcuts);
  }
  let consumer!: BluebirdLike;
  const outcome = new NativePromise((resolve, reject) => {
    const forwardOutcome = (): BluebirdLike => promise.then(resolve, reject) as BluebirdLike;
    const derived = forwardOutcome();
    watchedForCancellation.add(derived);
    consumer = derived.finally(() => {
      // A cancelled promise calls only its `finally` handlers, so `outcome` would never settle.
      // Calling `then` on the promise again rejects `outcome` with a CancellationError.
      if (promise.isCancelled()) return forwardOutcome();
      // `derived` was cancelled, but another consumer keeps `promise` pending. Wait for `promise`
      // to end, and then forward its outcome.
      if (derived.isCancelled()) return whenEnded(promise).then(forwardOutcome);
    }) as BluebirdLike;
  });
  onConsumer?.(promise, consumer, outcome);
  return outcome;
}
