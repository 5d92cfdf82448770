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
 * Maps a stand-in to its original promise. A method may return the stand-in of an inner hooked
 * call. The outer call's stand-in then forwards to that same original, so that proxies never nest.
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
  let resolveOutcome: (outcome: Promise<unknown>) => void;
  const outcome = new NativePromise((resolve) => (resolveOutcome = resolve));
  const transformed = transform(outcome);
  transformed.catch(ignore);

  /** Passes the source's outcome to the hooks, and returns the outcome that the caller gets. */
  function deliver(settled: Promise<unknown>): Promise<unknown> {
    // A cancellation may call `deliver` a second time. Only the first outcome is used, so keep the
    // second from being reported as an unhandled rejection.
    settled.catch(ignore);
    resolveOutcome(settled);
    resolveOutcome = ignore;
    return transformed;
  }

  // The source may override `then` and return another kind of promise, so convert the result to a
  // Bluebird promise.
  const afterHooks = (source.constructor as PromiseConstructor).resolve(
    source.then(
      (value) => deliver(NativePromise.resolve(value)),
      (error) => deliver(NativePromise.reject(error)),
    ),
  ) as BluebirdLike;
  // Bluebird skips the two handlers above after a cancellation, but still calls `finally`.
  const standIn = afterHooks.finally(() => {
    if (!afterHooks.isCancelled()) return;
    // `toNative` turns a cancelled promise into a CancellationError for the hooks. If another
    // consumer has kept the source pending, take that error from `afterHooks` instead.
    deliver(toNative(source.isPending() ? afterHooks : source));
    // The stand-in is not cancelled yet if other code has cancelled the source. Wait for the hooks
    // in that case, so that the stand-in rejects with the error that they pass on.
    if (!standIn.isCancelled()) return transformed;
  }) as BluebirdLike;

  const keys = ownMemberKeys(source).filter((key) => !isBluebirdInternalKey(key));
  if (keys.length) {
    const silence = (): void => standIn.suppressUnhandledRejections();
    const inner = sources.get(source);
    // If `source` is itself a stand-in, forward to its original promise. The exception is when a
    // hook has added a member to `source` that the original lacks.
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
  // The relay adds handlers to `transformed`, which marks its rejection as handled. So the caller
  // gets a derived promise, whose rejection is still reported if the caller ignores it.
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
