import { adoptBluebird, type OnConsumer } from '../bluebird/adopt.js';
import { isBluebird } from '../bluebird/detect.js';
import { isNative, isThenable, NativePromise } from '../primitives/promises.js';

/**
 * We always wait through a native promise, whose callbacks keep the caller's AsyncLocalStorage
 * store; Bluebird's run in batches, under the store of whoever started the batch.
 */
export function toNative(
  thenable: PromiseLike<unknown>,
  onConsumer?: OnConsumer,
): Promise<unknown> {
  if (isNative(thenable)) return thenable;
  return isBluebird(thenable)
    ? adoptBluebird(thenable, onConsumer)
    : NativePromise.resolve(thenable);
}

/** Runs some work, and reports its value or its failure, whether it has to wait or not. */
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
