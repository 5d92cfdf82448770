// A method may pass several values to its callback, but hooks see only the error and the first
// result. This file remembers the other values, so that the caller's callback receives the ones
// that belong to the call's final outcome.
import { OutcomeMap } from '../primitives/outcome-map.js';

/**
 * The `this` and the arguments of one call of a callback. Some database drivers pass results
 * through `this`.
 */
export interface Reply {
  readonly receiver?: unknown;
  readonly args: readonly unknown[];
}

/** Returns a copy of the reply, with the argument at `index` replaced. */
const withArgument = (reply: Reply, index: number, value?: unknown): Reply => ({
  ...reply,
  args: reply.args.map((given, at) => (at === index ? value : given)),
});

/**
 * Holds the first reply from each run of the method. An around hook may run the method several
 * times, and return the outcome of any run.
 */
export class Replies {
  latest: Reply | undefined;
  #latestSuccess: Reply | undefined;
  /**
   * The replies before `latest`, keyed by their result or their error. A stored reply has
   * `undefined` in place of that result or error, because V8 is slow to collect a WeakMap entry
   * whose value refers to its key.
   */
  #byResult: OutcomeMap<Reply> | undefined;
  #byError: OutcomeMap<Reply> | undefined;

  add(reply: Reply): void {
    const { latest } = this;
    if (latest) {
      const [error, result] = latest.args;
      if (error) (this.#byError ??= new OutcomeMap()).set(error, withArgument(latest, 0));
      else (this.#byResult ??= new OutcomeMap()).set(result, withArgument(latest, 1));
    }
    this.latest = reply;
    if (!reply.args[0]) this.#latestSuccess = reply;
  }

  /**
   * Returns the reply for a successful call, with `result` as the argument after the error. The
   * other values come from the run that produced `result`, or else from the latest successful run.
   */
  forSuccess(result: unknown): Reply {
    const latestSuccess = this.#latestSuccess;
    if (latestSuccess && Object.is(latestSuccess.args[1], result)) return latestSuccess;
    const earlier = this.#byResult?.get(result);
    if (earlier) return withArgument(earlier, 1, result);
    const [noError = null, , ...others] = latestSuccess?.args ?? [];
    return { receiver: latestSuccess?.receiver, args: [noError, result, ...others] };
  }

  /**
   * Returns the reply for a failed call. If the method passed `error` to its callback, the reply
   * includes the other values that it passed. Otherwise the reply has only the error.
   */
  forFailure(error: unknown, label: string): Reply {
    if (!error) {
      // A callback would mistake a falsy error for a success, so wrap it in an `Error`.
      const wrapped = new Error(`${label} failed with ${String(error)}.`, { cause: error });
      return { args: [wrapped] };
    }
    if (this.latest?.args[0] === error) return this.latest;
    const earlier = this.#byError?.get(error);
    return earlier ? withArgument(earlier, 0, error) : { args: [error] };
  }
}
