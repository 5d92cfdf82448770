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
  isLazyPromise,
  markLazyStandIn,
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
const originals = share('promises', new WeakMap<object, WatchedPromise>());

/**
 * Returns a Bluebird promise with the transformed outcome. Cancelling it should cancel `source`
 * too, which Bluebird does only when all consumers of `source` are cancelled. So the stand-in is
 * derived from `source` in a single chain, without branches.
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
    // Pass a CancellationError to the hooks. `toNative` produces that error from a cancelled
    // promise, so use `afterHooks` if another consumer has kept `source` pending.
    deliver(toNative(source.isPending() ? afterHooks : source));
    // If other code has cancelled `source`, the stand-in is still pending. Make it wait for the
    // hooks, so that it rejects with the error that they pass on.
    if (!standIn.isCancelled()) return transformed;
  }) as BluebirdLike;

  const keys = ownMemberKeys(source).filter((key) => !isBluebirdInternalKey(key));
  if (keys.length) {
    const silence = (): void => standIn.suppressUnhandledRejections();
    const inner = originals.get(source);
    // If `source` is itself a stand-in, forward to its original promise, unless a hook has added a
    // member to `source` that the original lacks.
    const hasSameMembers = inner && keys.every((key) => key in inner.original);
    const memberSource = hasSameMembers ? inner : { original: source, outcome, start: ignore };
    const relay = createPromiseRelay({ ...memberSource, transformed, silence }, createStandIn);
    forwardMembers(memberSource.original, keys, standIn, relay);
    originals.set(standIn, memberSource);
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

  const inner = originals.get(promise);
  const watched = inner ?? toWatchedPromise(promise);
  const transformed = transform(inner ? outcomeWithoutStarting(promise) : watched.outcome);
  // The relay adds handlers to `transformed`, which marks its rejection as handled. So the caller
  // gets a derived promise, whose rejection is still reported if the caller ignores it.
  const forCaller = transformed.then();
  const silence = (): void => void forCaller.catch(ignore);
  const relay = createPromiseRelay({ ...watched, transformed, silence }, createStandIn);
  const standIn = createThenableProxy(watched.original, relay, () => {
    watched.start();
    return forCaller;
  });
  if (isLazyPromise(promise)) markLazyStandIn(standIn, forCaller);
  originals.set(standIn, watched);
  return standIn;
}
