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
  lazyStandIns,
  outcomeWithoutStarting,
  toWatchedPromise,
  type WatchedPromise,
} from './lazy.js';
import type { OutcomeTransform } from './outcome-transform.js';
import { createPromiseRelay, type CreateStandIn } from './promise-relay.js';
import { toNative } from './to-native.js';

/**
 * Maps a stand-in to its original promise. If a method returns the stand-in of another hooked call,
 * the new stand-in forwards directly to that original, so that proxies never nest.
 */
const originals = share('promises', new WeakMap<object, WatchedPromise>());

/**
 * Returns a Bluebird promise with the transformed outcome. Cancelling this stand-in should cancel
 * `source` too. Bluebird cancels `source` only when all of its consumers are cancelled, so this
 * function adds just one consumer.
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
  function passToHooks(settled: Promise<unknown>): Promise<unknown> {
    // After a cancellation, this function can run a second time. The second outcome is ignored, and
    // must not be reported as an unhandled rejection.
    settled.catch(ignore);
    resolveOutcome(settled);
    resolveOutcome = ignore;
    return transformed;
  }

  // The source may override `then` and return another kind of promise, so convert the result to a
  // Bluebird promise.
  const afterHooks = (source.constructor as PromiseConstructor).resolve(
    source.then(
      (value) => passToHooks(NativePromise.resolve(value)),
      (error) => passToHooks(NativePromise.reject(error)),
    ),
  ) as BluebirdLike;
  // Bluebird skips the two handlers above after a cancellation, but still calls `finally`.
  const standIn = afterHooks.finally(() => {
    if (!afterHooks.isCancelled()) return;
    // Pass a CancellationError to the hooks, by calling `toNative` on a cancelled promise. `source`
    // is still pending if it has another consumer, but `afterHooks` is cancelled either way.
    passToHooks(toNative(source.isPending() ? afterHooks : source));
    // The stand-in is still pending if other code has cancelled `source`. It then waits for the
    // hooks, and gets their outcome.
    if (!standIn.isCancelled()) return transformed;
  }) as BluebirdLike;

  const keys = ownMemberKeys(source).filter((key) => !isBluebirdInternalKey(key));
  if (keys.length) {
    const silence = (): void => standIn.suppressUnhandledRejections();
    const inner = originals.get(source);
    // If `source` is itself a stand-in, forward to its original promise, unless a hook has added a
    // member to `source` that the original lacks.
    const innerHasAllKeys = inner && keys.every((key) => key in inner.original);
    const memberSource = innerHasAllKeys ? inner : { original: source, outcome, start: ignore };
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

  // `inner` is defined if `promise` is itself a stand-in. In that case transform the outcome of
  // `promise`, because `watched.outcome` has not passed through the inner call's hooks.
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
  if (isLazyPromise(promise)) lazyStandIns.set(standIn, forCaller);
  originals.set(standIn, watched);
  return standIn;
}
