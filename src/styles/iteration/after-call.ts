// What the consumer's requests get once the call is over. No `next` reaches the iterator any more,
// since its value would come from outside the hooks. A leave does: it may have to clean up.
import { NativePromise } from '../../primitives/promises.js';
import { ignore, isObject } from '../../primitives/values.js';
import type { ConsumerExit } from '../../run/combinators/consumer-exit.js';
import type { Request } from './requests.js';
import type { IteratorStep, SourceIterator } from './source.js';

/** The request whose step has ended a run, and the iterator that gave it. */
export interface LastStep {
  readonly request: Request;
  readonly source: SourceIterator;
}

/** Answers each request that still waits, and each that comes. */
export type AfterCallHandler = (request: Request) => void;

type Answer = (request: Request) => Promise<IteratorStep>;

/** What the last step says of its run. A `throw` that gives no step has not been caught. */
export async function resultOfRun({ request, source }: LastStep): Promise<unknown> {
  const { method, value, result } = request;
  const step = await source.read(method, result!);
  if (!step && method === 'throw') throw value;
  return step?.value;
}

export async function* emptyGenerator(): AsyncGenerator {}

const answerAsFinishedGenerator: Answer = ({ method, value }) =>
  emptyGenerator()[method](value) as Promise<IteratorStep>;

const stepOf = async (outcome: Promise<unknown>): Promise<IteratorStep> => ({
  value: await outcome,
  done: true,
});

const isUndeliveredExit = ({ method, result }: Request, source: SourceIterator): boolean =>
  method !== 'next' && !result && !source.returnResult;

/** The hooks have changed nothing, so each request gets what the iterator gives. */
function answerFromIterator(
  source: SourceIterator,
  undelivered: Promise<unknown> | undefined,
): Answer {
  return (request) => {
    const { method, value, result } = request;
    if (result) return source.read(method, result);
    if (isUndeliveredExit(request, source)) {
      return source.read(method, source.request(method, value));
    }
    if (method !== 'next' || !undelivered) return answerAsFinishedGenerator(request);
    const step = stepOf(undelivered);
    undelivered = undefined;
    return step;
  };
}

/** The oldest request gets the outcome of the call. After that it is like a generator that has ended. */
function answerFromOutcome(
  source: SourceIterator | undefined,
  undelivered: Promise<unknown> | undefined,
): Answer {
  return async (request) => {
    const outcome = undelivered;
    undelivered = undefined;
    if (outcome) return stepOf(outcome);
    if (source && isUndeliveredExit(request, source)) await source.close();
    return answerAsFinishedGenerator(request);
  };
}

const contentOf = (outcome: PromiseSettledResult<unknown>): unknown =>
  outcome.status === 'fulfilled' ? outcome.value : outcome.reason;

async function chooseAnswer(
  outcome: Promise<unknown>,
  last: LastStep | undefined,
  exit: ConsumerExit | undefined,
): Promise<Answer> {
  const [ofCall, ofRun] = await NativePromise.allSettled([outcome, last && resultOfRun(last)]);
  if (last && ofCall.status === ofRun.status && Object.is(contentOf(ofCall), contentOf(ofRun))) {
    // A `throw` that gives no step leaves its error to the `next` that follows.
    const isDelivered = await last.request.result!.then(isObject, () => true);
    return answerFromIterator(last.source, isDelivered ? undefined : outcome);
  }
  // A consumer that has left is not told that a hook has stopped for that.
  const isCausedByExit = ofCall.status === 'rejected' && exit?.hasCaused(ofCall.reason);
  return answerFromOutcome(last?.source, isCausedByExit ? undefined : outcome);
}

export function createAfterCallHandler(
  outcome: Promise<unknown> | undefined,
  last: LastStep | undefined,
  exit: ConsumerExit | undefined,
): AfterCallHandler {
  const chosen = NativePromise.resolve(
    outcome ? chooseAnswer(outcome, last, exit) : answerAsFinishedGenerator,
  );
  let previous = chosen;
  return (request) => {
    if (request.status === 'asked') {
      // It may never come, and so takes no turn.
      request.resolve(last!.source.read(request.method, request.result!));
    } else {
      const step = previous.then((answer) => answer(request));
      request.resolve(step);
      previous = step.then(ignore, ignore).then(() => chosen);
    }
  };
}
