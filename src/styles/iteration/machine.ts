// The state machine of one hooked iteration. The consumer, which is the code that reads the values,
// makes requests (`next`, `return` or `throw`). Depending on the state, a request starts the hooks,
// is forwarded to the method's iterator, or is held until later. Only this file changes the state.
//
// A run is one call of the method, and lasts until its iterator has ended. An around hook may start
// several runs. A step is the iterator's work on one request. The usual order of the states is:
//
// UNSTARTED, WAITING, OPENING, IDLE and STEPPING (once for each value), CLOSING, WAITING, OVER
import { NativePromise } from '../../primitives/promises.js';
import { consumerExitOf } from '../../run/combinators/consumer-exit.js';
import type { Call } from '../../run/state/frame.js';
import { enterCall, nesting } from '../../run/state/nesting.js';
import { createAfterCallHandler, type AfterCallHandler, type RunEnd } from './after-call.js';
import { Requests, type Request } from './requests.js';
import {
  yieldedStepOf,
  type IteratorMethod,
  type IteratorStep,
  type SourceIterator,
} from './source.js';

/**
 * What one state does for each request (`next`, `return`, `throw`) and for each event (`on…`). If
 * the state has no action for a request, the request is held. An event without an action is
 * ignored.
 */
interface State extends Partial<
  Record<IteratorMethod, (iteration: Iteration, nextToServe: Request) => void>
> {
  /** The iterator has produced a value. */
  readonly onValue?: (iteration: Iteration, request: Request, step: IteratorStep) => void;
  /** The iterator has finished or thrown. */
  readonly onEnd?: (iteration: Iteration, request: Request) => void;
  /** The run's scope has failed, because of an abort or a timeout. */
  readonly onFailure?: (iteration: Iteration) => void;
}

/** The consumer has made no request, and no hook has run. */
const UNSTARTED: State = { next: start, throw: skipCall, return: skipCall };

/**
 * Hooks are running, and no iterator is open. This is the state before, between and after runs of
 * the method. A step that was still pending on the previous iterator may yet deliver its value.
 */
const WAITING: State = { throw: abortWaitingHooks, return: abortWaitingHooks, onValue: deliver };

/** The method has been called, but has not returned its iterator yet. */
const OPENING: State = { onFailure: abandonRun };

/** The iterator is open, and is not working on a request. */
const IDLE: State = { next: forward, throw: forward, return: forward, onFailure: abandonRun };

/**
 * The iterator is working on a `next` or a `throw`. A new `next` is held. A new `return` or `throw`
 * is forwarded at once, because the pending step may be waiting for an event that never comes.
 */
const STEPPING: State = {
  throw: forward,
  return: forward,
  onValue: deliverAndContinue,
  onEnd: endRun,
  onFailure: abandonRun,
};

/**
 * The iterator is working on a `return`. It gets no more requests, unless it answers with a value.
 */
const RETURNING: State = { onValue: deliverAndContinue, onEnd: endRun, onFailure: abandonRun };

/** The iterator has finished, but may still be cleaning up. */
const CLOSING: State = { onValue: deliver, onFailure: abandonRun };

/** The call has ended. */
const OVER: State = { next: answerAll, throw: answerAll, return: answerAll };

/** A run of the method that has returned its iterator. */
interface OpenRun {
  readonly source: SourceIterator;
  /** Calls `serveNext` in the async context that the iterator should see. */
  readonly serve: () => void;
  /** Ends the run. `lastStep` is undefined if the run's scope has failed. */
  readonly end: (lastStep?: RunEnd) => void;
}

export interface Iteration {
  state: State;
  readonly requests: Requests;
  readonly call: Call;
  /** Starts the hooks and the method, and returns the outcome of the whole call. */
  readonly startCall: () => Promise<unknown>;
  /**
   * The latest run of the method. It is undefined until the method has returned its iterator, and
   * after the run's scope has failed.
   */
  run?: OpenRun;
  /** The step that ended the latest run. */
  lastStep?: RunEnd;
  /** The outcome of the latest run. */
  runOutcome?: Promise<unknown>;
  /** Answers requests once the call has ended. Until then it is undefined. */
  afterCall?: AfterCallHandler;
}

export const createIteration = (call: Call, startCall: () => Promise<unknown>): Iteration => ({
  state: UNSTARTED,
  requests: new Requests(),
  call,
  startCall,
});

/** Serves the next held request, by performing the current state's action for it, if any. */
function serveNext(iteration: Iteration): void {
  const { nextToServe } = iteration.requests;
  if (nextToServe) iteration.state[nextToServe.method]?.(iteration, nextToServe);
}

// The actions.

function start(iteration: Iteration): void {
  iteration.state = WAITING;
  const outcome = iteration.startCall();
  const onSettled = (): void => finish(iteration, outcome);
  outcome.then(onSettled, onSettled);
}

/**
 * Ends the call without running a hook, because the consumer's first request is a `return` or a
 * `throw`.
 */
function skipCall(iteration: Iteration): void {
  finish(iteration, undefined);
}

