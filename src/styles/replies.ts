// What a method has told its callback, and which of that goes with the outcome of the call.
import { OutcomeMap } from '../primitives/outcome-map.js';

/** One call of a callback. `this` counts, since some drivers pass results through it. */
export interface Reply {
  readonly receiver: unknown;
  readonly args: readonly unknown[];
}

const withValue = ({ receiver, args }: Reply, index: number, value: unknown): Reply => ({
  receiver,
  args: args.map((given, at) => (at === index ? value : given)),
});

/** The first reply of each run of the method. A hook may give back the outcome of any of them. */
export class Replies {
  latest: Reply | undefined;
  #latestSuccess: Reply | undefined;
  /** Those before the latest, each without its key: V8 is slow to collect an entry that holds that. */
  #byResult: OutcomeMap<Reply> | undefined;
  #byError: OutcomeMap<Reply> | undefined;

  add(reply: Reply): void {
    const { latest } = this;
    if (latest) {
      const [error, result] = latest.args;
      if (error) (this.#byError ??= new OutcomeMap()).set(error, withValue(latest, 0, undefined));
      else (this.#byResult ??= new OutcomeMap()).set(result, withValue(latest, 1, undefined));
    }
    this.latest = reply;
    if (!reply.args[0]) this.#latestSuccess = reply;
  }

  /** What the method passed, with the call's result in the place of its first value. */
  forSuccess(result: unknown): Reply {
    const latest = this.#latestSuccess;
    if (latest && Object.is(latest.args[1], result)) return latest;
    const earlier = this.#byResult?.get(result);
    if (earlier) return withValue(earlier, 1, result);
    const [noError = null, , ...others] = latest?.args ?? [];
    return { receiver: latest?.receiver, args: [noError, result, ...others] };
  }

  /** The values beside an error go only with that error. */
  forFailure(error: unknown, label: string): Reply {
    if (!error) {
      // The callback would take it for a success.
      const stated = new Error(`${label} failed with ${String(error)}.`, { cause: error });
      return { receiver: undefined, args: [stated] };
    }
    if (this.latest?.args[0] === error) return this.latest;
    const earlier = this.#byError?.get(error);
    return earlier ? withValue(earlier, 0, error) : { receiver: undefined, args: [error] };
  }
}
