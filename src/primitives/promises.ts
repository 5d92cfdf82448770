/**
 * Work that is either finished, or will be when this promise fulfils. It never rejects: failures
 * are reported to a `Done`. So work that waits for nothing makes no promise.
 */
export type Pending = Promise<unknown> | undefined | void;

/** Receives an outcome, and may go on with more work. It must not throw. */
export type Done = (failed: boolean, value: unknown, timedOut?: boolean) => Pending;

type Cancellable = Promise<unknown> & { isCancelled?: () => boolean };

/**
 * A cancelled Bluebird promise calls only its `finally` handlers, and would hang the call. Asked
 * again from there, it rejects with a CancellationError.
 */
const adopt = (thenable: Cancellable): Promise<unknown> =>
  thenable.isCancelled
    ? new Promise((resolve, reject) => {
        const follow = (): Promise<unknown> => thenable.then(resolve, reject);
        void follow()?.finally?.(() => thenable.isCancelled!() && follow());
      })
    : Promise.resolve(thenable);

/**
 * We always wait through a native promise, whose callbacks keep the caller's AsyncLocalStorage
 * store; Bluebird's run in batches, under the store of whoever started the batch. The test in
 * front is `Promise.resolve`'s own, but here V8 inlines it and the `then` that follows.
 */
export const toNative = (thenable: unknown): Promise<unknown> =>
  (thenable as object).constructor === Promise
    ? (thenable as Promise<unknown>)
    : adopt(thenable as Cancellable);

export const whenSettled = (thenable: unknown, done: Done): Promise<unknown> =>
  toNative(thenable).then(
    (value) => done(false, value),
    (error) => done(true, error),
  );

/** Runs the items one after another, in a loop, so that the stack stays flat. */
export function inTurn<T>(items: readonly T[], run: (item: T) => Pending, index = 0): Pending {
  while (index < items.length) {
    const pending = run(items[index++]!);
    if (pending) return pending.then(() => inTurn(items, run, index));
  }
}

/** Starts all the items, and waits for all. */
export function together<T>(items: readonly T[], run: (item: T) => Pending): Pending {
  if (items.length === 1) return run(items[0]!);
  const running = items.map(run).filter(Boolean);
  return running[1] ? Promise.all(running) : running[0];
}
