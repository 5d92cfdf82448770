// Wraps the iterator that the method returns. That iterator may be synchronous, may lack `return`
// or `throw`, or may throw instead of rejecting. `SourceIterator` hides these differences from the
// state machine.
import { NativePromise, promiseOf } from '../../primitives/promises.js';
import { refuse } from '../../primitives/refuse.js';
import { ignore, isFunction, isObject, type Fn, type Hash } from '../../primitives/values.js';
import { adoptMethodResult } from '../../run/builders/guarding.js';
import { callMethod } from '../../run/calling/method.js';
import type { Call, Frame } from '../../run/state/frame.js';

export type IteratorMethod = 'next' | 'return' | 'throw';

/**
 * The result of a step, which is one call of an iterator's `next`, `return` or `throw`. Some
 * iterators, such as Node's `events.on`, answer `return` or `throw` with undefined, which means
 * that the iterator has ended.
 */
export type IteratorStep = { readonly value: unknown; readonly done: boolean } | undefined;

type AnyIterator = { next: Fn; return?: Fn; throw?: Fn };

const hasMethod = (value: unknown, key: PropertyKey): boolean =>
  isFunction((value as Hash | undefined)?.[key]);

const isIterable = (value: unknown): boolean =>
  hasMethod(value, Symbol.asyncIterator) || hasMethod(value, Symbol.iterator);

/**
 * Returns `{ value, done: false }` if the iterator's result yields a value. Returns undefined if
 * the result is `done` or invalid.
 */
export function yieldedStepOf(result: unknown): IteratorStep {
  try {
    const { value, done } = result as IteratorResult<unknown>;
    if (isObject(result) && !done) return { value, done: false };
  } catch {
    // Treat an unreadable result as the end. `SourceIterator#read` examines the result later, and
    // reports any error.
  }
}

export class SourceIterator {
  /** The result of the latest `throw` or `return`. */
  exitResult: Promise<unknown> | undefined;
  /**
   * The result of `return`. While this is set, the iterator is closing or closed. It is reset if
   * the iterator answers `return` with a value, as a generator does if its `finally` block yields.
   */
  returnResult: Promise<unknown> | undefined;
  readonly #iterator: AnyIterator;
  readonly #isSync: boolean;
  readonly #label: string;
  /**
   * The iterable that the method returned. It is kept until the first step, for `destroyUnread`.
   */
  #unread: unknown;

