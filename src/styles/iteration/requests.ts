// The steps that the consumer has asked for, and waits for.
import { NativePromise } from '../../primitives/promises.js';
import type { Step, Verb } from './source.js';

export interface Request {
  readonly verb: Verb;
  readonly value: unknown;
  readonly resolve: (step: Step | Promise<Step>) => void;
  /** It is held until the iterator is asked for its step. A step that ends the run waits for the hooks. */
  status: 'held' | 'asked' | 'ended' | 'answered';
  /** What the iterator gave for it. */
  result: Promise<unknown> | undefined;
  following: Request | undefined;
}

/** A queue. Those that are held come last. */
export class Requests {
  hasReturned = false;
  #first: Request | undefined;
  #firstHeld: Request | undefined;
  #last: Request | undefined;
  /** The latest `throw` or `return`, while it waits. */
  #leave: Request | undefined;

  /** The held request that matters most. A `throw` or a `return` does not wait for its turn. */
  get due(): Request | undefined {
    return this.#leave?.status === 'held' ? this.#leave : this.#firstHeld;
  }

  /** Whether the iterator has been asked for a step, and has yet to give it. */
  get isAnyAsked(): boolean {
    return this.#first !== this.#firstHeld;
  }

  /** A `throw` counts unless the iterator has caught it, and has given a value. */
  get hasLeft(): boolean {
    return this.hasReturned || !!this.#leave;
  }

  hasThrown(error: unknown): boolean {
    return this.#leave?.verb === 'throw' && this.#leave.value === error;
  }

  add(verb: Verb, value: unknown): Promise<Step> {
    this.hasReturned ||= verb === 'return';
    return new NativePromise((resolve) => {
      this.#append({
        verb,
        value,
        resolve,
        status: 'held',
        result: undefined,
        following: undefined,
      });
    });
  }

  /** Gives the oldest that is held, which the iterator is about to be asked. */
  release(): Request {
    const request = this.#firstHeld!;
    this.#firstHeld = request.following;
    request.status = 'asked';
    return request;
  }

  answer(request: Request, step: Step): void {
    request.status = 'answered';
    request.resolve(step);
    if (request === this.#leave) this.#leave = undefined;
    while (this.#first?.status === 'answered') this.#first = this.#first.following;
  }

  /** Holds them all again: what the iterator gives for them no longer counts. */
  recall(): void {
    for (const request of this.takeAll()) {
      request.status = 'held';
      request.following = undefined;
      this.#append(request);
    }
  }

  takeAll(): Request[] {
    const waiting: Request[] = [];
    for (let request = this.#first; request; request = request.following) {
      if (request.status !== 'answered') waiting.push(request);
    }
    this.#first = this.#firstHeld = undefined;
    return waiting;
  }

  #append(request: Request): void {
    if (this.#first) this.#last!.following = request;
    else this.#first = request;
    this.#last = request;
    this.#firstHeld ??= request;
    if (request.verb !== 'next') this.#leave = request;
  }
}
