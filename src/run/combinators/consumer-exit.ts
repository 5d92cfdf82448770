// A caller may leave without failing its call, as the consumer of an iteration does. An around hook
// that would run the method again learns of that by its signal. One that is only finishing, with a
// commit for instance, must not. Nothing tells the two apart but what the hook has done so far.
import { abortError } from '../../primitives/signals.js';
import { entryOf, isObject } from '../../primitives/values.js';
import { Slot } from '../state/call-local.js';
import type { Call, Layer } from '../state/frame.js';
import { fail, type Scope } from '../state/scope.js';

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

/** Node's timers give a reason as the cause. Of several errors, one may be an undo's, and count. */
function comesOf(error: unknown, reason: Error, outer: readonly unknown[] = []): boolean {
  if (error === reason) return true;
  if (!isObject(error) || outer.includes(error)) return false;
  const causes = error instanceof AggregateError ? error.errors : [(error as Error).cause];
  return !!causes.length && causes.every((cause) => comesOf(cause, reason, [...outer, error]));
}

export class Departure {
  readonly #label: string;
  readonly #caller: Caller;
  readonly #histories = new WeakMap<Layer, History>();
  /** The hooks that are between two runs, for all that is known. */
  readonly #pausing = new Set<Layer>();
  #hasRunEnded = false;
  #reason: Error | undefined;

  constructor(label: string, caller: Caller) {
    this.#label = label;
    this.#caller = caller;
  }

  /** A hook that begins after a run has ended is part of a retry, and may be where that pauses. */
  historyOf(layer: Layer): History {
    return entryOf(this.#histories, layer, () => {
      if (this.#hasRunEnded) this.#pausing.add(layer);
      return { failed: !!this.#reason, error: this.#reason };
    });
  }

  noteNext(layer: Layer): void {
    const history = this.historyOf(layer);
    history.polls ||= history.last === 'result';
    this.#pausing.delete(layer);
    if (this.#caller.hasLeft && history.last) this.#tell(layer);
  }

  noteResult(layer: Layer): void {
    const { polls } = this.#noteEnd(layer, 'result');
    if (polls || !this.#caller.hasLeft) this.#pause(layer);
  }

  noteError(layer: Layer, error: unknown): void {
    const history = this.#noteEnd(layer, 'error');
    if (this.#caller.hasThrown(error)) {
      // That is no sign of a retry.
      if (history.polls) this.#pause(layer);
    } else if (this.#caller.hasLeft) {
      // A hook that stops for its signal then passes on this error, which must not be lost.
      fail(history, error);
    } else {
      this.#pause(layer);
    }
  }

  /** Tells the hooks that pause, if the caller has left. */
  announce(): void {
    for (const layer of this.#pausing) {
      if (layer.status !== 'running') this.#pausing.delete(layer);
      else if (this.#isDue(this.historyOf(layer))) this.#tell(layer);
    }
  }

  /** Whether the error is only a hook's answer to being told. */
  hasCaused(error: unknown): boolean {
    return !!this.#reason && comesOf(error, this.#reason);
  }

  #noteEnd(layer: Layer, last: History['last']): History {
    const history = Object.assign(this.historyOf(layer), { last });
    this.#hasRunEnded = true;
    return history;
  }

  /** A stream reads ahead and leaves by `throw`, so that even a `break` may come during a commit. */
  #isDue({ last, polls }: History): boolean {
    const mayBeCommitting = last === 'result' && !polls;
    return mayBeCommitting ? this.#caller.hasReturned : this.#caller.hasLeft;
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

const departures = new Slot<Departure>('departure');

/** For a call whose caller can leave before it is over. */
export function expectDeparture(call: Call, caller: Caller): void {
  departures.set(call, new Departure(call.plan.label, caller));
}

export const departureOf = (call: Call): Departure | undefined => departures.get(call);
