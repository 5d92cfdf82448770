// Answers the consumer's requests once the call and its hooks have ended. The consumer is the code
// that reads the iteration, and a request is one of its `next()`, `return()` or `throw()` calls.
//
// `next()` is no longer forwarded to the method's iterator, because further values would bypass the
// hooks. `return()` and `throw()` can still close that iterator, which may need to clean up.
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
 * the iterator answered `throw(error)` with undefined, it did not catch the error, so this throws
 * it.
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
 * Whether the request is a `return` or a `throw` that has not been forwarded to the iterator, and
 * the iterator has not been closed by an earlier `return`.
 */
const isUnforwardedExit = ({ method, result }: Request, source: SourceIterator): boolean =>
  method !== 'next' && !result && !source.returnResult;

/**
 * Returns the strategy for a call whose hooks did not change the method's outcome. `undelivered` is
 * the call's outcome, if no answer from the iterator will report it.
 *
 * - A request that has already been forwarded gets the iterator's answer.
 * - A new `return` or `throw` is forwarded, unless the iterator has been closed.
 * - The first new `next` gets `undelivered`, if that is set.
 * - Any other request is answered as a finished generator would answer it.
 */
function answerFromIterator(
  source: SourceIterator,
  undelivered: Promise<unknown> | undefined,
): AnswerStrategy {
  return (request) => {
    const { method, value, result } = request;
    if (result) return source.read(method, result);
    if (isUnforwardedExit(request, source)) {
      return source.read(method, source.request(method, value));
    }
    if (method !== 'next' || !undelivered) return answerAsFinishedGenerator(request);
    const step = finalStepOf(undelivered);
    undelivered = undefined;
    return step;
  };
}

/**
 * Returns the strategy for a call whose hooks changed the outcome, or whose method did not run to
 * its end. The oldest request gets `undelivered`, the call's outcome, if that is set. Other
 * requests are answered as a finished generator would answer them.
 */
function answerFromOutcome(
  source: SourceIterator | undefined,
  undelivered: Promise<unknown> | undefined,
): AnswerStrategy {
  return async (request) => {
    const outcome = undelivered;
    undelivered = undefined;
    if (outcome) return finalStepOf(outcome);
    if (source && isUnforwardedExit(request, source)) await source.close();
    return answerAsFinishedGenerator(request);
  };
}

const valueOrReasonOf = (outcome: PromiseSettledResult<unknown>): unknown =>
  outcome.status === 'fulfilled' ? outcome.value : outcome.reason;

/**
 * Chooses how to answer requests, depending on whether the hooks have changed the outcome. To find
 * out, it compares the call's outcome with the outcome of the method's last run.
 */
async function chooseAnswer(
  outcome: Promise<unknown>,
  last: RunEnd | undefined,
  exit: ConsumerExit | undefined,
): Promise<AnswerStrategy> {
  const [callOutcome, runOutcome] = await NativePromise.allSettled([
    outcome,
    last && resultOfRun(last),
  ]);
  if (
    last &&
    callOutcome.status === runOutcome.status &&
    Object.is(valueOrReasonOf(callOutcome), valueOrReasonOf(runOutcome))
  ) {
    // The answer to the last request normally carries the outcome. But an iterator may answer
    // `throw()` with undefined, and then the following `next()` must report the error.
    const isDelivered = await last.request.result!.then(isObject, () => true);
    return answerFromIterator(last.source, isDelivered ? undefined : outcome);
  }
  // When the consumer leaves, as with `break`, the signal of a retrying hook is aborted. Do not
  // report an error that the hook threw only because of that abort.
  const isCausedByExit =
    callOutcome.status === 'rejected' && exit?.isOwnAbortError(callOutcome.reason);
  return answerFromOutcome(last?.source, isCausedByExit ? undefined : outcome);
}

/**
 * Creates the handler, which answers requests in order. `outcome` is undefined if the call never
 * started, because the consumer's first request was a `return` or a `throw`.
 */
export function createAfterCallHandler(
  outcome: Promise<unknown> | undefined,
  last: RunEnd | undefined,
  exit: ConsumerExit | undefined,
): AfterCallHandler {
  const strategy = NativePromise.resolve(
    outcome ? chooseAnswer(outcome, last, exit) : answerAsFinishedGenerator,
  );
  // Resolves with the strategy once the previous request has been answered. This keeps the answers
  // in order.
  let previousAnswered = strategy;
  return (request) => {
    if (request.status === 'asked') {
      // The iterator is still working on this request and may never answer, so later requests do
      // not wait for it.
      request.resolve(last!.source.read(request.method, request.result!));
    } else {
      const step = previousAnswered.then((answer) => answer(request));
      request.resolve(step);
      previousAnswered = step.then(ignore, ignore).then(() => strategy);
    }
  };
}
