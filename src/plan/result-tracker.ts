// Learns what kind of result a method returns, for two purposes. If the method may return a
// builder, the call's promise needs a guard (see `thenables/guard.ts`), and guards are slow. And if
// the method returns a value that is useless inside a promise, such as a boolean, the user gets a
// warning.
import { share } from '../primitives/shared-state.js';
import { getOrCreate, isAsyncFunction, isObject, sourceOf, type Fn } from '../primitives/values.js';
import type { Registry } from '../registry/registry.js';
import { warnOfStyle } from './warnings.js';

/** `'guarded'` is the promise of another hooked call, whose method may still return a builder. */
export type ResultKind = 'builder' | 'guarded' | 'other';

/**
 * What is known about one method. Each tracker keeps a reference, to avoid a lookup in every call.
 */
interface ResultHistory {
  /**
   * The function has the tag `'AsyncFunction'`. A proxy or a wrapper can have that tag and return
   * anything.
   */
  readonly seemsAsync: boolean;
  /** The function's source confirms that it is an async function. */
  readonly isAsync: boolean;
  hasReturnedBuilder: boolean;
}

/**
 * The histories are stored by method, so that a new plan does not have to learn the same facts
 * again.
 */
const histories = share('results', new WeakMap<Fn, ResultHistory>());

function createHistory(method: Fn): ResultHistory {
  const seemsAsync = isAsyncFunction(method);
  const isAsync = seemsAsync && /^async\b/.test(sourceOf(method));
  return { seemsAsync, isAsync, hasReturnedBuilder: false };
}

/**
 * Whether the value looks like an RxJS Observable or a built-in one. This uses `in`, which runs no
 * getter.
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
   * The wrapper's registry if the method has no style. It is undefined after the warning has been
   * printed.
   */
  #registryToWarnOf: Registry | undefined;

  constructor(method: Fn, registryToWarnOf: Registry | undefined) {
    this.#registryToWarnOf = registryToWarnOf;
    this.#history = getOrCreate(histories, method, () => createHistory(method));
    this.isAsyncMethod = this.#history.isAsync;
    this.#kind = this.#history.seemsAsync ? 'other' : undefined;
  }

  get mayBeBuilder(): boolean {
    return this.#kind !== 'other' || this.#history.hasReturnedBuilder;
  }

  /** Records the kind of the thenable that the method has returned. */
  record(kind: ResultKind): void {
    if (kind === 'builder') this.#history.hasReturnedBuilder = true;
    if (this.#kind !== 'builder') this.#kind = kind;
  }

  /**
   * Records a result that is not a thenable, and warns if the caller cannot use it inside a
   * promise.
   */
  recordPlainValue(value: unknown): void {
    this.record('other');
    const registry = this.#registryToWarnOf;
    if (!registry) return;
    if (typeof value === 'boolean') this.#warn(registry, 'returns a boolean');
    else if (isObject(value) && isObservable(value)) this.#warn(registry, 'returns an Observable');
  }

  #warn(registry: Registry, reason: string): void {
    this.#registryToWarnOf = undefined;
    warnOfStyle(registry, reason, 'value');
  }

  /**
   * Records that an around hook has returned a builder. This affects only this plan, since other
   * plans of the method may not have that hook.
   */
  recordBuilderFromHook(): void {
    this.#kind = 'builder';
  }
}
