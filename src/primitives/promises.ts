/**
 * The built-in `Promise`. It is taken from an async function, because some applications replace the
 * global `Promise` with Bluebird.
 */
export const NativePromise = (async () => {})().constructor as PromiseConstructor;

export const nativeThen = NativePromise.prototype.then;

/** A promise if the work is still running, or undefined if it has finished synchronously. */
export type Pending = PromiseLike<unknown> | undefined | void;

/**
 * Whether the value has a `then` method. `undefined` is tested first, because most hooks return it.
 */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  value !== undefined && typeof (value as PromiseLike<unknown> | null)?.then === 'function';

/**
 * Whether the value is a plain native promise. Checking only the constructor would also accept a
 * thenable that was made with `Object.create(Promise.prototype)` and has its own `then`.
 */
export const isNativePromise = (value: unknown): value is Promise<unknown> =>
  (value as Promise<unknown> | null)?.then === nativeThen && value!.constructor === NativePromise;

/**
 * Converts a thenable to a promise, and calls its `then` immediately. `Promise.resolve` would call
 * it in a microtask.
 */
export const callThen = (thenable: PromiseLike<unknown>): Promise<unknown> =>
  new NativePromise((resolve, reject) => thenable.then(resolve, reject));

/**
 * If `result` is a thenable, calls `action` with its resolved value. Otherwise calls
 * `action(result)` synchronously.
 */
export const andThen = (result: unknown, action: (value: unknown) => unknown): unknown =>
  isThenable(result) ? result.then(action) : action(result);

/**
 * Calls `run` for each item, and waits whenever `run` returns a promise. Items that finish
 * synchronously are handled in a loop, so a long list cannot overflow the stack.
 */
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

/** Returns a promise for the result of `work(input)`. If `work` throws, the promise rejects. */
export function promiseOf<Input>(work: (input: Input) => unknown, input: Input): Promise<unknown> {
  try {
    return NativePromise.resolve(work(input));
  } catch (error) {
    return NativePromise.reject(error);
  }
}

/**
 * Returns a scheduler: a function that runs `action` in a microtask. `action` always sees the
 * `AsyncLocalStorage` store that was current when the scheduler was created.
 *
 * This works because a `then` handler sees the store that was current when `then` was called. So
 * the handler is added in advance, and the scheduler only resolves the promise. Each handler
 * prepares the next promise, so the scheduler can be used repeatedly.
 */
export function createContextBoundScheduler(action: () => void): () => void {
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
