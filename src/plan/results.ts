// What is known of a method's results. While one may be a builder, the call's promise is guarded.
import { share } from '../primitives/realm.js';
import { isAsyncFunction, type Fn } from '../primitives/values.js';

/** `'unknown'` is the promise of another call, which may yet turn out to stand for a builder. */
export type ResultKind = 'builder' | 'unknown' | 'other';

/** By method, so that neither a new plan nor another owner's has to find out again. */
const builderMethods = share('builder methods', new WeakSet<Fn>());

export class Results {
  readonly #method: Fn;
  /** The latest kind, but a builder is never forgotten. */
  #kind: ResultKind;

  constructor(method: Fn) {
    this.#method = method;
    this.#kind = isAsyncFunction(method) ? 'other' : 'unknown';
  }

  get mayBeBuilder(): boolean {
    return this.#kind !== 'other' || builderMethods.has(this.#method);
  }

  /** Learns from what the method has returned. */
  note(kind: ResultKind): void {
    if (kind === 'builder') builderMethods.add(this.#method);
    if (this.#kind !== 'builder') this.#kind = kind;
  }

  /** An around hook has returned one in the method's place. That says nothing of other plans. */
  noteBuilderOfHook(): void {
    this.#kind = 'builder';
  }
}
