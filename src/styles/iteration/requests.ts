// The consumer is the code that reads a hooked iteration. Each of its `next`, `return` and `throw`
// calls is a request. This file queues the requests that have not been answered yet.
import { NativePromise } from '../../primitives/promises.js';
import type { IteratorMethod, IteratorStep } from './source.js';

export interface Request {
  readonly method: IteratorMethod;
  readonly value: unknown;
  readonly resolve: (step: IteratorStep | Promise<IteratorStep>) => void;
  /**
   * - `'held'`: the request has not been forwarded to the iterator.
   * - `'asked'`: the request has been forwarded, and the iterator is working on it.
   * - `'ended'`: the iterator has finished or thrown. The consumer waits for the hooks to finish.
   * - `'answered'`: the consumer has its answer.
   */
  status: 'held' | 'asked' | 'ended' | 'answered';
  /** The iterator's answer. It is set when the request is forwarded to the method's iterator. */
  result: Promise<unknown> | undefined;
  /** The following request in the queue. */
  following: Request | undefined;
}

/**
 * A linked list of requests, the oldest first. A request is held while it waits to be forwarded to
 * the method's iterator. The held requests are always at the end of the list.
 */
export class Requests {
  /** Whether the consumer has called `return()`. */
  hasReturned = false;
  #first: Request | undefined;
  #firstHeld: Request | undefined;
  #last: Request | undefined;
  /** The latest `throw` or `return`, until it is answered. */
  #exitRequest: Request | undefined;

  /**
   * The held request to act on next. A `throw` or a `return` takes priority over earlier requests.
   */
  get nextToServe(): Request | undefined {
    return this.#exitRequest?.status === 'held' ? this.#exitRequest : this.#firstHeld;
  }

  /** Whether any request has been forwarded to the iterator, and has not been answered yet. */
  get isAnyAsked(): boolean {
    return this.#first !== this.#firstHeld;
  }

  /**
   * Whether the consumer has stopped reading. A `return()` counts for good. A `throw()` counts
   * until the iterator catches the error and yields a value.
   */
  get hasLeft(): boolean {
    return this.hasReturned || !!this.#exitRequest;
  }

  /** Whether the consumer passed this error to a `throw()` that has not been answered yet. */
  hasThrown(error: unknown): boolean {
    return this.#exitRequest?.method === 'throw' && this.#exitRequest.value === error;
  }

  add(method: IteratorMethod, value: unknown): Promise<IteratorStep> {
    this.hasReturned ||= method === 'return';
    return new NativePromise((resolve) => {
      this.#append({
        method,
        value,
        resolve,
        status: 'held',
        result: undefined,
        following: undefined,
      });
    });
  }

  /** Returns the oldest held request, and marks it as forwarded to the iterator. */
  takeHeld(): Request {
    const request = this.#firstHeld!;
    this.#firstHeld = request.following;
    request.status = 'asked';
    return request;
  }

  answer(request: Request, step: IteratorStep): void {
    request.status = 'answered';
    request.resolve(step);
    if (request === this.#exitRequest) this.#exitRequest = undefined;
    while (this.#first?.status === 'answered') this.#first = this.#first.following;
  }

  /**
   * Marks all unanswered requests as held again. The current iterator's answers to them are then
   * ignored, and a later run of the method can answer them instead.
   */
  holdAll(): void {
    for (const request of this.takeAll()) {
      request.status = 'held';
      request.following = undefined;
      this.#append(request);
    }
  }

  /** Empties the queue, and returns the unanswered requests. */
  takeAll(): Request[] {
    const unanswered: Request[] = [];
    for (let request = this.#first; request; request = request.following) {
      if (request.status !== 'answered') unanswered.push(request);
    }
    this.#first = this.#firstHeld = undefined;
    return unanswered;
  }

  #append(request: Request): void {
    if (this.#first) this.#last!.following = request;
    else this.#first = request;
    this.#last = request;
    this.#firstHeld ??= request;
    if (request.method !== 'next') this.#exitRequest = request;
  }
}
