// Answers the consumer's requests once the call and its hooks have ended. The consumer is the code
// that reads the iteration, and a request is one of its `next()`, `return()` or `throw()` calls.
//
// After the call, `next()` is not forwarded to the method's iterator, because further values would
// bypass the hooks. `return()` and `throw()` can still close that iterator, so that it cleans up.
import { NativePromise } from '../../primitives/promises.js';
import { ignore, isObject } from '../../primitives/values.js';
import type { ConsumerExit } from '../../run/combinators/consumer-exit.js';
import type { Request } from './requests.js';
import type { IteratorStep, SourceIterator } from './source.js';

/** The request that ended a run of the method, and the iterator that answered it. */
export interface RunEnd {
  readonly request: Request;
  readonly source: SourceIterator;
}

/** Answers one request. It is called for the requests that are waiting, and for each later one. */
export type AfterCallHandler = (request: Request) => void;

type AnswerStrategy = (request: Request) => Promise<IteratorStep>;

/**
 * Returns the result of a run of the method, which is the `value` of the iterator's last answer. If
 * the iterator answered `throw(error)` with undefined, the run fails with that error.
 */
export async function resultOfRun({ request, source }: RunEnd): Promise<unknown> {
  const { method, value, result } = request;
  const step = await source.read(method, result!);
  if (!step && method === 'throw') throw value;
  return step?.value;
}

export async function* emptyGenerator(): AsyncGenerator {}

const answerAsFinishedGenerator: AnswerStrategy = ({ method, value }) =>
  emptyGenerator()[method](value) as Promise<IteratorStep>;

const finalStepOf = async (outcome: Promise<unknown>): Promise<IteratorStep> => ({
  value: await outcome,
  done: true,
});

/**
 * Whether the request is a `return` or a `throw` that the iterator still has to receive. An
 * iterator that an earlier `return` has closed receives nothing more.
 */
const isUnforwardedReturnOrThrow = ({ method, result }: Request, source: SourceIterator): boolean =>
  method !== 'next' && !result && !source.returnResult;

/**
 * Returns the strategy for a call whose hooks did not change the method's outcome.
 * `unreportedOutcome` is the call's outcome, or undefined if the iterator's own answer reports it.
 *
 * - A request that has already been forwarded gets the iterator's answer.
 * - A new `return` or `throw` is forwarded, unless the iterator has been closed.
 * - The first new `next` gets `unreportedOutcome`, if there is one.
 * - Any other request is answered as a finished generator would answer it.
 */
function answerFromIterator(
  source: SourceIterator,
  unreportedOutcome: Promise<unknown> | undefined,
): AnswerStrategy {
  return (request) => {
    const { method, value, result } = request;
    if (result) return source.read(method, result);
    if (isUnforwardedReturnOrThrow(request, source)) {
      return source.read(method, source.request(method, value));
    }
    if (method !== 'next' || !unreportedOutcome) return answerAsFinishedGenerator(request);
    const step = finalStepOf(unreportedOutcome);
    unreportedOutcome = undefined;
    return step;
  };
}

/**
 * Returns the strategy for a call whose hooks changed the outcome, or whose method did not run to
 * its end. The oldest request gets `unreportedOutcome`, if there is one. Other requests are
 * answered as a finished generator would answer them.
 */
function answerFromOutcome(
  source: SourceIterator | undefined,
  unreportedOutcome: Promise<unknown> | undefined,
): AnswerStrategy {
  return async (request) => {
    const outcome = unreportedOutcome;
    unreportedOutcome = undefined;
    if (outcome) return finalStepOf(outcome);
    if (source && isUnforwardedReturnOrThrow(request, source)) await source.close();
    return answerAsFinishedGenerator(request);
  };
}

const valueOrReasonOf = (outcome: PromiseSettledResult<unknown>): unknown =>
  outcome.status === 'fulfilled' ? outcome.value : outcome.reason;

/**
 * Chooses how to answer requests, depending on whether the hooks have changed the outcome. To find
 * out, it compares the call's outcome with the outcome of the method's last run.
 */
async function chooseStrategy(
  outcome: Promise<unknown>,
  runEnd: RunEnd | undefined,
  consumerExit: ConsumerExit | undefined,
): Promise<AnswerStrategy> {
  const [callOutcome, runOutcome] = await NativePromise.allSettled([
    outcome,
    runEnd && resultOfRun(runEnd),
  ]);
  if (
    runEnd &&
    callOutcome.status === runOutcome.status &&
    Object.is(valueOrReasonOf(callOutcome), valueOrReasonOf(runOutcome))
  ) {
    // If the iterator answered `throw()` with undefined, that answer does not report the error, so
    // the following `next()` has to.
    const isReported = await runEnd.request.result!.then(isObject, () => true);
    return answerFromIterator(runEnd.source, isReported ? undefined : outcome);
  }
  // When the consumer leaves, as with `break`, the signal of a retrying hook is aborted. Do not
  // report an error that the hook threw only because of that abort.
  const isCausedByExit =
    callOutcome.status === 'rejected' && consumerExit?.isOwnAbortError(callOutcome.reason);
  return answerFromOutcome(runEnd?.source, isCausedByExit ? undefined : outcome);
}

/**
 * Creates the handler, which answers requests in order. `outcome` is undefined if the call never
 * started, because the consumer's first request was a `return` or a `throw`.
 */
export function createAfterCallHandler(
  outcome: Promise<unknown> | undefined,
  runEnd: RunEnd | undefined,
  consumerExit: ConsumerExit | undefined,
): AfterCallHandler {
  const strategy = NativePromise.resolve(
    outcome ? chooseStrategy(outcome, runEnd, consumerExit) : answerAsFinishedGenerator,
  );
  // Resolves with the strategy once the previous request has been answered. This keeps the answers
  // in order.
  let previousAnswered = strategy;
  return (request) => {
    if (request.status === 'asked') {
      // The iterator is still working on this request. It may never answer, so keep this request
      // from holding up the later ones.
      request.resolve(runEnd!.source.read(request.method, request.result!));
    } else {
      const step = previousAnswered.then((answer) => answer(request));
      request.resolve(step);
      previousAnswered = step.then(ignore, ignore).then(() => strategy);
    }
  };
}
