// The steps that the consumer has asked for, and waits for.
import { NativePromise } from '../../primitives/promises.js';
import type { IteratorMethod, IteratorStep } from './source.js';

export interface Request {
  readonly method: IteratorMethod;
  readonly value: unknown;
  readonly resolve: (step: IteratorStep | Promise<IteratorStep>) => void;
  /** It is held until the iterator is asked for its step. A step that ends the run waits for the hooks. */
  status: 'held' | 'asked' | 'ended' | 'answered';
  /** What the iterator gave for it. */
  result: Promise<unknown> | undefined;
  next: Request | undefined;
}

/** A queue. Those that are held come last. */
export class Requests {
  hasReturned = false;
  #first: Request | undefined;
  #firstHeld: Request | undefined;
  #last: Request | undefined;
  /** The latest `throw` or `return`, while it waits. */
  #exitRequest: Request | undefined;

  /** The held request that matters most. A `throw` or a `return` does not wait for its turn. */
  get nextToServe(): Request | undefined {
    return this.#exitRequest?.status === 'held' ? this.#exitRequest : this.#firstHeld;
  }

  /** Whether the iterator has been asked for a step, and has yet to give it. */
  get isAnyInProgress(): boolean {
    return this.#first !== this.#firstHeld;
  }

  /** A `throw` counts unless the iterator has caught it, and has given a value. */
  get hasLeft(): boolean {
    return this.hasReturned || !!this.#exitRequest;
  }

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
        next: undefined,
      });
    });
  }

  /** Gives the oldest that is held, which the iterator is about to be asked. */
  takeNextHeld(): Request {
    const request = this.#firstHeld!;
    this.#firstHeld = request.next;
    request.status = 'asked';
    return request;
  }

  answer(request: Request, step: IteratorStep): void {
    request.status = 'answered';
    request.resolve(step);
    if (request === this.#exitRequest) this.#exitRequest = undefined;
    while (this.#first?.status === 'answered') this.#first = this.#first.next;
  }

  /** Holds them all again: what the iterator gives for them no longer counts. */
  holdAll(): void {
    for (const request of this.takeAll()) {
      request.status = 'held';
      request.next = undefined;
      this.#append(request);
    }
  }

  takeAll(): Request[] {
    const waiting: Request[] = [];
    for (let request = this.#first; request; request = request.next) {
      if (request.status !== 'answered') waiting.push(request);
    }
    this.#first = this.#firstHeld = undefined;
    return waiting;
  }

  #append(request: Request): void {
    if (this.#first) this.#last!.next = request;
    else this.#first = request;
    this.#last = request;
    this.#firstHeld ??= request;
    if (request.method !== 'next') this.#exitRequest = request;
  }
}
