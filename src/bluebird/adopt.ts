import { NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import type { BluebirdLike } from './detect.js';
import { schedulerOf, type DeliveryScheduler } from './turns.js';

/** Gives the outcome of a settled Bluebird promise without a handler, and so without its turn. */
function readSettled(promise: BluebirdLike, scheduler: DeliveryScheduler): Promise<unknown> {
  const isFulfilled = promise.isFulfilled();
  // To read the reason is to handle the rejection, which must not wait.
  const outcome = isFulfilled ? promise.value() : promise.reason();
  return new NativePromise((resolve, reject) => {
    const deliver = (): void => (isFulfilled ? resolve : reject)(outcome);
    if (scheduler.tryShortcut()) deliver();
    else scheduler.scheduleDelivery({ mustWait: false, deliver });
  });
}

/** The Bluebird promises whose one handler is ours, and does nothing unless they are cancelled. */
export const cancellationWatchers = share('cancellation', new WeakSet<object>());

/**
 * Called when we start waiting for a Bluebird `promise`. Cancelling `consumer` also cancels that promise,
 * unless it has other consumers. `outcome` settles either way.
 */
export type OnConsumer = (
  promise: BluebirdLike,
  consumer: BluebirdLike,
  outcome: Promise<unknown>,
) => void;

/** Resolves once the promise has settled or is cancelled. Bluebird does not count `all` as a consumer. */
const whenEnded = (promise: BluebirdLike): Promise<unknown> =>
  ((promise.constructor as PromiseConstructor).all([promise]) as unknown as BluebirdLike).reflect();

export function adoptBluebird(promise: BluebirdLike, onConsumer?: OnConsumer): Promise<unknown> {
  const scheduler = schedulerOf(promise);
  if (scheduler?.isQueueClear && (promise.isFulfilled() || promise.isRejected())) {
    return readSettled(promise, scheduler);
  }
  let consumer!: BluebirdLike;
  const outcome = new NativePromise((resolve, reject) => {
    const askForOutcome = (): BluebirdLike => promise.then(resolve, reject) as BluebirdLike;
    const derived = askForOutcome();
    cancellationWatchers.add(derived);
    consumer = derived.finally(() => {
      // A cancelled promise calls only its `finally` handlers, and would hang the call. Asked again
      // from there, it rejects with a CancellationError.
      if (promise.isCancelled()) return askForOutcome();
      // Our consumer was cancelled, but another one keeps the promise pending. Wait for it to end.
      if (derived.isCancelled()) return whenEnded(promise).then(askForOutcome);
    }) as BluebirdLike;
  });
  onConsumer?.(promise, consumer, outcome);
  return outcome;
}
