// The method's iterator. Iterators differ in what they have and in what they give; sources do not.
import { NativePromise, promiseOf } from '../../primitives/promises.js';
import { refuse } from '../../primitives/refuse.js';
import { ignore, isFunction, isObject, type Fn, type Hash } from '../../primitives/values.js';
import { takeResult } from '../../run/builders/guarding.js';
import { callMethod } from '../../run/calling/method.js';
import type { Call, Frame } from '../../run/state/frame.js';

/** What can be asked of an iterator. */
export type Verb = 'next' | 'return' | 'throw';

/** A `return` or a `throw` may give none, as that of `events.on` does. That ends the iterator too. */
export type Step = { readonly value: unknown; readonly done: boolean } | undefined;

type AnyIterator = { next: Fn; return?: Fn; throw?: Fn };

const has = (value: unknown, key: PropertyKey): boolean =>
  isFunction((value as Hash | undefined)?.[key]);

const isIterable = (value: unknown): boolean =>
  has(value, Symbol.asyncIterator) || has(value, Symbol.iterator);

/** The step in what an iterator gave, if that has a value. Else it ends the iterator. */
export function valueStepIn(result: unknown): Step {
  try {
    const { value, done } = result as IteratorResult<unknown>;
    if (isObject(result) && !done) return { value, done: false };
  } catch {
    // It will throw again for `read`, and so fail the run.
  }
}

export class Source {
  /** What its latest `throw` or `return` gives. */
  leaving: Promise<unknown> | undefined;
  /** What its `return` gives, unless that has turned out to be a value, as a `finally` block can yield. */
  closing: Promise<unknown> | undefined;
  readonly #iterator: AnyIterator;
  readonly #isSync: boolean;
  readonly #label: string;
  /** What the method gave, until the first step. */
  #unread: unknown;

  constructor(given: unknown, call: Call) {
    this.#label = call.plan.label;
    const isIterator = isOwnIterator(given, call);
    if (!isIterator && !isIterable(given)) {
      this.#refuse(`it has the style 'asyncIterator', but what it returned is not iterable`);
    }
    this.#isSync = !isIterator && !has(given, Symbol.asyncIterator);
    const key = this.#isSync ? Symbol.iterator : Symbol.asyncIterator;
    this.#iterator = (isIterator ? given : (given as Record<symbol, Fn>)[key]!()) as AnyIterator;
    this.#unread = given;
  }

  /** Gives the iterator's result as it is. To `read` it here would cost each value a promise. */
  ask(verb: Verb, value?: unknown): Promise<unknown> {
    if (verb === 'next') return this.#call(verb, value);
    return (this.leaving = verb === 'return' ? this.#return(value) : this.#throw(value));
  }

  async read(verb: Verb, pending: Promise<unknown>): Promise<Step> {
    const result = await pending;
    if (isObject(result)) return { value: (result as Hash).value, done: !!(result as Hash).done };
    if (verb === 'next') this.#refuse('a step of its iterator is no object');
  }

  /** Makes sure that it is closed. A clean-up that has begun is only waited for. */
  async close(): Promise<void> {
    if (this.closing) await this.closing;
    await this.#return();
  }

  #return(value?: unknown): Promise<unknown> {
    if (this.closing) return this.closing;
    const closing = this.#call('return', value);
    closing.then((result) => valueStepIn(result) && (this.closing = undefined), ignore);
    return (this.closing = closing);
  }

  /** An iterator that lacks `throw` ends as a generator would that loops over it. */
  #throw(error: unknown): Promise<unknown> {
    if (this.#iterator.throw) return this.#call('throw', error);
    return this.#return().then(() => NativePromise.reject(error));
  }

  #call(verb: Verb, value: unknown): Promise<unknown> {
    try {
      if (verb !== 'next') destroyUnread(this.#unread);
      this.#unread = undefined;
      const iterator = this.#iterator;
      const isLacking = verb === 'return' && !iterator.return;
      const result = isLacking ? { value, done: true } : iterator[verb]!(value);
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
      if (!done && !this.closing) await this.#return();
      throw error;
    }
  }

  #refuse(cause: string): never {
    refuse(`iterate ${this.#label}`, cause);
  }
}

/** What `[Symbol.asyncIterator]` returns is the iterator. To ask that for one may call it again. */
function isOwnIterator(given: unknown, { plan, receiver }: Call): boolean {
  if (!has(given, 'next')) return false;
  const { wrapper } = plan.links[0]!.registry;
  return (
    plan.key === Symbol.asyncIterator ||
    (receiver as Hash | undefined)?.[Symbol.asyncIterator] === wrapper
  );
}

/**
 * A Node stream's iterator is a generator, which cleans up nothing until it has begun. A server's
 * request, which has a `method`, is spared: its socket has yet to carry the response.
 */
function destroyUnread(given: unknown): void {
  if (!['pipe', 'on', 'destroy'].every((key) => has(given, key))) return;
  const stream = given as { on: Fn; destroy: Fn; method?: unknown };
  if (stream.method) return;
  // It may yet fail to open.
  stream.on('error', ignore);
  stream.destroy();
}

/** Calls the method. It makes no promise unless that gives one. */
export function openSource(frame: Frame): Source | Promise<Source> {
  const { call } = frame;
  const returned = callMethod(frame);
  // A query that is both iterable and thenable would run in one piece if it were awaited.
  if (isIterable(returned) || isOwnIterator(returned, call)) {
    call.plan.results.note('other');
    return new Source(returned, call);
  }
  return promiseOf((value) => takeResult(value, frame), returned).then(
    (given) => new Source(given, call),
  );
}
