// The method's iterator. Iterators differ in what they have and in what they give; sources do not.
import { NativePromise, promiseOf } from '../../primitives/promises.js';
import { refuse } from '../../primitives/refuse.js';
import { ignore, isFunction, isObject, type Fn, type Hash } from '../../primitives/values.js';
import { awaitMethodResult } from '../../run/builders/guarding.js';
import { callMethod } from '../../run/calling/method.js';
import type { Call, Frame } from '../../run/state/frame.js';

/** What can be asked of an iterator. */
export type IteratorMethod = 'next' | 'return' | 'throw';

/** A `return` or a `throw` may give none, as that of `events.on` does. That ends the iterator too. */
export type IteratorStep = { readonly value: unknown; readonly done: boolean } | undefined;

type AnyIterator = { next: Fn; return?: Fn; throw?: Fn };

const has = (value: unknown, key: PropertyKey): boolean =>
  isFunction((value as Hash | undefined)?.[key]);

const isIterable = (value: unknown): boolean =>
  has(value, Symbol.asyncIterator) || has(value, Symbol.iterator);

/** The step in what an iterator gave, if that has a value. Else it ends the iterator. */
export function valueStepIn(result: unknown): IteratorStep {
  try {
    const { value, done } = result as IteratorResult<unknown>;
    if (isObject(result) && !done) return { value, done: false };
  } catch {
    // It will throw again for `read`, and so fail the run.
  }
}

export class SourceIterator {
  /** What its latest `throw` or `return` gives. */
  exitResult: Promise<unknown> | undefined;
  /** What its `return` gives, unless that has turned out to be a value, as a `finally` block can yield. */
  returnResult: Promise<unknown> | undefined;
  readonly #iterator: AnyIterator;
  readonly #isSync: boolean;
  readonly #label: string;
  /** What the method gave, until the first step. */
  #unread: unknown;

  constructor(iterable: unknown, call: Call) {
    this.#label = call.plan.label;
    const isIterator = isIteratorItself(iterable, call);
    if (!isIterator && !isIterable(iterable)) {
      this.#refuse(`it has the style 'asyncIterator', but what it returned is not iterable`);
    }
    this.#isSync = !isIterator && !has(iterable, Symbol.asyncIterator);
    const key = this.#isSync ? Symbol.iterator : Symbol.asyncIterator;
    this.#iterator = (
      isIterator ? iterable : (iterable as Record<symbol, Fn>)[key]!()
    ) as AnyIterator;
    this.#unread = iterable;
  }

  /** Gives the iterator's result as it is. To `read` it here would cost each value a promise. */
  request(method: IteratorMethod, value?: unknown): Promise<unknown> {
    if (method === 'next') return this.#call(method, value);
    return (this.exitResult = method === 'return' ? this.#return(value) : this.#throw(value));
  }

  async read(method: IteratorMethod, pending: Promise<unknown>): Promise<IteratorStep> {
    const result = await pending;
    if (isObject(result)) return { value: (result as Hash).value, done: !!(result as Hash).done };
    if (method === 'next') this.#refuse('a step of its iterator is no object');
  }

  /** Makes sure that it is closed. A clean-up that has begun is only waited for. */
  async close(): Promise<void> {
    if (this.returnResult) await this.returnResult;
    await this.#return();
  }

  #return(value?: unknown): Promise<unknown> {
    if (this.returnResult) return this.returnResult;
    const returnResult = this.#call('return', value);
    returnResult.then((result) => valueStepIn(result) && (this.returnResult = undefined), ignore);
    return (this.returnResult = returnResult);
  }

  /** An iterator that lacks `throw` ends as a generator would that loops over it. */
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

  /** The values of a sync iterator are awaited, as by `for await`. One that rejects closes it. */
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

/** What `[Symbol.asyncIterator]` returns is the iterator. To ask that for one may call it again. */
function isIteratorItself(iterable: unknown, { plan, receiver }: Call): boolean {
  if (!has(iterable, 'next')) return false;
  const { wrapper } = plan.snapshots[0]!.registry;
  return (
    plan.key === Symbol.asyncIterator ||
    (receiver as Hash | undefined)?.[Symbol.asyncIterator] === wrapper
  );
}

/**
 * A Node stream's iterator is a generator, which cleans up nothing until it has begun. A server's
 * request, which has a `method`, is spared: its socket has yet to carry the response.
 */
function destroyUnread(iterable: unknown): void {
  if (!['pipe', 'on', 'destroy'].every((key) => has(iterable, key))) return;
  const stream = iterable as { on: Fn; destroy: Fn; method?: unknown };
  if (stream.method) return;
  // It may yet fail to open.
  stream.on('error', ignore);
  stream.destroy();
}

/** Calls the method. It makes no promise unless that gives one. */
export function openSource(frame: Frame): SourceIterator | Promise<SourceIterator> {
  const { call } = frame;
  const returned = callMethod(frame);
  // A query that is both iterable and thenable would run in one piece if it were awaited.
  if (isIterable(returned) || isIteratorItself(returned, call)) {
    call.plan.results.record('other');
    return new SourceIterator(returned, call);
  }
  return promiseOf((value) => awaitMethodResult(value, frame), returned).then(
    (iterable) => new SourceIterator(iterable, call),
  );
}
