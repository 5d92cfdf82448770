// What a sync call returns in place of its method's promise. No other library's constructor is
// called: many take other arguments.
import { isBluebird, type BluebirdLike } from '../bluebird/detect.js';
import { NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { ignore } from '../primitives/values.js';
import { lendMembers, standInFor } from './forward-members.js';
import { guardLike } from './guard.js';
import { isBluebirdsOwn, isUnextended, ownMemberKeys } from './kinds.js';
import { isLazy, markLazy, sourceFor, watchPromise, type Source } from './lazy.js';
import type { Passage } from './outcome-transform.js';
import { relayForPromise, type Follow } from './promise-relay.js';
import { toNative } from './to-native.js';

/** For what has a promise's members. The next to follow it skips it, so that substitutes never nest. */
const sources = share('promise sources', new WeakMap<object, Source>());

/** One unbranched chain, since Bluebird passes `cancel()` up only when every consumer has asked. */
function followBluebird(source: BluebirdLike, pass: Passage, follow: Follow): BluebirdLike {
  let report: (outcome: Promise<unknown>) => void;
  const outcome = new NativePromise((resolve) => (report = resolve));
  const passed = pass(outcome);
  passed.catch(ignore);

  function deliver(ending: Promise<unknown>): Promise<unknown> {
    // A cancellation may come after the outcome, and then nothing waits for it.
    ending.catch(ignore);
    report(ending);
    report = ignore;
    return passed;
  }

  // The source's `then` may be its own, and give another kind of promise.
  const piped = (source.constructor as PromiseConstructor).resolve(
    source.then(
      (value) => deliver(NativePromise.resolve(value)),
      (error) => deliver(NativePromise.reject(error)),
    ),
  ) as BluebirdLike;
  const followed = piped.finally(() => {
    if (!piped.isCancelled()) return;
    // A source that has another consumer goes on, but this call does not.
    deliver(toNative(source.isPending() ? piped : source));
    // If someone else has cancelled the source, the call fails.
    if (!followed.isCancelled()) return passed;
  }) as BluebirdLike;

  const keys = ownMemberKeys(source).filter((key) => !isBluebirdsOwn(key));
  if (keys.length) {
    const silence = (): void => followed.suppressUnhandledRejections();
    const inner = sources.get(source);
    // A hook may have added a member since.
    const isLent = inner && keys.every((key) => key in inner.original);
    const lender = isLent ? inner : { original: source, outcome, start: ignore };
    const relay = relayForPromise({ ...lender, passed, silence }, follow);
    lendMembers(lender.original, keys, followed, relay);
    sources.set(followed, lender);
  }
  return followed;
}

export function followPromise(
  promise: PromiseLike<unknown>,
  pass: Passage,
  follow: Follow,
): object {
  if (isBluebird(promise)) return guardLike(promise, followBluebird(promise, pass, follow));
  const isPlain = isUnextended(promise) && !ownMemberKeys(promise).length;
  if (isPlain) return guardLike(promise, pass(promise));

  const inner = sources.get(promise);
  const source = inner ?? sourceFor(promise);
  const passed = pass(inner ? watchPromise(promise) : source.outcome);
  // Members wait for `passed`, which must not count as handling a failure.
  const shown = passed.then();
  const silence = (): void => void shown.catch(ignore);
  const relay = relayForPromise({ ...source, passed, silence }, follow);
  const standIn = standInFor(source.original, relay, () => {
    source.start();
    return shown;
  });
  if (isLazy(promise)) markLazy(standIn, shown);
  sources.set(standIn, source);
  return standIn;
}
