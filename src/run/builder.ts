// A builder is a thenable that starts its work when `then` is called, and can be configured until
// then: a database query, say. Touching `then` early runs `delete` before `where` has been added.
import { isNative, isThenable, NativePromise, toNative } from '../primitives/promises.js';
import { methodKeysOf } from '../primitives/properties.js';
import { REALM } from '../primitives/realm.js';
import { spell } from '../primitives/refuse.js';
import { ignore, isFunction, type Hash } from '../primitives/values.js';
import { hasStopped, type Call } from './call.js';
import { fail, type Scope } from './scope.js';

export const PROMISE_METHODS: readonly unknown[] = ['then', 'catch', 'finally'];

/** Whether it comes from a promise library, or from the engine. */
export const isPromise = (thenable: PromiseLike<unknown>): boolean =>
  thenable instanceof NativePromise ||
  isFunction((thenable.constructor as Partial<PromiseConstructor> | undefined)?.resolve);

export function isBuilder(value: unknown): boolean {
  if (!isThenable(value) || isPromise(value)) return false;
  for (const key of methodKeysOf(value)) if (!PROMISE_METHODS.includes(key)) return true;
  return false;
}

/** A hook such as `(query) => query.where(…)` returns what it was given, and must not run that. */
export const isGivenBuilder = (value: unknown, call: Call, args: readonly unknown[]): boolean =>
  (value === call.receiver || args.includes(value)) && isBuilder(value);

/** Lets go of a thenable: its rejection makes no noise, and a builder is not started. */
export function abandon(thenable: PromiseLike<unknown>): void {
  if (!isBuilder(thenable)) toNative(thenable).catch(ignore);
}

export const startBuilder = (builder: PromiseLike<unknown>): Promise<unknown> =>
  new NativePromise((resolve, reject) => builder.then(resolve, reject));

/** A builder that an asynchronous call will start in a microtask. */
export interface UnstartedBuilder {
  readonly builder: object;
  /** Fails the call in place of starting it. Returns the error. */
  refuse(member: PropertyKey): TypeError;
}

/** A method may pass on the guarded promise of another hooked call, as with `super`. */
export const unstartedIn = (thenable: object): UnstartedBuilder | undefined =>
  (thenable as { [REALM]?: UnstartedBuilder })[REALM];

function startLater(builder: PromiseLike<unknown>, call: Call, scope: Scope): Promise<unknown> {
  call.unstarted = {
    builder,
    refuse(member) {
      const error = new TypeError(
        `Cannot call ${spell(member)}() on the result of ${call.plan.label}: a hook has made it a promise. Give each of its hooks sync: true.`,
      );
      // The whole call, so that no around hook tries again.
      fail(call.root ?? scope, error);
      return error;
    },
  };
  return NativePromise.resolve().then(() => {
    if (hasStopped(call, scope)) throw scope.error;
    return startBuilder(builder);
  });
}

/** The native promise through which an asynchronous call waits for its result. */
export function awaitResult(
  thenable: PromiseLike<unknown>,
  call: Call,
  scope?: Scope,
): Promise<unknown> {
  const inner = unstartedIn(thenable);
  if (inner !== undefined) call.unstarted = inner;
  if (isNative(thenable)) return thenable;
  return isBuilder(thenable) ? startLater(thenable, call, scope ?? {}) : toNative(thenable);
}

/**
 * Makes the builder's methods throw on the promise that is returned in its place. They come from
 * the prototype, so that the promise stays a real one.
 */
export function guardPromise(promise: PromiseLike<unknown>, unstarted: UnstartedBuilder): void {
  const { builder } = unstarted;
  const guard = new Proxy(Object.create(Object.getPrototypeOf(promise)), {
    get(prototype, key) {
      if (key === REALM) return unstarted;
      if (key in prototype || !(key in builder)) return Reflect.get(prototype, key, promise);
      const member = (builder as Hash)[key];
      // A getter may chain too, as in `query.not.where(…)`.
      if (!isFunction(member)) return isBuilder(member) ? promise : undefined;
      return () => {
        // The caller gets the error here, and need not get it again from the promise.
        promise.then(undefined, ignore);
        throw unstarted.refuse(key);
      };
    },
  });
  Object.setPrototypeOf(promise, guard);
}
