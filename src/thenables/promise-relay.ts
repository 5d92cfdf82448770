// The members of a promise reach its outcome by ways of their own, such as `json()`. What they give
// is held back until the hooks have seen that outcome.
import { isThenable } from '../primitives/promises.js';
import { ignore, isFunction } from '../primitives/values.js';
import { substituteFor, type Relay } from './forward-members.js';
import type { Source } from './lazy.js';
import type { Passage } from './outcome-transform.js';
import { toNative } from './to-native.js';

/** A promise whose outcome is on its way to the caller. */
interface Followed extends Source {
  /** What the hooks make of its own outcome. */
  readonly passed: Promise<unknown>;
  /** Keeps a failure from being reported as unhandled, since the caller gets it another way. */
  silence(): void;
}

/** Passes on a thenable that a member gives. */
export type Follow = (thenable: PromiseLike<unknown>, pass: Passage) => unknown;

const isAsyncIterator = (value: object): boolean =>
  Symbol.asyncIterator in value && isFunction((value as Partial<AsyncIterator<unknown>>).next);

export function relayForPromise(
  { outcome, start, passed, silence }: Followed,
  follow: Follow,
): Relay {
  let ending: { error?: unknown } | undefined;
  outcome.then(
    () => (ending = {}),
    (error) => (ending = { error }),
  );

  /** Rejects if the hooks have failed. The promise's own error is for each member to deal with. */
  const verdict = (): Promise<unknown> =>
    passed.catch((error) => {
      const isOwn = ending && 'error' in ending && Object.is(ending.error, error);
      if (!isOwn) throw error;
    });

  const afterHooks: Passage = (given) => {
    silence();
    // Or the verdict might never come.
    given.then(start, start);
    return verdict().then(() => given);
  };

  /** An iterator may tell of progress, and the promise not settle until that has been read. */
  function passStep(step: PromiseLike<unknown>): Promise<unknown> {
    const given = toNative(step);
    return given.then(
      (result) => (ending ? afterHooks(given) : result),
      () => afterHooks(given),
    );
  }

  const iteratorRelay: Relay = {
    call: (perform) => perform(),
    replace: (given) => (isThenable(given) ? passStep(given) : given),
  };

  return {
    call(perform, args) {
      // A callback can be told of the promise's own error, but not of a hook's.
      if (args.some(isFunction)) verdict().then(silence, ignore);
      return perform();
    },
    replace(given) {
      if (isThenable(given)) return follow(given, afterHooks);
      return isAsyncIterator(given) ? substituteFor(given, iteratorRelay) : given;
    },
  };
}
