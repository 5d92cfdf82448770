// How a sync call learns the outcome of the thenable that its method returned, and still returns
// the same kind of thing.
import { callThen, isThenable, NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { reasonOf } from '../primitives/signals.js';
import { ignore, isFunction, isString, type Key } from '../primitives/values.js';
import { followPromise } from './follow-promise.js';
import { standInFor } from './forward-members.js';
import { isBuilder, isPromise } from './kinds.js';
import type { Passage } from './outcome-transform.js';
import { joinRoutes, routeOf, travel, type Route } from './pipeline.js';
import { toNative } from './to-native.js';

/** What a stand-in stands for. That is never another stand-in: their routes are joined instead. */
interface Followed {
  readonly builder: PromiseLike<unknown>;
  readonly route: Route;
}

const standIns = share('stand-ins', new WeakMap<object, Followed>());

/** Rejects in place of starting a builder. A stand-in's hooks learn of that, and so are undone. */
export function giveUp(builder: object, reason: unknown): Promise<unknown> {
  const rejected = NativePromise.reject(reason);
  const followed = standIns.get(builder);
  return followed ? travel(followed.route, rejected) : rejected;
}

/** These describe a builder or stop it. Any other method may start it. */
const HARMLESS: readonly Key[] = ['toJSON', 'toSQL', 'inspect', 'abort', 'cancel'];

const isHarmless = (key: Key): boolean =>
  isString(key) ? key in Object.prototype || HARMLESS.includes(key) : key !== Symbol.asyncIterator;

function followBuilder({ builder, route }: Followed): object {
  const abortedSignal = (): AbortSignal | undefined => route.signals.find(({ aborted }) => aborted);

  function start(): Promise<unknown> {
    const signal = abortedSignal();
    return signal ? giveUp(standIn, reasonOf(signal)) : travel(route, callThen(builder));
  }

  function call(perform: () => unknown, args: unknown[], key: Key): unknown {
    const signal = abortedSignal();
    if (!signal || isHarmless(key)) return perform();
    // Whether the method configures or runs, the caller ends up awaiting the stand-in.
    if (isString(key) && !args.some(isFunction)) return standIn;
    // Unless it is waiting for a callback or an iterator.
    start().catch(ignore);
    throw reasonOf(signal);
  }

  const replace = (given: object): unknown => (isThenable(given) ? followOn(given, route) : given);
  const standIn = standInFor(builder, { call, replace }, start);
  standIns.set(standIn, { builder, route });
  return standIn;
}

function followOn(thenable: PromiseLike<unknown>, route: Route): object {
  const inner = standIns.get(thenable);
  if (inner) {
    return followBuilder({ builder: inner.builder, route: joinRoutes(inner.route, route) });
  }
  if (isBuilder(thenable)) return followBuilder({ builder: thenable, route });
  const pass: Passage = (outcome) => travel(route, outcome);
  return isPromise(thenable) ? followPromise(thenable, pass, follow) : pass(toNative(thenable));
}

/**
 * Returns what stands for the thenable, and whose outcomes take the passage. Once the signal has
 * aborted, a builder no longer starts.
 */
export const follow = (
  thenable: PromiseLike<unknown>,
  pass: Passage,
  signal?: AbortSignal,
): object => followOn(thenable, routeOf(pass, signal));
