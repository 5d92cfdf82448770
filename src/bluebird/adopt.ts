// Converts a Bluebird promise that a hook or a method has returned to a native promise.
import { NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import type { BluebirdLike } from './detect.js';
import { schedulerOf, type DeliveryScheduler } from './scheduler.js';

/**
 * Reads the outcome of a settled Bluebird promise directly. A `then` handler would have to wait for
 * Bluebird's next turn: see `scheduler.ts`.
 */
function readSettled(promise: BluebirdLike, scheduler: DeliveryScheduler): Promise<unknown> {
  const isFulfilled = promise.isFulfilled();
  // Bluebird counts `reason()` as handling the rejection. Call it now, before the rejection is
  // reported.
  const outcome = isFulfilled ? promise.value() : promise.reason();
  return new NativePromise((resolve, reject) => {
    const deliver = (): void => (isFulfilled ? resolve : reject)(outcome);
    if (scheduler.tryShortcut()) deliver();
    else scheduler.scheduleDelivery({ needsTurn: false, deliver });
  });
}

/**
 * The Bluebird promises that we watch only to learn of a cancellation. This matters when one hooked
 * call waits for the promise of another. `awaits.ts` then does not count our handler as a use of
 * that promise.
 */
export const watchedForCancellation = share('cancellation', new WeakSet<object>());

/**
 * Called when we start waiting for a Bluebird `promise`. Cancelling `consumer` also cancels that
 * promise, unless it has other consumers. `outcome` settles either way.
 */
export type OnConsumer = (
  promise: BluebirdLike,
  consumer: BluebirdLike,
  outcome: Promise<unknown>,
) => void;

/**
 * Resolves once the promise has settled or is cancelled. It uses `all`, which Bluebird does not
 * count as a consumer, so the other consumers can still cancel the promise.
 */
const whenEnded = (promise: BluebirdLike): Promise<unknown> =>
  ((promise.constructor as PromiseConstructor).all([promise]) as unknown as BluebirdLike).reflect();

/**
 * Returns a native promise with the same outcome. It rejects if the Bluebird promise is cancelled.
 */
export function adoptBluebird(promise: BluebirdLike, onConsumer?: OnConsumer): Promise<unknown> {
  const scheduler = schedulerOf(promise);
  if (scheduler?.isQueueClear && (promise.isFulfilled() || promise.isRejected())) {
    return readSettled(promise, scheduler);
  }
  let consumer!: BluebirdLike;
  const outcome = new NativePromise((resolve, reject) => {
    const askForOutcome = (): BluebirdLike => promise.then(resolve, reject) as BluebirdLike;
    const derived = askForOutcome();
    watchedForCancellation.add(derived);
    consumer = derived.finally(() => {
      // A cancelled promise calls only its `finally` handlers, so the call would hang. Calling
      // `then` on it again produces a rejection with a CancellationError.
      if (promise.isCancelled()) return askForOutcome();
      // Our consumer was cancelled, but another one keeps the promise pending. Wait for it to end.
      if (derived.isCancelled()) return whenEnded(promise).then(askForOutcome);
    }) as BluebirdLike;
  });
  onConsumer?.(promise, consumer, outcome);
  return outcome;
}
