// One hooked iteration, from the consumer's first request to its last. Only this file changes its state.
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

/** What a state does at each event. What it does not name does nothing, and a request is then held. */
interface State extends Partial<
  Record<IteratorMethod, (iteration: Iteration, nextToServe: Request) => void>
> {
  /** A step has given a value. */
  readonly value?: (iteration: Iteration, request: Request, step: IteratorStep) => void;
  /** A step is done, or has failed. */
  readonly end?: (iteration: Iteration, request: Request) => void;
  /** The run's scope has failed, by an abort or a timeout. */
  readonly failure?: (iteration: Iteration) => void;
}

/** Nothing has been asked for, and nothing has run. */
const UNSTARTED: State = { next: start, throw: skip, return: skip };

/** Only hooks are at work: before the method's first run, between two, or after the last. */
const WAITING: State = { throw: abortWaitingHooks, return: abortWaitingHooks, value: deliver };

/** The method has been called, and has yet to give its iterator. */
const OPENING: State = { failure: stop };

/** The iterator is open, and has no step under way. */
const IDLE: State = { next: forward, throw: forward, return: forward, failure: stop };

/** It is at work on a `next` or a `throw`. Only a leave goes ahead, since that may be what ends it. */
const STEPPING: State = {
  throw: forward,
  return: forward,
  value: resume,
  end: close,
  failure: stop,
};

/** It is at work on a `return`, and is asked nothing more unless that gives a value. */
const RETURNING: State = { value: resume, end: close, failure: stop };

/** A step has ended it, and it may still be cleaning up. */
const CLOSING: State = { value: deliver, failure: stop };

/** The call has ended. */
const OVER: State = { next: answer, throw: answer, return: answer };

/** A run of the method whose iterator has come. */
interface OpenRun {
  readonly source: SourceIterator;
  /** `serve`, in the context that the iterator is to see. */
  readonly serve: () => void;
  /** Ends the run, with the step that has ended it. If its scope has failed, there is none. */
  readonly end: (last?: LastStep) => void;
}

export interface Iteration {
  state: State;
  readonly requests: Requests;
  readonly call: Call;
  readonly startCall: () => Promise<unknown>;
  /** The latest run's: its link, the step that has ended it, and its outcome. */
  run: OpenRun | undefined;
  last: LastStep | undefined;
  outcome: Promise<unknown> | undefined;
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

/** A consumer that leaves before its first step has started no call. */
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

/** No iterator can hear that the consumer leaves, so the hooks that pause are told. */
function abortWaitingHooks({ call }: Iteration): void {
  consumerExitOf(call)?.abortWaitingHooks();
}

/** Asks the iterator for the request's step, after those that were asked for before it. */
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
    // After a failure of the scope, or once another run has begun, the request has been recalled.
    if (request.status !== 'asked' || iteration.run !== run) return;
    const step = valueStepIn(result);
    if (step) return iteration.state.value?.(iteration, request, step);
    request.status = 'ended';
    iteration.state.end?.(iteration, request);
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

/** Other steps are not waited for: an iterator that is closed may never give them. */
function close(iteration: Iteration, request: Request): void {
  const { source, end } = iteration.run!;
  iteration.state = CLOSING;
  end((iteration.last = { request, source }));
}

/** The hooks go on at once. One that times out does not wait for the iterator to be closed. */
function stop(iteration: Iteration): void {
  iteration.run?.end();
  forgetRun(iteration, WAITING);
}

function forgetRun(iteration: Iteration, state: State): void {
  iteration.state = state;
  iteration.run = iteration.last = undefined;
  iteration.requests.holdAll();
}

// What the consumer does.

export function onRequest(
  iteration: Iteration,
  method: IteratorMethod,
  value: unknown,
): Promise<IteratorStep> {
  // A generator that delegates to itself recurses through its steps, so each step counts as a call. Only
  // the first step checks the stack, because checking for each value made deep iterations ten times slower.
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

// What a run of the method does, in this order.

export const mayRun = ({ state }: Iteration): boolean => state === WAITING;

export const onRun = (iteration: Iteration): void => forgetRun(iteration, OPENING);

/** Lasts until the iterator has ended, or the scope has failed. */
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

export const onFailure = (iteration: Iteration): void => iteration.state.failure?.(iteration);

export function onClosed(iteration: Iteration): void {
  iteration.state = WAITING;
}
