// Creates the stand-in for a promise that a method returns in a sync call (see `stand-in.ts`). The
// promise may have extra members, such as `json()` or `cancel()`, which the stand-in must have too.
//
// For a plain native promise or a Bluebird promise, the stand-in is a derived promise of the same
// kind. For any other promise it is a proxy, because many subclasses of `Promise` have constructors
// that we cannot call.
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

/**
 * Maps a stand-in to its original promise. If a stand-in needs another stand-in, the new one uses
 * that original, so that proxies never nest.
 */
const sources = share('promises', new WeakMap<object, WatchedPromise>());

/**
 * Returns a Bluebird promise with the transformed outcome. It is derived from `source` in a single
 * chain without branches, because Bluebird cancels a promise only when all of its consumers are
 * cancelled.
 */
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
    // A cancellation may be reported after the outcome. Nothing waits for it then, so silence its
    // rejection.
    settled.catch(ignore);
    report(settled);
    report = ignore;
    return transformed;
  }

  // The source may override `then` and return another kind of promise, so convert the result.
  const afterHooks = (source.constructor as PromiseConstructor).resolve(
    source.then(
      (value) => deliver(NativePromise.resolve(value)),
      (error) => deliver(NativePromise.reject(error)),
    ),
  ) as BluebirdLike;
  const standIn = afterHooks.finally(() => {
    if (!afterHooks.isCancelled()) return;
    // If the source has another consumer, it stays pending. This call still ends, with a
    // CancellationError.
    deliver(toNative(source.isPending() ? afterHooks : source));
    // If someone else has cancelled the source, the call fails.
    if (!standIn.isCancelled()) return transformed;
  }) as BluebirdLike;

  const keys = ownMemberKeys(source).filter((key) => !isBluebirdInternalKey(key));
  if (keys.length) {
    const silence = (): void => standIn.suppressUnhandledRejections();
    const inner = sources.get(source);
    // A hook may have added a member to the inner stand-in, which the original promise lacks.
    const hasSameMembers = inner && keys.every((key) => key in inner.original);
    const memberSource = hasSameMembers ? inner : { original: source, outcome, start: ignore };
    const relay = createPromiseRelay({ ...memberSource, transformed, silence }, createStandIn);
    forwardMembers(memberSource.original, keys, standIn, relay);
    sources.set(standIn, memberSource);
  }
  return standIn;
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
  // The members add handlers to `transformed`. The caller gets a derived promise, so that a
  // rejection that it ignores is still reported as unhandled.
  const forCaller = transformed.then();
  const silence = (): void => void forCaller.catch(ignore);
  const relay = createPromiseRelay({ ...source, transformed, silence }, createStandIn);
  const standIn = createThenableProxy(source.original, relay, () => {
    source.start();
    return forCaller;
  });
  if (isLazy(promise)) markLazy(standIn, forCaller);
  sources.set(standIn, source);
  return standIn;
}