function finish(iteration: Iteration, outcome: Promise<unknown> | undefined): void {
  iteration.state = OVER;
  iteration.afterCall = createAfterCallHandler(
    outcome,
    iteration.lastStep,
    consumerExitOf(iteration.call),
  );
  answerAll(iteration);
}

function answerAll({ requests, afterCall }: Iteration): void {
  requests.takeAll().forEach(afterCall!);
}

/**
 * Handles a `return` or a `throw` while no iterator is open, by aborting the around hooks that are
 * waiting to retry or to poll.
 */
function abortWaitingHooks({ call }: Iteration): void {
  consumerExitOf(call)?.abortWaitingHooks();
}

/**
 * Forwards the held requests to the iterator in order, up to and including `nextToServe`. It stops
 * early after a `return`, because a closing iterator gets no more requests.
 */
function forward(iteration: Iteration, nextToServe: Request): void {
  do {
    const request = iteration.requests.takeHeld();
    iteration.state = request.method === 'return' ? RETURNING : STEPPING;
    requestStep(iteration, request);
  } while (nextToServe.status === 'held' && iteration.state === STEPPING);
}

function requestStep(iteration: Iteration, request: Request): void {
  const run = iteration.run!;
  function onResult(result?: unknown): void {
    // Ignore a late answer. `forgetRun` has put the request back on hold if the scope has failed or
    // another run has begun.
    if (request.status !== 'asked' || iteration.run !== run) return;
    const step = yieldedStepOf(result);
    if (step) return iteration.state.onValue?.(iteration, request, step);
    request.status = 'ended';
    iteration.state.onEnd?.(iteration, request);
  }
  request.result = run.source.request(request.method, request.value);
  // A rejection ends the run, as a `done` step does. The error is read from `request.result` later.
  request.result.then(onResult, () => onResult());
}

function deliver({ requests }: Iteration, request: Request, step: IteratorStep): void {
  requests.answer(request, step);
}

function deliverAndContinue(iteration: Iteration, request: Request, step: IteratorStep): void {
  deliver(iteration, request, step);
  if (!iteration.requests.isAnyAsked) iteration.state = IDLE;
  // The iterator has answered `return` with a value, so it is not closing after all.
  else if (request.method === 'return') iteration.state = STEPPING;
  serveNext(iteration);
}

/**
 * Ends the run without waiting for other pending steps, since a closed iterator may never answer
 * them.
 */
function endRun(iteration: Iteration, request: Request): void {
  const { source, end } = iteration.run!;
  iteration.state = CLOSING;
  end((iteration.lastStep = { request, source }));
}

/**
 * Ends a run whose scope has failed. The hooks continue immediately, without waiting for the
 * iterator to close.
 */
function abandonRun(iteration: Iteration): void {
  iteration.run?.end();
  forgetRun(iteration, WAITING);
}

/** Drops the previous run, puts its unanswered requests back on hold, and enters `state`. */
function forgetRun(iteration: Iteration, state: State): void {
  iteration.state = state;
  iteration.run = iteration.lastStep = undefined;
  iteration.requests.holdAll();
}

// The consumer's events.

export function onRequest(
  iteration: Iteration,
  method: IteratorMethod,
  value: unknown,
): Promise<IteratorStep> {
  // Count each request as a nested call, because a generator that calls itself with `yield*`
  // recurses through its requests. `enterCall` counts too, and also checks for free stack space.
  // Only the first request makes that check, because checking for each value made deep iterations
  // ten times slower.
  if (iteration.state === UNSTARTED) enterCall(iteration.call.plan);
  else nesting.depth++;
  try {
    const answer = iteration.requests.add(method, value);
    const { state, run } = iteration;
    // In these states the request may reach the iterator, so use the iterator's async context.
    if (state === IDLE || state === STEPPING) run!.serve();
    else serveNext(iteration);
    return answer;
  } finally {
    nesting.depth--;
  }
}

// The events of a run of the method, in the order in which they occur. `run.ts` reports them.

/** Whether a run may start. Runs of one iteration must not overlap. */
export const mayRun = ({ state }: Iteration): boolean => state === WAITING;

/** The method is about to be called. */
export const onRunStart = (iteration: Iteration): void => forgetRun(iteration, OPENING);

/**
 * The method has returned its iterator, so start forwarding requests. The promise resolves with the
 * last step when the iterator has ended, or with undefined if the scope has failed.
 */
export const serveUntilEnd = (
  iteration: Iteration,
  source: SourceIterator,
  bindToContext: (action: () => void) => () => void,
): Promise<RunEnd | undefined> =>
  new NativePromise((end) => {
    iteration.state = IDLE;
    iteration.run = { source, end, serve: bindToContext(() => serveNext(iteration)) };
    serveNext(iteration);
  });

export const onFailure = (iteration: Iteration): void => iteration.state.onFailure?.(iteration);

/** The run is over, including the iterator's clean-up. */
export function onClosed(iteration: Iteration): void {
  iteration.state = WAITING;
}
