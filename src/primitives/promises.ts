/** The engine's own promise. Older applications replace the global one with Bluebird. */
export const NativePromise = (async () => {})().constructor as PromiseConstructor;

export const nativeThen = NativePromise.prototype.then;

/** Work that is finished, or will be with this promise. Work that waits for nothing makes none. */
export type Pending = PromiseLike<unknown> | undefined | void;

/** Most hooks return nothing, so that is tested first. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  value !== undefined && typeof (value as PromiseLike<unknown> | null)?.then === 'function';

/** The constructor alone would also pass a thenable made with `Object.create(Promise.prototype)`. */
export const isNative = (value: unknown): value is Promise<unknown> =>
  (value as Promise<unknown> | null)?.then === nativeThen && value!.constructor === NativePromise;

/** Starts a builder: at once, where `resolve` would call its `then` in a microtask. */
export const callThen = (thenable: PromiseLike<unknown>): Promise<unknown> =>
  new NativePromise((resolve, reject) => thenable.then(resolve, reject));

/** Calls `action` with the value once the work is done: at once, if it waits for nothing. */
export const andThen = (work: unknown, action: (value: unknown) => unknown): unknown =>
  isThenable(work) ? work.then(action) : action(work);

/** Runs the items one after another, in a loop, so that the stack stays flat. */
export function runInSequence<T>(
  items: readonly T[],
  run: (item: T) => Pending,
  from = 0,
): Pending {
  for (let index = from; index < items.length; index++) {
    const pending = run(items[index]!);
    if (pending) return pending.then(() => runInSequence(items, run, index + 1));
  }
}

/** Runs the work as an async function would: it rejects instead of throwing. */
export function promiseOf<Input>(work: (input: Input) => unknown, input: Input): Promise<unknown> {
  try {
    return NativePromise.resolve(work(input));
  } catch (error) {
    return NativePromise.reject(error);
  }
}

/**
 * Gives a function that has the action run in a microtask, under the AsyncLocalStorage store of this
 * moment, whoever calls it. A handler sees the store under which it was added, so each adds the next.
 */
export function deferInCurrentContext(action: () => void): () => void {
  let wake: () => void;
  function listen(): void {
    void new NativePromise<void>((resolve) => (wake = resolve)).then(() => {
      listen();
      action();
    });
  }
  listen();
  return () => wake();
}
