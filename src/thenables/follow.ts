// How a sync call learns the outcome of the thenable that its method returned, and still returns
// the same kind of thing. No other library's constructor is called: many take other arguments.
import {
  isBluebird,
  isThenable,
  NativePromise,
  toNative,
  type BluebirdLike,
} from '../primitives/promises.js';
import { share } from '../primitives/realm.js';
import { reasonOf } from '../primitives/signals.js';
import { ignore, isFunction, isString, type Key } from '../primitives/values.js';
import { guardLike } from './guard.js';
import {
  isBluebirdsOwn,
  isBuilder,
  isPromise,
  isUnextended,
  ownMemberKeys,
  startBuilder,
} from './kinds.js';
import { lendMembers, standInFor } from './members.js';
import type { Passage } from './passage.js';
import { relayForPromise } from './promise-relay.js';

/** One unbranched chain, since Bluebird passes `cancel()` up only when every consumer has asked. */
function followBluebird(source: BluebirdLike, pass: Passage): BluebirdLike {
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
    lendMembers(source, keys, followed, relayForPromise({ outcome, passed, silence }, follow));
  }
  return followed;
}

function followPromise(promise: PromiseLike<unknown>, pass: Passage): object {
  if (isBluebird(promise)) return guardLike(promise, followBluebird(promise, pass));
  const isPlain = isUnextended(promise) && !ownMemberKeys(promise).length;
  if (isPlain) return guardLike(promise, pass(promise));

  const outcome = toNative(promise);
  const passed = pass(outcome);
  // Members wait for `passed`, which must not count as handling a failure.
  const shown = passed.then();
  const silence = (): void => void shown.catch(ignore);
  return standInFor(promise, relayForPromise({ outcome, passed, silence }, follow), () => shown);
}

/** For each stand-in of a builder, what fails its call in place of a run. */
const failures = share('stand-ins', new WeakMap<object, (reason: unknown) => Promise<unknown>>());

/** Rejects in place of starting a builder. A stand-in's hooks learn of that, and so are undone. */
export const giveUp = (builder: object, reason: unknown): Promise<unknown> =>
  failures.get(builder)?.(reason) ?? NativePromise.reject(reason);

/** These describe a builder or stop it. Any other method may start it. */
const HARMLESS: readonly Key[] = ['toJSON', 'toSQL', 'inspect', 'abort', 'cancel'];

const isHarmless = (key: Key): boolean =>
  isString(key) ? key in Object.prototype || HARMLESS.includes(key) : key !== Symbol.asyncIterator;

function followBuilder(builder: PromiseLike<unknown>, pass: Passage, signal?: AbortSignal): object {
  const failWith = (reason: unknown): Promise<unknown> => pass(giveUp(builder, reason));
  const start = (): Promise<unknown> =>
    signal?.aborted ? failWith(reasonOf(signal)) : pass(startBuilder(builder));

  function call(perform: () => unknown, args: unknown[], key: Key): unknown {
    if (!signal?.aborted || isHarmless(key)) return perform();
    // Whether the method configures or runs, the caller ends up awaiting the stand-in.
    if (isString(key) && !args.some(isFunction)) return standIn;
    // Unless it is waiting for a callback or an iterator.
    start().catch(ignore);
    throw reasonOf(signal);
  }

  const replace = (given: object): unknown =>
    isThenable(given) ? follow(given, pass, signal) : given;
  const standIn = standInFor(builder, { call, replace }, start);
  failures.set(standIn, failWith);
  return standIn;
}

/**
 * Returns what stands for the thenable, and whose outcomes take the passage. Once the signal has
 * aborted, a builder no longer starts.
 */
export function follow(
  thenable: PromiseLike<unknown>,
  pass: Passage,
  signal?: AbortSignal,
): object {
  if (isBuilder(thenable)) return followBuilder(thenable, pass, signal);
  return isPromise(thenable) ? followPromise(thenable, pass) : pass(toNative(thenable));
}
