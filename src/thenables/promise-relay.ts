// The members of a promise reach its outcome by ways of their own, such as `json()`. What they give
// is held back until the hooks have seen that outcome.
import { isThenable } from '../primitives/promises.js';
import { ignore, isFunction } from '../primitives/values.js';
import { createProxy, type MemberRelay } from './forward-members.js';
import type { WatchedPromise } from './lazy.js';
import type { OutcomeTransform } from './outcome-transform.js';
import { toNative } from './to-native.js';

/** A promise whose outcome is on its way to the caller. */
interface RelayedPromise extends WatchedPromise {
  /** What the hooks make of its own outcome. */
  readonly transformed: Promise<unknown>;
  /** Keeps a failure from being reported as unhandled, since the caller gets it another way. */
  silence(): void;
}

/** Passes on a thenable that a member gives. */
export type CreateStandIn = (
  thenable: PromiseLike<unknown>,
  transform: OutcomeTransform,
) => unknown;

const isAsyncIterator = (value: object): boolean =>
  Symbol.asyncIterator in value && isFunction((value as Partial<AsyncIterator<unknown>>).next);

export function createPromiseRelay(
  { outcome, start, transformed, silence }: RelayedPromise,
  createStandIn: CreateStandIn,
): MemberRelay {
  let settled: { error?: unknown } | undefined;
  outcome.then(
    () => (settled = {}),
    (error) => (settled = { error }),
  );

  /** Rejects if the hooks have failed. The promise's own error is for each member to deal with. */
  const hooksOutcome = (): Promise<unknown> =>
    transformed.catch((error) => {
      const isOwn = settled && 'error' in settled && Object.is(settled.error, error);
      if (!isOwn) throw error;
    });

  const afterHooks: OutcomeTransform = (returned) => {
    silence();
    // Or the verdict might never come.
    returned.then(start, start);
    return hooksOutcome().then(() => returned);
  };

  /** An iterator may tell of progress, and the promise not settle until that has been read. */
  function relayStep(step: PromiseLike<unknown>): Promise<unknown> {
    const returned = toNative(step);
    return returned.then(
      (result) => (settled ? afterHooks(returned) : result),
      () => afterHooks(returned),
    );
  }

  const iteratorRelay: MemberRelay = {
    call: (perform) => perform(),
    replace: (returned) => (isThenable(returned) ? relayStep(returned) : returned),
  };

  return {
    call(perform, args) {
      // A callback can be told of the promise's own error, but not of a hook's.
      if (args.some(isFunction)) hooksOutcome().then(silence, ignore);
      return perform();
    },
    replace(returned) {
      if (isThenable(returned)) return createStandIn(returned, afterHooks);
      return isAsyncIterator(returned) ? createProxy(returned, iteratorRelay) : returned;
    },
  };
}
