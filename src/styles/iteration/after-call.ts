// Answers the consumer's requests once the call and its hooks have ended. `next()` no longer
// reaches the method's iterator, because its values would bypass the hooks. `return()` and
// `throw()` can still close the iterator, which may need to clean up.
import { NativePromise } from '../../primitives/promises.js';
import { ignore, isObject } from '../../primitives/values.js';
import type { ConsumerExit } from '../../run/combinators/consumer-exit.js';
import type { Request } from './requests.js';
import type { IteratorStep, SourceIterator } from './source.js';

/** The request that ended a run of the method, and the iterator that answered it. */
export interface LastStep {
  readonly request: Request;
  readonly source: SourceIterator;
}

/** Answers one request. It is called for the requests that are waiting, and for each later one. */
export type AfterCallHandler = (request: Request) => void;

type Answer = (request: Request) => Promise<IteratorStep>;

/**
 * Returns the result of a run from its last step. If `throw()` produced no step, the iterator did
 * not catch the error, so this throws it.
 */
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

/**
 * Whether the request is a `return` or a `throw` that has not reached the iterator, which is still
 * open.
 */
const isUndeliveredExit = ({ method, result }: Request, source: SourceIterator): boolean =>
  method !== 'next' && !result && !source.returnResult;

/**
 * Used if the hooks did not change the outcome. A request that has reached the iterator gets the
 * iterator's answer. A new `return` or `throw` is forwarded if the iterator is still open. The
 * first `next` gets `undelivered`, an outcome that the consumer has not seen yet. Any other request
 * is answered as by a finished generator.
 */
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

/**
 * Used if the hooks changed the outcome, or the method did not run. The oldest request gets the
 * call's outcome, and later requests are answered as by a finished generator.
 */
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

/**
 * Compares the call's outcome with the iterator's own, to see whether the hooks have changed it.
 */
async function chooseAnswer(
  outcome: Promise<unknown>,
  last: LastStep | undefined,
  exit: ConsumerExit | undefined,
): Promise<Answer> {
  const [ofCall, ofRun] = await NativePromise.allSettled([outcome, last && resultOfRun(last)]);
  if (last && ofCall.status === ofRun.status && Object.is(contentOf(ofCall), contentOf(ofRun))) {
    // If `throw()` produced no step, the following `next()` reports its error.
    const isDelivered = await last.request.result!.then(isObject, () => true);
    return answerFromIterator(last.source, isDelivered ? undefined : outcome);
  }
  // Do not report an error that a hook threw only because the consumer had left.
  const isCausedByExit = ofCall.status === 'rejected' && exit?.hasCaused(ofCall.reason);
  return answerFromOutcome(last?.source, isCausedByExit ? undefined : outcome);
}

/**
 * Creates the handler, which answers requests in order. `outcome` is undefined if the consumer left
 * before its first step, so that the call never started.
 */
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
      // The iterator may never answer this request, so later requests do not wait for it.
      request.resolve(last!.source.read(request.method, request.result!));
    } else {
      const step = previous.then((answer) => answer(request));
      request.resolve(step);
      previous = step.then(ignore, ignore).then(() => chosen);
    }
  };
}
