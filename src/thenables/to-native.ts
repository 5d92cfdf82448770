import { adoptBluebird, type OnConsumer } from '../bluebird/adopt.js';
import { isBluebird } from '../bluebird/detect.js';
import { isNativePromise, isThenable, NativePromise } from '../primitives/promises.js';

/**
 * Converts any thenable to a native promise. The engine always waits through native promises,
 * because their handlers keep the caller's `AsyncLocalStorage` store. Bluebird runs handlers in
 * batches, with the store of whichever request started the batch.
 *
 * `onConsumer` is called only for a Bluebird promise. It receives a promise derived from
 * `thenable`, through which `thenable` can be cancelled.
 */
export function toNative(
  thenable: PromiseLike<unknown>,
  onConsumer?: OnConsumer,
): Promise<unknown> {
  if (isNativePromise(thenable)) return thenable;
  return isBluebird(thenable)
    ? adoptBluebird(thenable, onConsumer)
    : NativePromise.resolve(thenable);
}

/**
 * Calls `work`, and passes its result to `onValue` or its error to `onError`. If `work` returns a
 * thenable, this waits for the thenable first. Otherwise everything happens synchronously, and
 * `onError` also receives an error that `onValue` throws.
 */
export function whenDone<T>(
  work: () => unknown,
  onValue: (value: unknown) => T,
  onError: (error: unknown) => T,
): T | Promise<T> {
  try {
    const value = work();
    return isThenable(value) ? toNative(value).then(onValue, onError) : onValue(value);
  } catch (error) {
    return onError(error);
  }
}
