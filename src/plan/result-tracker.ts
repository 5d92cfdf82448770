// What is known of a method's results. While one may be a builder, the call's promise is guarded.
// One that is of no use in a promise is warned of.
import { share } from '../primitives/shared-state.js';
import { getOrCreate, isAsyncFunction, isObject, sourceOf, type Fn } from '../primitives/values.js';
import type { Registry } from '../registry/registry.js';
import { warnOfStyle } from './warnings.js';

/** `'unknown'` is the promise of another call, which may yet turn out to stand for a builder. */
export type ResultKind = 'builder' | 'unknown' | 'other';

/** A plan holds its method's, since to look that up would add to every call. */
interface ResultHistory {
  /** By its tag, which a proxy or a wrapper may have too, and then return anything. */
  readonly seemsAsync: boolean;
  readonly isAsync: boolean;
  hasReturnedBuilder: boolean;
}

/** By method, so that neither a new plan nor another owner's has to find out again. */
const histories = share('results', new WeakMap<Fn, ResultHistory>());

function createHistory(method: Fn): ResultHistory {
  const seemsAsync = isAsyncFunction(method);
  const isAsync = seemsAsync && /^async\b/.test(sourceOf(method));
  return { seemsAsync, isAsync, hasReturnedBuilder: false };
}

/** By the key that libraries agree on, or the engine's own. `in` runs no getter. */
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
  /** Whether the method always gives a new native promise. Not to examine that saves a tenth of a call. */
  readonly isAsyncMethod: boolean;
  readonly #history: ResultHistory;
  /** The latest kind, but a builder is never forgotten. */
  #kind: ResultKind;
  /** Until it has been warned of: the nearest registry of a chain that has no style. */
  #registryToWarnOf: Registry | undefined;

  constructor(method: Fn, registryToWarnOf: Registry | undefined) {
    this.#registryToWarnOf = registryToWarnOf;
    this.#history = getOrCreate(histories, method, () => createHistory(method));
    this.isAsyncMethod = this.#history.isAsync;
    this.#kind = this.#history.seemsAsync ? 'other' : 'unknown';
  }

  get mayBeBuilder(): boolean {
    return this.#kind !== 'other' || this.#history.hasReturnedBuilder;
  }

  /** Learns from what the method has returned. */
  record(kind: ResultKind): void {
    if (kind === 'builder') this.#history.hasReturnedBuilder = true;
    if (this.#kind !== 'builder') this.#kind = kind;
  }

  /** Learns from a result that is no thenable, and that the caller is to get in a promise. */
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

  /** An around hook has returned one in the method's place. That says nothing of other plans. */
  recordBuilderFromHook(): void {
    this.#kind = 'builder';
  }
}
