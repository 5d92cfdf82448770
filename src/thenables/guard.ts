// An asynchronous call returns a promise in place of its method's builder, and starts the builder
// itself. A caller who tries to configure it is about to fail, and the builder must not run as it is.
import { NativePromise } from '../primitives/promises.js';
import { tryGet } from '../primitives/properties.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import { getOrCreate, ignore, isFunction, isString, type Fn } from '../primitives/values.js';
import { isBuilder, isMethod, isPromise } from './kinds.js';

/** Loggers and serialisers look for these on any object. */
const READ_BY_LOGGERS: readonly string[] = ['toJSON', 'inspect'];

/** What a builder's member is good for. A getter may chain too, as in `query.not.where(…)`. */
function kindOfMember(builder: object, key: string): 'method' | 'chain' | undefined {
  // A builder may be a proxy that throws for an unknown key.
  const member = tryGet(builder, key);
  if (isFunction(member)) return isMethod(member, key) ? 'method' : undefined;
  return isBuilder(member) ? 'chain' : undefined;
}

/** Watches the promises of one call for keys that are read on them, and that promises lack. */
export class BuilderGuard {
  readonly #label: string;
  /** Each such key, and the promise on which it was read. */
  readonly #reads = new Map<string, PromiseLike<unknown>>();
  /** The guards of the calls whose promises this call passes on, as with `super`. */
  readonly #inner = new Set<BuilderGuard>();
  #builder: object | undefined;
  #error: TypeError | undefined;
  /** Whether its call is over, and so starts no builder any more. */
  isCallOver = false;

  constructor(label: string) {
    this.#label = label;
  }

  /** Takes note of the builder that the call's promises stand for. */
  setBuilder(builder: object): void {
    this.#builder = builder;
  }

  /** Shares what is read, and has been, with the guard of another call. */
  shareReadsWith(inner: BuilderGuard): void {
    if (inner === this) return;
    // A hook may run the method for ever.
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

  /** What a promise gives for a key that it lacks. */
  memberFor(key: string, promise: PromiseLike<unknown>): unknown {
    if (!this.#builder) return [...this.#inner].at(-1)?.memberFor(key, promise);
    const kind = kindOfMember(this.#builder, key);
    if (kind !== 'method') return kind && promise;
    return () => {
      throw this.#errorFor(key);
    };
  }

  /** The error to fail with in place of starting the builder, if anyone has tried to configure it. */
  misuseErrorFor(builder: object): TypeError | undefined {
    const attempts = [...this.#reads].filter(([key]) => kindOfMember(builder, key));
    // Whoever tried gets an error from that, and is not going to wait for the promise.
    for (const [, promise] of attempts) promise.then(undefined, ignore);
    return attempts[0] && this.#errorFor(attempts[0][0]);
  }

  #errorFor(key: string): TypeError {
    return (this.#error ??= new TypeError(
      `Cannot call ${key}() on the result of ${this.#label}: a hook has made it a promise. Give each of its hooks sync: true.`,
    ));
  }
}

const guards = new WeakMap<object, BuilderGuard>();

/** The guard of a promise, whichever copy of this code has protected it. */
export const guardOf = (thenable: PromiseLike<unknown>): BuilderGuard | undefined =>
  // A builder may be a proxy that gives something for any key.
  isPromise(thenable) ? (thenable as { [SHARED_KEY]?: BuilderGuard })[SHARED_KEY] : undefined;

const derivingMethods = new WeakMap<Fn, Fn>();

/** Bluebird and builders share names, so `.timeout(100).where(…)` reads on a derived promise. */
const guardingResult = (method: Fn): Fn =>
  getOrCreate(
    derivingMethods,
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

function read(prototype: object, key: string | symbol, promise: PromiseLike<unknown>): unknown {
  const guard = guards.get(promise);
  if (key === SHARED_KEY) return guard;
  const member: unknown = Reflect.get(prototype, key, promise);
  if (!guard || !isString(key) || key in NativePromise.prototype) return member;
  if (key in prototype) {
    return isFunction(member) && !key.startsWith('_') ? guardingResult(member) : member;
  }
  if (READ_BY_LOGGERS.includes(key)) return;
  guard.recordRead(key, promise);
  return guard.memberFor(key, promise);
}

const watchingPrototypes = new WeakMap<object, object>();

/** Lets the guard see what is read on the promise: through its prototype, so it stays a real one. */
export function attachGuard(promise: PromiseLike<unknown>, guard: BuilderGuard): void {
  if (guardOf(promise)) return;
  const prototype: object = Object.getPrototypeOf(promise);
  const create = (): object => new Proxy(Object.create(prototype), { get: read });
  guards.set(promise, guard);
  Object.setPrototypeOf(promise, getOrCreate(watchingPrototypes, prototype, create));
}

/** Protects a promise that is passed on in place of another, if that one is protected. */
export function copyGuard<Derived extends PromiseLike<unknown>>(
  original: PromiseLike<unknown>,
  derived: Derived,
): Derived {
  const guard = guardOf(original);
  if (guard) attachGuard(derived, guard);
  return derived;
}
