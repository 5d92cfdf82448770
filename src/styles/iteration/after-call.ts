// What the consumer's requests get once the call is over. No `next` reaches the iterator any more,
// since its value would come from outside the hooks. A leave does: it may have to clean up.
import { NativePromise } from '../../primitives/promises.js';
import { ignore, isObject } from '../../primitives/values.js';
import type { Departure } from '../../run/combinators/consumer-exit.js';
import type { Request } from './requests.js';
import type { Source, Step } from './source.js';

/** The request whose step has ended a run, and the iterator that gave it. */
export interface LastStep {
  readonly request: Request;
  readonly source: Source;
}

/** Answers each request that still waits, and each that comes. */
export type Ending = (request: Request) => void;

type Answer = (request: Request) => Promise<Step>;

/** What the last step says of its run. A `throw` that gives no step has not been caught. */
export async function resultOf({ request, source }: LastStep): Promise<unknown> {
  const { verb, value, result } = request;
  const step = await source.read(verb, result!);
  if (!step && verb === 'throw') throw value;
  return step?.value;
}

export async function* emptyGenerator(): AsyncGenerator {}

const asGenerator: Answer = ({ verb, value }) => emptyGenerator()[verb](value) as Promise<Step>;

const stepOf = async (outcome: Promise<unknown>): Promise<Step> => ({
  value: await outcome,
  done: true,
});

const isUnheardLeave = ({ verb, result }: Request, source: Source): boolean =>
  verb !== 'next' && !result && !source.closing;

/** The hooks have changed nothing, so each request gets what the iterator gives. */
function byIterator(source: Source, untold: Promise<unknown> | undefined): Answer {
  return (request) => {
    const { verb, value, result } = request;
    if (result) return source.read(verb, result);
    if (isUnheardLeave(request, source)) return source.read(verb, source.ask(verb, value));
    if (verb !== 'next' || !untold) return asGenerator(request);
    const step = stepOf(untold);
    untold = undefined;
    return step;
  };
}

/** The oldest request gets the outcome of the call. After that it is like a generator that has ended. */
function byHooks(source: Source | undefined, untold: Promise<unknown> | undefined): Answer {
  return async (request) => {
    const outcome = untold;
    untold = undefined;
    if (outcome) return stepOf(outcome);
    if (source && isUnheardLeave(request, source)) await source.close();
    return asGenerator(request);
  };
}

const contentOf = (outcome: PromiseSettledResult<unknown>): unknown =>
  outcome.status === 'fulfilled' ? outcome.value : outcome.reason;

async function chooseAnswer(
  outcome: Promise<unknown>,
  last: LastStep | undefined,
  departure: Departure | undefined,
): Promise<Answer> {
  const [ofCall, ofRun] = await NativePromise.allSettled([outcome, last && resultOf(last)]);
  if (last && ofCall.status === ofRun.status && Object.is(contentOf(ofCall), contentOf(ofRun))) {
    // A `throw` that gives no step leaves its error to the `next` that follows.
    const hasTold = await last.request.result!.then(isObject, () => true);
    return byIterator(last.source, hasTold ? undefined : outcome);
  }
  // A consumer that has left is not told that a hook has stopped for that.
  const isMuted = ofCall.status === 'rejected' && departure?.hasCaused(ofCall.reason);
  return byHooks(last?.source, isMuted ? undefined : outcome);
}

export function createEnding(
  outcome: Promise<unknown> | undefined,
  last: LastStep | undefined,
  departure: Departure | undefined,
): Ending {
  const chosen = NativePromise.resolve(
    outcome ? chooseAnswer(outcome, last, departure) : asGenerator,
  );
  let turn = chosen;
  return (request) => {
    if (request.status === 'asked') {
      // It may never come, and so takes no turn.
      request.resolve(last!.source.read(request.verb, request.result!));
    } else {
      const step = turn.then((answer) => answer(request));
      request.resolve(step);
      turn = step.then(ignore, ignore).then(() => chosen);
    }
  };
}
