import type { Task } from '../run/state/frame.js';

/** How an entry makes its promises. */
export interface PromiseAdapter {
  /** Wraps the task of a whole call, so that it returns one. */
  readonly wrapCall: (task: Task) => Task;
  /** Gives one for work that cannot be stopped. If they can be cancelled, it starts nothing. */
  readonly promiseUnlessCancellable: <Input>(
    work: (input: Input) => Promise<unknown>,
    input: Input,
  ) => PromiseLike<unknown> | undefined;
}
