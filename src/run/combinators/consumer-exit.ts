// A caller may leave without failing its call, as the consumer of an iteration does. An around hook
// that would run the method again learns of that by its signal. One that is only finishing, with a
// commit for instance, must not. Nothing tells the two apart but what the hook has done so far.
import { abortError } from '../../primitives/signals.js';
import { getOrCreate, isObject } from '../../primitives/values.js';
import { CallLocal } from '../state/call-local.js';
import type { Call, Layer } from '../state/frame.js';
import { fail, type Scope } from '../state/scope.js';

interface Consumer {
  readonly hasLeft: boolean;
  readonly hasReturned: boolean;
  hasThrown(error: unknown): boolean;
}

/** What is known of one run of an around hook. It fails, with its signals, when the hook is told. */
interface AroundHookState extends Scope {
  /** How its latest `next` has ended. */
  lastRun?: 'result' | 'error';
  /** Whether it has called `next` after a result. */
  polls?: boolean;
}

/** Node's timers give a reason as the cause. Of several errors, one may be an undo's, and count. */
function isCausedBy(error: unknown, reason: Error, outer: readonly unknown[] = []): boolean {
  if (error === reason) return true;
  if (!isObject(error) || outer.includes(error)) return false;
  const causes = error instanceof AggregateError ? error.errors : [(error as Error).cause];
  return !!causes.length && causes.every((cause) => isCausedBy(cause, reason, [...outer, error]));
}

export class ConsumerExit {
  readonly #label: string;
  readonly #consumer: Consumer;
  readonly #states = new WeakMap<Layer, AroundHookState>();
  /** The hooks that are between two runs, for all that is known. */
  readonly #betweenRuns = new Set<Layer>();
  #hasRunEnded = false;
  #reason: Error | undefined;

  constructor(label: string, consumer: Consumer) {
    this.#label = label;
    this.#consumer = consumer;
  }

  /** A hook that begins after a run has ended is part of a retry, and may be where that pauses. */
  stateOf(layer: Layer): AroundHookState {
    return getOrCreate(this.#states, layer, () => {
      if (this.#hasRunEnded) this.#betweenRuns.add(layer);
      return { failed: !!this.#reason, error: this.#reason };
    });
  }

  recordNext(layer: Layer): void {
    const state = this.stateOf(layer);
    state.polls ||= state.lastRun === 'result';
    this.#betweenRuns.delete(layer);
    if (this.#consumer.hasLeft && state.lastRun) this.#abort(layer);
  }

  recordResult(layer: Layer): void {
    const { polls } = this.#recordRunEnd(layer, 'result');
    if (polls || !this.#consumer.hasLeft) this.#markBetweenRuns(layer);
  }

  recordError(layer: Layer, error: unknown): void {
    const state = this.#recordRunEnd(layer, 'error');
    if (this.#consumer.hasThrown(error)) {
      // That is no sign of a retry.
      if (state.polls) this.#markBetweenRuns(layer);
    } else if (this.#consumer.hasLeft) {
      // A hook that stops for its signal then passes on this error, which must not be lost.
      fail(state, error);
    } else {
      this.#markBetweenRuns(layer);
    }
  }

  /** Tells the hooks that pause, if the caller has left. */
  abortWaitingHooks(): void {
    for (const layer of this.#betweenRuns) {
      if (layer.status !== 'running') this.#betweenRuns.delete(layer);
      else if (this.#shouldAbort(this.stateOf(layer))) this.#abort(layer);
    }
  }

  /** Whether the error is only a hook's answer to being told. */
  hasCaused(error: unknown): boolean {
    return !!this.#reason && isCausedBy(error, this.#reason);
  }

  #recordRunEnd(layer: Layer, lastRun: AroundHookState['lastRun']): AroundHookState {
    const state = Object.assign(this.stateOf(layer), { lastRun });
    this.#hasRunEnded = true;
    return state;
  }

  /** A stream reads ahead and leaves by `throw`, so that even a `break` may come during a commit. */
  #shouldAbort({ lastRun, polls }: AroundHookState): boolean {
    const mayBeCommitting = lastRun === 'result' && !polls;
    return mayBeCommitting ? this.#consumer.hasReturned : this.#consumer.hasLeft;
  }

  #markBetweenRuns(layer: Layer): void {
    this.#betweenRuns.add(layer);
    this.abortWaitingHooks();
  }

  #abort(layer: Layer): void {
    this.#reason ??= abortError(`The consumer of ${this.#label} has left.`);
    fail(this.stateOf(layer), this.#reason);
  }
}

const exits = new CallLocal<ConsumerExit>('exit');

/** For a call whose caller can leave before it is over. */
export function trackConsumerExit(call: Call, consumer: Consumer): void {
  exits.set(call, new ConsumerExit(call.plan.label, consumer));
}

export const consumerExitOf = (call: Call): ConsumerExit | undefined => exits.get(call);