  constructor(iterable: unknown, call: Call) {
    this.#label = call.plan.label;
    const isIterator = isIteratorItself(iterable, call);
    if (!isIterator && !isIterable(iterable)) {
      this.#refuse(`it has the style 'asyncIterator', but what it returned is not iterable`);
    }
    this.#isSync = !isIterator && !hasMethod(iterable, Symbol.asyncIterator);
    const key = this.#isSync ? Symbol.iterator : Symbol.asyncIterator;
    this.#iterator = (
      isIterator ? iterable : (iterable as Record<symbol, Fn>)[key]!()
    ) as AnyIterator;
    this.#unread = iterable;
  }

  /**
   * Calls a method of the iterator, and returns a promise for its result. Pass that promise to
   * `read` to validate the result. Validating here would cost an extra promise for every value.
   */
  request(method: IteratorMethod, value?: unknown): Promise<unknown> {
    if (method === 'next') return this.#call(method, value);
    return (this.exitResult = method === 'return' ? this.#return(value) : this.#throw(value));
  }

  /**
   * Waits for a promise that `request` has returned, and checks its value. Returns undefined if the
   * iterator answered `return` or `throw` with something other than an object.
   */
  async read(method: IteratorMethod, pending: Promise<unknown>): Promise<IteratorStep> {
    const result = await pending;
    if (isObject(result)) return { value: (result as Hash).value, done: !!(result as Hash).done };
    if (method === 'next') this.#refuse('a step of its iterator is no object');
  }

  /**
   * Closes the iterator. If `return` has been called already, this waits for its result, and calls
   * `return` again only if the iterator yielded a value instead of closing.
   */
  async close(): Promise<void> {
    if (this.returnResult) await this.returnResult;
    await this.#return();
  }

  #return(value?: unknown): Promise<unknown> {
    if (this.returnResult) return this.returnResult;
    const returnResult = this.#call('return', value);
    returnResult.then((result) => yieldedStepOf(result) && (this.returnResult = undefined), ignore);
    return (this.returnResult = returnResult);
  }

  /**
   * Calls the iterator's `throw`. If there is none, this closes the iterator and rejects with the
   * error, as a generator that loops over the iterator would.
   */
  #throw(error: unknown): Promise<unknown> {
    if (this.#iterator.throw) return this.#call('throw', error);
    return this.#return().then(() => NativePromise.reject(error));
  }

  #call(method: IteratorMethod, value: unknown): Promise<unknown> {
    try {
      if (method !== 'next') destroyUnread(this.#unread);
      this.#unread = undefined;
      const iterator = this.#iterator;
      const hasNoReturn = method === 'return' && !iterator.return;
      const result = hasNoReturn ? { value, done: true } : iterator[method]!(value);
      return this.#isSync ? this.#awaitValue(result) : NativePromise.resolve(result);
    } catch (error) {
      return NativePromise.reject(error);
    }
  }

  /**
   * Awaits a value of a synchronous iterator, as `for await` does. A rejection closes the iterator.
   */
  async #awaitValue(result: unknown): Promise<unknown> {
    if (!isObject(result)) return result;
    const { value, done } = result as IteratorResult<unknown>;
    try {
      return { value: await value, done };
    } catch (error) {
      if (!done && !this.returnResult) await this.#return();
      throw error;
    }
  }

  #refuse(cause: string): never {
    refuse(`iterate ${this.#label}`, cause);
  }
}

/**
 * Whether the hooked method is the receiver's `[Symbol.asyncIterator]` and has returned an
 * iterator. That iterator must be used directly, because calling its own `[Symbol.asyncIterator]`
 * could call the hooked method again.
 */
function isIteratorItself(returned: unknown, { plan, receiver }: Call): boolean {
  if (!hasMethod(returned, 'next')) return false;
  const { wrapper } = plan.snapshots[0]!.registry;
  return (
    plan.key === Symbol.asyncIterator ||
    (receiver as Hash | undefined)?.[Symbol.asyncIterator] === wrapper
  );
}

/**
 * Destroys the iterable if it is a Node stream. Closing a stream's iterator before its first
 * `next()` would leave the stream open, because a generator cleans up only if it has started.
 */
function destroyUnread(iterable: unknown): void {
  if (!['pipe', 'on', 'destroy'].every((key) => hasMethod(iterable, key))) return;
  const stream = iterable as { on: Fn; destroy: Fn; method?: unknown };
  // Do not destroy an HTTP server's request, whose socket must stay open to send the response. We
  // recognise a request by its `method`, such as `'GET'`.
  if (stream.method) return;
  // The stream may still fail to open, and an `'error'` event without a listener would crash the
  // process.
  stream.on('error', ignore);
  stream.destroy();
}

/**
 * Calls the method and wraps its iterator. Returns a promise if the method's result has to be
 * awaited first, as when an `async` method resolves with an iterable.
 */
export function openSource(frame: Frame): SourceIterator | Promise<SourceIterator> {
  const { call } = frame;
  const returned = callMethod(frame);
  // Test for an iterable first. Awaiting a query that is both iterable and thenable would load all
  // of its rows at once.
  if (isIterable(returned) || isIteratorItself(returned, call)) {
    // Tell the plan that the method has returned something other than a builder, so that its calls
    // need no guard.
    call.plan.results.record('other');
    return new SourceIterator(returned, call);
  }
  return promiseOf((value) => adoptMethodResult(value, frame), returned).then(
    (iterable) => new SourceIterator(iterable, call),
  );
}
