import type { Task } from '../run/state/frame.js';

/**
 * Creates the promises that hooked calls return. This is the only difference between the main
 * entry, which returns Bluebird promises, and the native entry.
 */
export interface PromiseAdapter {
  /** Wraps the task of a whole call, so that the call returns this adapter's kind of promise. */
  readonly wrapCall: (task: Task) => Task;
  /**
   * Calls `work(input)` for the straight path, and converts the resulting promise to this adapter's
   * kind. If Bluebird's cancellation is on, this returns undefined without calling `work`. The
   * engine then runs the call, because the straight path does not support cancellation.
   */
  readonly tryRunStraight: <Input>(
    work: (input: Input) => Promise<unknown>,
    input: Input,
  ) => PromiseLike<unknown> | undefined;
}
