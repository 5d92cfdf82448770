// The consumer of an iteration can leave early, for example with `break`, which does not fail the
// call. Two kinds of around hook then need different treatment:
//
// - A hook that retries or polls must be stopped, so its signal is aborted.
// - A hook that is only finishing, for example by committing a transaction, should not be aborted.
//
// We cannot see which kind a hook is, so this file judges by the `next()` calls that it has made so
// far. In the usual case, `break` ends the hook's only `next()`, and the hook is not aborted.
//
// Below, a "run" is the work that one `next()` of an around hook starts. A hook is "between runs"
// if it seems to be waiting before it calls `next()`, as it does during the delay of a retry.
import { abortError } from '../../primitives/signals.js';
import { getOrCreate, isObject } from '../../primitives/values.js';
import { CallLocal } from '../state/call-local.js';
import type { Call, Layer } from '../state/frame.js';
import { fail, type Scope } from '../state/scope.js';

/** The code that reads from the iterator, such as a `for await` loop or a stream. */
interface Consumer {
  /**
   * True once the consumer has called `return()`, or a `throw()` that the iterator did not catch.
   */
  readonly hasLeft: boolean;
  /** True once the consumer has called `return()`. */
  readonly hasReturned: boolean;
  /** Whether the consumer passed this error to `throw()`. */
  hasThrown(error: unknown): boolean;
}

/**
 * The state of one running around hook. It is also a scope, so failing it aborts the hook's
 * signals.
 */
interface AroundHookState extends Scope {
  /** How the hook's latest `next()` ended. */
  lastOutcome?: 'result' | 'error';
  /** True if the hook has called `next()` again after a successful run. */
  polls?: boolean;
}

/**
 * Whether the error is the abort reason, or was caused by it. Node's timers, for example, throw an
 * error whose `cause` is the reason. An `AggregateError` counts only if all of its errors do,
 * because one of them may be a real failure of an undo.
 */
function isCausedBy(error: unknown, reason: Error, seen: readonly unknown[] = []): boolean {
  if (error === reason) return true;
  if (!isObject(error) || seen.includes(error)) return false;
  const causes = error instanceof AggregateError ? error.errors : [(error as Error).cause];
  return !!causes.length && causes.every((cause) => isCausedBy(cause, reason, [...seen, error]));
}

/**
 * Tracks the around hooks of one iteration, and decides which to abort when its consumer leaves.
 */
export class ConsumerExit {
  readonly #label: string;
  readonly #consumer: Consumer;
  readonly #states = new WeakMap<Layer, AroundHookState>();
  /** The hooks that are between runs. */
  readonly #betweenRuns = new Set<Layer>();
  /** True once any `next()` of any hook in this call has ended. */
  #hasNextEnded = false;
  /** The abort reason that all hooks share. It is undefined until `#abort` is first called. */
  #reason: Error | undefined;

  constructor(label: string, consumer: Consumer) {
    this.#label = label;
    this.#consumer = consumer;
  }

  /**
   * Returns the state of a layer, and creates that state on first use.
   *
   * A layer that starts after some `next()` has ended belongs to a retry by an enclosing hook. Such
   * a layer counts as between runs, because its hook may sleep before its first `next()`.
   */
  stateOf(layer: Layer): AroundHookState {
    return getOrCreate(this.#states, layer, () => {
      if (this.#hasNextEnded) this.#betweenRuns.add(layer);
      // Once `#abort` has aborted one layer, every new layer starts out aborted.
      return { failed: !!this.#reason, error: this.#reason };
    });
  }

  /** Records a call of `next()`. A hook that retries after the consumer has left is aborted. */
  recordNext(layer: Layer): void {
    const state = this.stateOf(layer);
    state.polls ||= state.lastOutcome === 'result';
    this.#betweenRuns.delete(layer);
    if (this.#consumer.hasLeft && state.lastOutcome) this.#abort(layer);
  }

  /**
   * Records that `next()` has succeeded. If the consumer is still reading, or the hook has polled
   * before, the hook may now be waiting to call `next()` again.
   */
  recordResult(layer: Layer): void {
    const { polls } = this.#recordNextEnd(layer, 'result');
    if (polls || !this.#consumer.hasLeft) this.#markBetweenRuns(layer);
  }

  /** Records that `next()` has failed, after which the hook may retry. */
  recordError(layer: Layer, error: unknown): void {
    const state = this.#recordNextEnd(layer, 'error');
    if (this.#consumer.hasThrown(error)) {
      // The consumer threw this error itself, so it does not suggest that the hook will retry.
      if (state.polls) this.#markBetweenRuns(layer);
    } else if (this.#consumer.hasLeft) {
      // Abort the hook to keep it from retrying. The error of `next()` is the abort reason, so that
      // this error is not lost when the hook throws `signal.reason`.
      fail(state, error);
    } else {
      this.#markBetweenRuns(layer);
    }
  }

  /** Aborts the hooks that are between runs, if the consumer has left. */
  abortWaitingHooks(): void {
    for (const layer of this.#betweenRuns) {
      if (layer.status !== 'running') this.#betweenRuns.delete(layer);
      else if (this.#shouldAbort(this.stateOf(layer))) this.#abort(layer);
    }
  }

  /** Whether a hook threw this error only because `#abort` aborted its signal. */
  isOwnAbortError(error: unknown): boolean {
    return !!this.#reason && isCausedBy(error, this.#reason);
  }

  #recordNextEnd(layer: Layer, lastOutcome: AroundHookState['lastOutcome']): AroundHookState {
    const state = this.stateOf(layer);
    state.lastOutcome = lastOutcome;
    this.#hasNextEnded = true;
    return state;
  }

  /**
   * Decides whether to abort a hook that is between runs.
   *
   * After its first successful `next()`, a hook may be either committing or waiting to poll. Such a
   * hook is aborted by the consumer's `return()`, even at the risk of interrupting a commit.
   *
   * The consumer's `throw()` does not abort such a hook. A Node stream reads ahead, so the commit
   * may already have started when the stream is destroyed and calls `throw()`.
   */
  #shouldAbort({ lastOutcome, polls }: AroundHookState): boolean {
    const mayBeCommitting = lastOutcome === 'result' && !polls;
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

/** Starts tracking a call whose consumer can leave before the call is over. */
export function trackConsumerExit(call: Call, consumer: Consumer): void {
  exits.set(call, new ConsumerExit(call.plan.label, consumer));
}

export const consumerExitOf = (call: Call): ConsumerExit | undefined => exits.get(call);
