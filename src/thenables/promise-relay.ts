// Some promises have methods that expose their outcome, such as `json()` on the promise of an HTTP
// request. When such a method is called on a stand-in, the promise that it returns waits until the
// hooks have run, and rejects if a hook fails.
import { isThenable } from '../primitives/promises.js';
import { ignore, isFunction } from '../primitives/values.js';
import { createProxy, type MemberRelay } from './forward-members.js';
import type { WatchedPromise } from './lazy.js';
import type { OutcomeTransform } from './outcome-transform.js';
import { toNative } from './to-native.js';

/** A promise whose outcome is passing through the hooks. */
interface RelayedPromise extends WatchedPromise {
  /** The promise's outcome after the hooks have run. */
  readonly transformed: Promise<unknown>;
  /**
   * Keeps the stand-in's rejection from being reported as unhandled. A caller that gets the error
   * through a member such as `json()` may never await the stand-in.
   */
  silence(): void;
}

/** The type of `createStandIn`. It is passed as an argument to avoid a circular import. */
export type CreateStandIn = (
  thenable: PromiseLike<unknown>,
  transform: OutcomeTransform,
) => unknown;

const isAsyncIterator = (value: object): boolean =>
  Symbol.asyncIterator in value && isFunction((value as Partial<AsyncIterator<unknown>>).next);

/** Returns the relay that handles the use of the promise's members through its stand-in. */
export function createPromiseRelay(
  { outcome, start, transformed, silence }: RelayedPromise,
  createStandIn: CreateStandIn,
): MemberRelay {
  /** Undefined while the promise is pending. It has the key `error` only after a rejection. */
  let settled: { error?: unknown } | undefined;
  outcome.then(
    () => (settled = {}),
    (error) => (settled = { error }),
  );

  /**
   * Returns a promise that settles when the hooks have run, and rejects only if a hook has failed.
   * It ignores the original promise's error, because a member such as `json()` decides for itself
   * whether to report that error.
   */
  const waitForHooks = (): Promise<unknown> =>
    transformed.catch((error) => {
      const isOriginalError = settled && 'error' in settled && Object.is(settled.error, error);
      if (!isOriginalError) throw error;
    });

  /** Delays the promise that a member has returned until the hooks have run. */
  const delayUntilAfterHooks: OutcomeTransform = (returned) => {
    silence();
    // The original promise may be lazy. Start it, or `waitForHooks()` would never settle.
    returned.then(start, start);
    return waitForHooks().then(() => returned);
  };

  /**
   * Handles one `next()` of an async iterator that a member has returned. The step waits for the
   * hooks only if it fails, or if the original promise has settled. Earlier steps must not wait,
   * because they may report progress that has to be read before the promise can settle.
   */
  function relayStep(step: PromiseLike<unknown>): Promise<unknown> {
    const returned = toNative(step);
    return returned.then(
      (result) => (settled ? delayUntilAfterHooks(returned) : result),
      () => delayUntilAfterHooks(returned),
    );
  }

  const iteratorRelay: MemberRelay = {
    call: (perform) => perform(),
    wrapReturned: (returned) => (isThenable(returned) ? relayStep(returned) : returned),
  };

  return {
    call(perform, args) {
      // Assume that a callback receives the original promise's error, so that error counts as
      // handled. A hook's error never reaches the callback, so it is not silenced.
      if (args.some(isFunction)) waitForHooks().then(silence, ignore);
      return perform();
    },
    wrapReturned(returned) {
      if (isThenable(returned)) return createStandIn(returned, delayUntilAfterHooks);
      return isAsyncIterator(returned) ? createProxy(returned, iteratorRelay) : returned;
    },
  };
}
