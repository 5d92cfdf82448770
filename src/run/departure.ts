// A caller may leave without failing its call, as the consumer of an iteration does. An around hook
// that would run the method again learns of that by its signal. One that is only finishing, with a
// commit for instance, must not. Nothing tells the two apart but what the hook has done so far.
import { abortError } from '../primitives/signals.js';
import { entryOf, isObject } from '../primitives/values.js';
import type { Layer } from './frame.js';
import { fail, type Scope } from './scope.js';

interface Caller {
  readonly hasLeft: boolean;
  readonly hasReturned: boolean;
  hasThrown(error: unknown): boolean;
}

/** What is known of one run of an around hook. It fails, with its signals, when the hook is told. */
interface History extends Scope {
  /** How its latest `next` has ended. */
  last?: 'result' | 'error';
  /** Whether it has called `next` after a result. */
  polls?: boolean;
}

export class Departure {
  readonly #label: string;
  readonly #caller: Caller;
  readonly #histories = new WeakMap<Layer, History>();
  /** The hooks whose `next` has ended, and that may call it again. */
  readonly #pausing = new Set<Layer>();
  #reason: Error | undefined;

  constructor(label: string, caller: Caller) {
    this.#label = label;
    this.#caller = caller;
  }

  /** A hook that begins after another has been told is part of a retry, and is told from the start. */
  historyOf(layer: Layer): History {
    return entryOf(this.#histories, layer, () => ({ failed: !!this.#reason, error: this.#reason }));
  }

  noteNext(layer: Layer): void {
    const history = this.historyOf(layer);
    history.polls ||= history.last === 'result';
    this.#pausing.delete(layer);
    if (this.#caller.hasLeft && history.last) this.#tell(layer);
  }

  noteResult(layer: Layer): void {
    const history = this.historyOf(layer);
    history.last = 'result';
    if (history.polls || !this.#caller.hasLeft) this.#pause(layer);
  }

  /** An error that comes of the leaving itself is no sign of a retry. */
  noteError(layer: Layer, error: unknown): void {
    const history = this.historyOf(layer);
    history.last = 'error';
    const comesOfLeaving = this.#caller.hasThrown(error) || this.hasCaused(error);
    if (history.polls || !comesOfLeaving) this.#pause(layer);
  }

  /** Tells the hooks that pause, if the caller has left. */
  announce(): void {
    for (const layer of this.#pausing) {
      if (layer.status !== 'running') this.#pausing.delete(layer);
      else if (this.#isDue(this.historyOf(layer))) this.#tell(layer);
    }
  }

  /** Whether the error is only a hook's answer to being told. A failed undo makes it more than that. */
  hasCaused(error: unknown): boolean {
    if (!this.#reason) return false;
    const chain = new Set<unknown>([error]);
    for (const link of chain) {
      if (isObject(link) && !(link instanceof AggregateError)) chain.add((link as Error).cause);
    }
    return chain.has(this.#reason);
  }

  /** A stream reads ahead and leaves by `throw`, so that even a `break` may come during a commit. */
  #isDue({ last, polls }: History): boolean {
    const { hasLeft, hasReturned } = this.#caller;
    return polls || last === 'error' ? hasLeft : hasReturned;
  }

  #pause(layer: Layer): void {
    this.#pausing.add(layer);
    this.announce();
  }

  #tell(layer: Layer): void {
    this.#reason ??= abortError(`The consumer of ${this.#label} has left.`);
    fail(this.historyOf(layer), this.#reason);
  }
}
