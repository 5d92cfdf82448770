// What a sync call returns in place of its method's promise. No other library's constructor is
// called: many take other arguments.
import { isBluebird, type BluebirdLike } from '../bluebird/detect.js';
import { NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { ignore } from '../primitives/values.js';
import { createThenableProxy, forwardMembers } from './forward-members.js';
import { copyGuard } from './guard.js';
import { isBluebirdInternalKey, isPlainNativePromise, ownMemberKeys } from './kinds.js';
import {
  isLazy,
  markLazy,
  outcomeWithoutStarting,
  toWatchedPromise,
  type WatchedPromise,
} from './lazy.js';
import type { OutcomeTransform } from './outcome-transform.js';
import { createPromiseRelay, type CreateStandIn } from './promise-relay.js';
import { toNative } from './to-native.js';

/** For what has a promise's members. The next to follow it skips it, so that substitutes never nest. */
const sources = share('promises', new WeakMap<object, WatchedPromise>());

/** One unbranched chain, since Bluebird passes `cancel()` up only when every consumer has asked. */
function standInForBluebird(
  source: BluebirdLike,
  transform: OutcomeTransform,
  createStandIn: CreateStandIn,
): BluebirdLike {
  let report: (outcome: Promise<unknown>) => void;
  const outcome = new NativePromise((resolve) => (report = resolve));
  const transformed = transform(outcome);
  transformed.catch(ignore);

  function deliver(settled: Promise<unknown>): Promise<unknown> {
    // A cancellation may come after the outcome, and then nothing waits for it.
    settled.catch(ignore);
    report(settled);
    report = ignore;
    return transformed;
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
    if (!followed.isCancelled()) return transformed;
  }) as BluebirdLike;

  const keys = ownMemberKeys(source).filter((key) => !isBluebirdInternalKey(key));
  if (keys.length) {
    const silence = (): void => followed.suppressUnhandledRejections();
    const inner = sources.get(source);
    // A hook may have added a member since.
    const hasSameMembers = inner && keys.every((key) => key in inner.original);
    const memberSource = hasSameMembers ? inner : { original: source, outcome, start: ignore };
    const relay = createPromiseRelay({ ...memberSource, transformed, silence }, createStandIn);
    forwardMembers(memberSource.original, keys, followed, relay);
    sources.set(followed, memberSource);
  }
  return followed;
}

export function standInForPromise(
  promise: PromiseLike<unknown>,
  transform: OutcomeTransform,
  createStandIn: CreateStandIn,
): object {
  if (isBluebird(promise)) {
    return copyGuard(promise, standInForBluebird(promise, transform, createStandIn));
  }
  const isPlain = isPlainNativePromise(promise) && !ownMemberKeys(promise).length;
  if (isPlain) return copyGuard(promise, transform(promise));

  const inner = sources.get(promise);
  const source = inner ?? toWatchedPromise(promise);
  const transformed = transform(inner ? outcomeWithoutStarting(promise) : source.outcome);
  // Members wait for `passed`, which must not count as handling a failure.
  const shown = transformed.then();
  const silence = (): void => void shown.catch(ignore);
  const relay = createPromiseRelay({ ...source, transformed, silence }, createStandIn);
  const standIn = createThenableProxy(source.original, relay, () => {
    source.start();
    return shown;
  });
  if (isLazy(promise)) markLazy(standIn, shown);
  sources.set(standIn, source);
  return standIn;
}
