// An asynchronous call returns a promise even if its method returns a builder, and the call starts
// the builder itself. Consider `await table.delete().where({ id })`. The promise has no `where`, so
// the caller gets an error, but the call would still delete every row.
//
// A guard prevents that. It records each unknown property that is read on the call's promise,
// meaning a property that the promise does not have. If the builder turns out to have one of those
// properties, the call fails without starting the builder.
import { NativePromise } from '../primitives/promises.js';
import { tryGet } from '../primitives/properties.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import { getOrCreate, ignore, isFunction, isString, type Fn } from '../primitives/values.js';
import { isBuilder, isMethod, isPromise } from './kinds.js';

/** Loggers and serialisers read these properties on any object, so they do not count as misuse. */
const READ_BY_LOGGERS: readonly string[] = ['toJSON', 'inspect'];

/**
 * Returns `'method'` for a method of the builder, and `'chain'` for a chaining property. A chaining
 * property returns a builder, as `not` does in `query.not.where(…)`.
 */
function kindOfMember(builder: object, key: string): 'method' | 'chain' | undefined {
  // A builder may be a proxy that throws for an unknown key.
  const member = tryGet(builder, key);
  if (isFunction(member)) return isMethod(member, key) ? 'method' : undefined;
  return isBuilder(member) ? 'chain' : undefined;
}

/** Records the unknown properties that are read on the promises of one call. */
export class BuilderGuard {
  /** The hooked method's name, for the error message. */
  readonly #label: string;
  /** Each unknown key that was read, and the promise on which it was read. */
  readonly #reads = new Map<string, PromiseLike<unknown>>();
  /**
   * The guards of inner hooked calls whose promises this call returns, as with
   * `return super.find()`.
   */
  readonly #inner = new Set<BuilderGuard>();
  #error: TypeError | undefined;
  /** True once the call has ended, and so can no longer start a builder. */
  isCallOver?: boolean;
  /** The builder that the method has returned, once it has returned one. */
  builder?: object;

  constructor(label: string) {
    this.#label = label;
  }

  /**
   * Passes all past and future reads to the guard of an inner call, because the inner call is the
   * one that would start the builder.
   */
  shareReadsWith(inner: BuilderGuard): void {
    if (inner === this) return;
    // Drop the guards of finished calls. An around hook may run the method any number of times, and
    // the set would keep growing.
    for (const earlier of this.#inner) {
      if (!earlier.isCallOver) break;
      this.#inner.delete(earlier);
    }
    this.#inner.add(inner);
    for (const [key, promise] of this.#reads) inner.recordRead(key, promise);
  }

  recordRead(key: string, promise: PromiseLike<unknown>): void {
    if (this.#reads.get(key) === promise) return;
    this.#reads.set(key, promise);
    for (const inner of this.#inner) inner.recordRead(key, promise);
  }

  /**
   * Returns the value that the caller gets for an unknown property of the promise:
   *
   * - For a method of the builder, a function that throws a helpful error.
   * - For a chaining property, the promise itself, so that `promise.not.where(…)` throws too.
   * - For any other key, or while no builder is known, undefined.
   */
  memberFor(key: string, promise: PromiseLike<unknown>): unknown {
    if (!this.builder) return [...this.#inner].at(-1)?.memberFor(key, promise);
    const kind = kindOfMember(this.builder, key);
    if (kind !== 'method') return kind && promise;
    return () => {
      throw this.#errorFor(key);
    };
  }

  /**
   * Returns the error with which the call must fail if one of the builder's methods or chaining
   * properties has been read on a promise. Returns undefined otherwise.
   */
  checkMisuse(builder: object): TypeError | undefined {
    const misuses = [...this.#reads].filter(([key]) => kindOfMember(builder, key));
    // Calling the builder's method on the promise throws, so the caller never awaits the promise.
    // Keep its rejection from being reported as unhandled.
    for (const [, promise] of misuses) promise.then(undefined, ignore);
    return misuses[0] && this.#errorFor(misuses[0][0]);
  }

  #errorFor(key: string): TypeError {
    return (this.#error ??= new TypeError(
      `Cannot call ${key}() on the result of ${this.#label}: a hook has made it a promise. Give each of its hooks sync: true.`,
    ));
  }
}

/** Maps each guarded promise to its guard. */
const guards = new WeakMap<object, BuilderGuard>();

/**
 * Returns the promise's guard, if it has one. `readThroughGuard` answers the read of `SHARED_KEY`.
 * Looking in `guards` would miss a guard that the other build (ESM or CommonJS) has attached.
 */
export const guardOf = (thenable: PromiseLike<unknown>): BuilderGuard | undefined =>
  // Check for a promise first, because a builder may be a proxy that returns a value for any key.
  isPromise(thenable) ? (thenable as { [SHARED_KEY]?: BuilderGuard })[SHARED_KEY] : undefined;

const wrappedMethods = new WeakMap<Fn, Fn>();

/**
 * Wraps a promise method, such as Bluebird's `timeout`, to guard the promise that it returns.
 *
 * In `.timeout(100).where(…)`, the caller means the builder's `timeout`, but gets Bluebird's.
 * `where` is then read on a new promise, and the guard must see that read too.
 */
const withGuardedResult = (method: Fn): Fn =>
  getOrCreate(
    wrappedMethods,
    method,
    () =>
      function (...args) {
        const result = Reflect.apply(method, this, args);
        const promise = this as PromiseLike<unknown>;
        return result instanceof promise.constructor
          ? copyGuard(promise, result as PromiseLike<unknown>)
          : result;
      },
  );

/** The `get` trap of a guarded promise's prototype. It reports each unknown key to the guard. */
function readThroughGuard(
  prototype: object,
  key: string | symbol,
  promise: PromiseLike<unknown>,
): unknown {
  const guard = guards.get(promise);
  if (key === SHARED_KEY) return guard;
  const member: unknown = Reflect.get(prototype, key, promise);
  if (!guard || !isString(key) || key in NativePromise.prototype) return member;
  if (key in prototype) {
    // Native promises lack this member, so it is a library's, such as Bluebird's `timeout`. A
    // leading underscore marks the library's private methods, which are not wrapped.
    return isFunction(member) && !key.startsWith('_') ? withGuardedResult(member) : member;
  }
  if (READ_BY_LOGGERS.includes(key)) return;
  guard.recordRead(key, promise);
  return guard.memberFor(key, promise);
}

/** Maps a real prototype to the proxy that guarded promises use in its place. */
const proxyPrototypes = new WeakMap<object, object>();

/**
 * Lets the guard see the properties that are read on the promise. A proxy is inserted as the
 * promise's prototype, so the promise itself remains a real promise.
 */
export function attachGuard(promise: PromiseLike<unknown>, guard: BuilderGuard): void {
  if (guardOf(promise)) return;
  const prototype: object = Object.getPrototypeOf(promise);
  const create = (): object => new Proxy(Object.create(prototype), { get: readThroughGuard });
  guards.set(promise, guard);
  Object.setPrototypeOf(promise, getOrCreate(proxyPrototypes, prototype, create));
}

/** Attaches the guard of `original`, if it has one, to `derived`. Returns `derived`. */
export function copyGuard<Derived extends PromiseLike<unknown>>(
  original: PromiseLike<unknown>,
  derived: Derived,
): Derived {
  const guard = guardOf(original);
  if (guard) attachGuard(derived, guard);
  return derived;
}
