// How a sync call learns the outcome of the thenable that its method returned, and still returns
// the same kind of thing. No other library's constructor is called: many take other arguments.
import { isBluebird, NativePromise, toNative, type BluebirdLike } from '../primitives/promises.js';
import { ignore } from '../primitives/values.js';
import { guardLike } from './guard.js';
import { isBuilder, isPromise, isUnextended, ownMemberKeys, startBuilder } from './kinds.js';
import { standInFor } from './stand-in.js';

/** Takes an outcome, and gives the one that the caller should see. */
interface Handlers {
  onValue(value: unknown): unknown;
  onError(error: unknown): unknown;
}

const pipe = (promise: Promise<unknown>, { onValue, onError }: Handlers): Promise<unknown> =>
  promise.then(onValue, onError);

/**
 * Runs the hooks on the first outcome only, and under the caller's AsyncLocalStorage store, whoever
 * delivers it. A builder that is run again gives its own outcome, unless it repeats the first.
 */
function once(hooks: Handlers): Handlers {
  let gate: Handlers;
  let first: { handler: keyof Handlers; value: unknown } | undefined;
  const opened = new NativePromise((onValue, onError) => {
    gate = { onValue, onError };
  });
  const hooked = pipe(opened, hooks);

  function deliver(handler: keyof Handlers, value: unknown): unknown {
    first ??= { handler, value };
    gate[handler](value);
    if (handler === first.handler && Object.is(value, first.value)) return hooked;
    const replay = (): unknown => (handler === 'onError' ? NativePromise.reject(value) : value);
    return hooked.then(replay, replay);
  }
  return {
    onValue: (value) => deliver('onValue', value),
    onError: (error) => deliver('onError', error),
  };
}

/** One unbranched chain, since Bluebird passes `cancel()` up only when every consumer has asked. */
function followBluebird(source: BluebirdLike, handlers: Handlers): Promise<unknown> {
  const followed = pipe(source, handlers).finally(() => {
    if (!source.isCancelled()) return;
    const outcome = pipe(toNative(source), handlers);
    // If someone else has cancelled the method's promise, the call fails.
    if (!followed.isCancelled()) return outcome;
    outcome.catch(ignore);
  }) as BluebirdLike;
  return followed;
}

function followPromise(promise: PromiseLike<unknown>, handlers: Handlers): unknown {
  if (!isPromise(promise)) return pipe(toNative(promise), handlers);
  if (!ownMemberKeys(promise).length) {
    if (isBluebird(promise)) return guardLike(promise, followBluebird(promise, handlers));
    if (isUnextended(promise)) return guardLike(promise, pipe(promise, handlers));
  }
  const followed = pipe(toNative(promise), handlers);
  // A caller that uses a member may learn of a failure through that, and never call `then`.
  return standInFor(promise, { start: () => followed, onUse: () => void followed.catch(ignore) });
}

function followAny(thenable: PromiseLike<unknown>, handlers: Handlers): unknown {
  if (!isBuilder(thenable)) return followPromise(thenable, handlers);
  return standInFor(thenable, {
    start: () => pipe(startBuilder(thenable), handlers),
    follow: (chained) => followAny(chained, handlers),
  });
}

/** Returns what stands for the thenable, and settles after the hooks have seen its outcome. */
export const follow = (thenable: PromiseLike<unknown>, hooks: Handlers): unknown =>
  followAny(thenable, once(hooks));
