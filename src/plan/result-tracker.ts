// Learns what kind of result a method returns, for two purposes:
//
//   - To avoid guards, which are slow. A call's promise needs a guard only if the method may return
//     a builder (see `thenables/guard.ts`).
//   - To warn of an unwanted promise. By default, hooking a method makes it return a promise. A
//     promise is always truthy, so it breaks a caller that expects a boolean.
import { share } from '../primitives/shared-state.js';
import {
  getOrCreate,
  isAsyncFunction,
  isBoolean,
  isObject,
  sourceOf,
  type Fn,
} from '../primitives/values.js';
import type { Registry } from '../registry/registry.js';
import { warnOfUnwantedPromise } from './warnings.js';

/**
 * What a method has returned:
 *
 *   - `'builder'`: a builder, such as a Knex query.
 *   - `'guarded'`: the promise of another hooked call, if that promise has a guard.
 *   - `'other'`: any other promise or value.
 */
export type ResultKind = 'builder' | 'guarded' | 'other';

/**
 * What is known about one method, shared by the trackers of all its plans. Each tracker keeps a
 * reference to the history, so that calls need not look it up in `histories`.
 */
interface ResultHistory {
  /**
   * True if the method certainly returns a promise: it has the tag of an async function, and its
   * source starts with `async`. A proxy or an ordinary function can have that tag too.
   */
  readonly isAsync: boolean;
  hasReturnedBuilder?: true;
}

/**
 * The histories are stored by method, so that a new plan does not have to learn the same facts
 * again.
 */
const histories = share('results', new WeakMap<Fn, ResultHistory>());

const createHistory = (method: Fn): ResultHistory => ({
  isAsync: isAsyncFunction(method) && /^async\b/.test(sourceOf(method)),
});

/**
 * Whether the value looks like an RxJS Observable or a built-in Observable. Properties are tested
 * with `in` where possible, because `in` runs no getter.
 */
function isObservable(value: object): boolean {
  try {
    if (!('subscribe' in value)) return false;
    const { observable = '@@observable' } = Symbol as { observable?: symbol };
    return (
      observable in value || '@@observable' in value || value.constructor.name === 'Observable'
    );
  } catch {
    // A proxy that throws must not fail the call.
    return false;
  }
}

/** Records the results of the calls of one plan. */
export class ResultTracker {
  /**
   * True if the method always returns a native promise. Calls then skip examining the result, which
   * makes them 10% faster.
   */
  readonly isAsyncMethod: boolean;
  readonly #history: ResultHistory;
  /**
   * The kind of the latest result, or undefined before the first. Once it is `'builder'`, it stays
   * so.
   */
  #kind: ResultKind | undefined;
  /**
   * The registry of the wrapper that a warning would be about. It is undefined if no warning is
   * needed: the method has a style, this tracker has already warned, or it tracks the function that
   * was passed as `callWith`'s option `core`.
   */
  #registryToWarnOf: Registry | undefined;

  constructor(method: Fn, registryToWarnOf?: Registry) {
    this.#registryToWarnOf = registryToWarnOf;
    this.#history = getOrCreate(histories, method, () => createHistory(method));
    this.isAsyncMethod = this.#history.isAsync;
    this.#kind = isAsyncFunction(method) ? 'other' : undefined;
  }

  /**
   * Whether the next call may return a builder, and so needs a guard. Before the first result, this
   * is true for every method that does not seem to be an async function.
   */
  get mayBeBuilder(): boolean {
    return this.#kind !== 'other' || !!this.#history.hasReturnedBuilder;
  }

  /** Records the kind of result that the method has returned. */
  record(kind: ResultKind): void {
    if (kind === 'builder') this.#history.hasReturnedBuilder = true;
    if (this.#kind !== 'builder') this.#kind = kind;
  }

  /**
   * Records a result that is not a thenable. If the method has no style, a boolean or an Observable
   * causes a warning, because the caller is unlikely to expect either inside a promise.
   */
  recordValue(value: unknown): void {
    this.record('other');
    const registry = this.#registryToWarnOf;
    if (!registry) return;
    const isUnexpected = isBoolean(value) || (isObject(value) && isObservable(value));
    if (!isUnexpected) return;
    this.#registryToWarnOf = undefined;
    const reason = `returns ${isBoolean(value) ? 'a boolean' : 'an Observable'}`;
    warnOfUnwantedPromise(registry, reason, 'value');
  }

  /**
   * Records that an around hook has returned a builder. This affects only this plan, since other
   * plans of the method may not have that hook.
   */
  recordHookBuilder(): void {
    this.#kind = 'builder';
  }
}
