// The consumer's end of a hooked iteration: the generator that it holds, and the steps it waits for.
// A generator function would not do. It holds back a `return` until the pending `next` has a value,
// and a subscription such as `events.on` may have none until it is told to return.
import type { Verb } from '../primitives/iterators.js';
import { NativePromise } from '../primitives/promises.js';
import { ignore } from '../primitives/values.js';

/** A step that the consumer has asked for. They form a queue. */
export interface Request {
  readonly verb: Verb;
  readonly value: unknown;
  readonly answer: (step: unknown) => void;
  following: Request | undefined;
}

export class Consumer {
  /** The oldest request that has no answer. */
  first: Request | undefined;
  /** Whether it has called `return`. */
  hasLeft = false;
  /** For whoever serves the requests. */
  onRequest: (request: Request) => void = ignore;
  #last: Request | undefined;

  ask(verb: Verb, value: unknown): Promise<unknown> {
    return new NativePromise((answer) => {
      const request: Request = { verb, value, answer, following: undefined };
      if (this.first) this.#last!.following = request;
      else this.first = request;
      this.#last = request;
      this.hasLeft ||= verb === 'return';
      this.onRequest(request);
    });
  }

  /** Answers the first request. */
  answer(step: unknown): void {
    const { answer, following } = this.first!;
    this.first = following;
    answer(step);
  }
}

/** A generator whose one step is the outcome. After that it is like any that has ended. */
// eslint-disable-next-line require-yield
async function* endingIn(outcome?: Promise<unknown>): AsyncGenerator {
  return await outcome;
}

/** Ends the generator. A settled outcome goes to the request that waits, or else to the next one. */
function finish(consumer: Consumer, outcome?: Promise<unknown>): void {
  const ending = endingIn(outcome);
  let owesOutcome = !!outcome;
  function answerAll(): void {
    while (consumer.first) {
      const { verb, value } = consumer.first;
      consumer.answer(ending[owesOutcome ? 'next' : verb](value));
      owesOutcome = false;
    }
  }
  consumer.onRequest = answerAll;
  answerAll();
}

/** The consumer's generator. Its first `next` starts the call, whose outcome is its last step. */
export function generatorFor(consumer: Consumer, start: () => Promise<unknown>): AsyncGenerator {
  consumer.onRequest = ({ verb }) => {
    if (verb !== 'next') return finish(consumer);
    consumer.onRequest = ignore;
    const outcome = start();
    const onSettled = (): void => finish(consumer, outcome);
    outcome.then(onSettled, onSettled);
  };
  // On a real generator, so that it has whatever else the runtime gives those.
  return Object.assign(endingIn(), {
    next: (value: unknown) => consumer.ask('next', value),
    return: (value: unknown) => consumer.ask('return', value),
    throw: (error: unknown) => consumer.ask('throw', error),
  });
}
