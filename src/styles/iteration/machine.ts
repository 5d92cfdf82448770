// The state machine of one hooked iteration. The consumer makes requests (`next`, `return` or
// `throw`). Depending on the state, a request starts the hooks, is forwarded to the method's
// iterator, or is held until later. Only this file changes the state.
import { NativePromise } from '../../primitives/promises.js';
import { consumerExitOf } from '../../run/combinators/consumer-exit.js';
import type { Call } from '../../run/state/frame.js';
import { enterCall, nesting } from '../../run/state/nesting.js';
import { createAfterCallHandler, type AfterCallHandler, type LastStep } from './after-call.js';
import { Requests, type Request } from './requests.js';
import {
  valueStepIn,
  type IteratorMethod,
  type IteratorStep,
  type SourceIterator,
} from './source.js';

/**
 * The actions of one state, by event. An event without an action is ignored, and a request without
 * an action is held.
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
const UNSTARTED: State = { next: start, throw: skip, return: skip };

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
 * The iterator is working on a `next` or a `throw`. Another `next` is held. A `return` or a `throw`
 * is forwarded, because the pending step may not finish without it.
 */
const STEPPING: State = {
  throw: forward,
  return: forward,
  onValue: resume,
  onEnd: endRun,
  onFailure: abandonRun,
};

/**
 * The iterator is working on a `return`. It gets no more requests, unless it answers with a value.
 */
const RETURNING: State = { onValue: resume, onEnd: endRun, onFailure: abandonRun };

/** The iterator has finished, but may still be cleaning up. */
const CLOSING: State = { onValue: deliver, onFailure: abandonRun };

/** The call has ended. */
const OVER: State = { next: answer, throw: answer, return: answer };

/** A run of the method that has returned its iterator. */
interface OpenRun {
  readonly source: SourceIterator;
  /** Calls `serve` in the async context that the iterator should see. */
  readonly serve: () => void;
  /** Ends the run. `last` is undefined if the run's scope has failed. */
  readonly end: (last?: LastStep) => void;
}

export interface Iteration {
  state: State;
  readonly requests: Requests;
  readonly call: Call;
  readonly startCall: () => Promise<unknown>;
  /** The latest run of the method, while its iterator is open. */
  run: OpenRun | undefined;
  /** The step that ended the latest run. */
  last: LastStep | undefined;
  /** The outcome of the latest run. */
  outcome: Promise<unknown> | undefined;
  /** Set once the call has ended. */
  afterCall: AfterCallHandler | undefined;
}

export const createIteration = (call: Call, startCall: () => Promise<unknown>): Iteration => ({
  state: UNSTARTED,
  requests: new Requests(),
  call,
  startCall,
  run: undefined,
  last: undefined,
  outcome: undefined,
  afterCall: undefined,
});

function serve(iteration: Iteration): void {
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

/** If the consumer leaves before its first step, no hook runs at all. */
function skip(iteration: Iteration): void {
  finish(iteration, undefined);
}

function finish(iteration: Iteration, outcome: Promise<unknown> | undefined): void {
  iteration.state = OVER;
  iteration.afterCall = createAfterCallHandler(
    outcome,
    iteration.last,
    consumerExitOf(iteration.call),
  );
  answer(iteration);
}

function answer({ requests, afterCall }: Iteration): void {
  requests.takeAll().forEach(afterCall!);
}

/**
 * The consumer is leaving while no iterator is open, so abort the hooks that are waiting to retry.
 */
function abortWaitingHooks({ call }: Iteration): void {
  consumerExitOf(call)?.abortWaitingHooks();
}

/** Forwards the held requests to the iterator in order, up to and including `nextToServe`. */
function forward(iteration: Iteration, nextToServe: Request): void {
  do {
    const request = iteration.requests.takeNextHeld();
    iteration.state = request.method === 'return' ? RETURNING : STEPPING;
    requestStep(iteration, request);
  } while (nextToServe.status === 'held' && iteration.state === STEPPING);
}

function requestStep(iteration: Iteration, request: Request): void {
  const run = iteration.run!;
  function onResult(result?: unknown): void {
    // Ignore the answer if the scope has failed or another run has begun. In both cases,
    // `forgetRun` has put the request back on hold.
    if (request.status !== 'asked' || iteration.run !== run) return;
    const step = valueStepIn(result);
    if (step) return iteration.state.onValue?.(iteration, request, step);
    request.status = 'ended';
    iteration.state.onEnd?.(iteration, request);
  }
  request.result = run.source.request(request.method, request.value);
  request.result.then(onResult, () => onResult());
}

function deliver({ requests }: Iteration, request: Request, step: IteratorStep): void {
  requests.answer(request, step);
}

function resume(iteration: Iteration, request: Request, step: IteratorStep): void {
  deliver(iteration, request, step);
  if (!iteration.requests.isAnyInProgress) iteration.state = IDLE;
  else if (request.method === 'return') iteration.state = STEPPING;
  serve(iteration);
}

/**
 * Ends the run without waiting for other pending steps, since a closed iterator may never answer
 * them.
 */
function endRun(iteration: Iteration, request: Request): void {
  const { source, end } = iteration.run!;
  iteration.state = CLOSING;
  end((iteration.last = { request, source }));
}

/** Abandons the run. The hooks continue immediately, without waiting for the iterator to close. */
function abandonRun(iteration: Iteration): void {
  iteration.run?.end();
  forgetRun(iteration, WAITING);
}

function forgetRun(iteration: Iteration, state: State): void {
  iteration.state = state;
  iteration.run = iteration.last = undefined;
  iteration.requests.holdAll();
}

// The consumer's events.

export function onRequest(
  iteration: Iteration,
  method: IteratorMethod,
  value: unknown,
): Promise<IteratorStep> {
  // A generator that delegates to itself recurses through its steps, so each step counts as a call.
  // Only the first step checks the stack, because checking for each value made deep iterations ten
  // times slower.
  if (iteration.state === UNSTARTED) enterCall(iteration.call.plan);
  else nesting.depth++;
  try {
    const step = iteration.requests.add(method, value);
    const { state, run } = iteration;
    if (state === IDLE || state === STEPPING) run!.serve();
    else serve(iteration);
    return step;
  } finally {
    nesting.depth--;
  }
}

// The events of a run of the method, in the order in which they occur. `run.ts` reports them.

export const mayRun = ({ state }: Iteration): boolean => state === WAITING;

export const onRun = (iteration: Iteration): void => forgetRun(iteration, OPENING);

/**
 * Starts serving requests from the iterator. The promise resolves when the iterator has ended or
 * the scope has failed.
 */
export const onOpen = (
  iteration: Iteration,
  source: SourceIterator,
  inContext: (action: () => void) => () => void,
): Promise<LastStep | undefined> =>
  new NativePromise((end) => {
    iteration.state = IDLE;
    iteration.run = { source, end, serve: inContext(() => serve(iteration)) };
    serve(iteration);
  });

export const onFailure = (iteration: Iteration): void => iteration.state.onFailure?.(iteration);

export function onClosed(iteration: Iteration): void {
  iteration.state = WAITING;
}
