// One hooked iteration, from the consumer's first request to its last. Only this file changes its state.
import { NativePromise } from '../../primitives/promises.js';
import { departureOf } from '../../run/combinators/consumer-exit.js';
import type { Call } from '../../run/state/frame.js';
import { enterCall, nesting } from '../../run/state/nesting.js';
import { createEnding, type Ending, type LastStep } from './after-call.js';
import { Requests, type Request } from './requests.js';
import { valueStepIn, type Source, type Step, type Verb } from './source.js';

/** What a state does at each event. What it does not name does nothing, and a request is then held. */
interface State extends Partial<Record<Verb, (iteration: Iteration, due: Request) => void>> {
  /** A step has given a value. */
  readonly value?: (iteration: Iteration, request: Request, step: Step) => void;
  /** A step is done, or has failed. */
  readonly end?: (iteration: Iteration, request: Request) => void;
  /** The run's scope has failed, by an abort or a timeout. */
  readonly failure?: (iteration: Iteration) => void;
}

/** Nothing has been asked for, and nothing has run. */
const UNSTARTED: State = { next: start, throw: skip, return: skip };

/** Only hooks are at work: before the method's first run, between two, or after the last. */
const WAITING: State = { throw: tellHooks, return: tellHooks, value: deliver };

/** The method has been called, and has yet to give its iterator. */
const OPENING: State = { failure: stop };

/** The iterator is open, and has no step under way. */
const IDLE: State = { next: pass, throw: pass, return: pass, failure: stop };

/** It is at work on a `next` or a `throw`. Only a leave goes ahead, since that may be what ends it. */
const STEPPING: State = { throw: pass, return: pass, value: resume, end: close, failure: stop };

/** It is at work on a `return`, and is asked nothing more unless that gives a value. */
const RETURNING: State = { value: resume, end: close, failure: stop };

/** A step has ended it, and it may still be cleaning up. */
const CLOSING: State = { value: deliver, failure: stop };

/** The call has ended. */
const OVER: State = { next: answer, throw: answer, return: answer };

/** A run of the method whose iterator has come. */
interface Link {
  readonly source: Source;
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
  link: Link | undefined;
  last: LastStep | undefined;
  outcome: Promise<unknown> | undefined;
  ending: Ending | undefined;
}

export const createIteration = (call: Call, startCall: () => Promise<unknown>): Iteration => ({
  state: UNSTARTED,
  requests: new Requests(),
  call,
  startCall,
  link: undefined,
  last: undefined,
  outcome: undefined,
  ending: undefined,
});

function serve(iteration: Iteration): void {
  const { due } = iteration.requests;
  if (due) iteration.state[due.verb]?.(iteration, due);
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
  iteration.ending = createEnding(outcome, iteration.last, departureOf(iteration.call));
  answer(iteration);
}

function answer({ requests, ending }: Iteration): void {
  requests.takeAll().forEach(ending!);
}

/** No iterator can hear that the consumer leaves, so the hooks that pause are told. */
function tellHooks({ call }: Iteration): void {
  departureOf(call)?.announce();
}

/** Asks the iterator for the request's step, after those that were asked for before it. */
function pass(iteration: Iteration, due: Request): void {
  do {
    const request = iteration.requests.release();
    iteration.state = request.verb === 'return' ? RETURNING : STEPPING;
    askSource(iteration, request);
  } while (due.status === 'held' && iteration.state === STEPPING);
}

function askSource(iteration: Iteration, request: Request): void {
  const link = iteration.link!;
  function onResult(result?: unknown): void {
    // After a failure of the scope, or once another run has begun, the request has been recalled.
    if (request.status !== 'asked' || iteration.link !== link) return;
    const step = valueStepIn(result);
    if (step) return iteration.state.value?.(iteration, request, step);
    request.status = 'ended';
    iteration.state.end?.(iteration, request);
  }
  request.result = link.source.ask(request.verb, request.value);
  request.result.then(onResult, () => onResult());
}

function deliver({ requests }: Iteration, request: Request, step: Step): void {
  requests.answer(request, step);
}

function resume(iteration: Iteration, request: Request, step: Step): void {
  deliver(iteration, request, step);
  if (!iteration.requests.isAnyAsked) iteration.state = IDLE;
  else if (request.verb === 'return') iteration.state = STEPPING;
  serve(iteration);
}

/** Other steps are not waited for: an iterator that is closed may never give them. */
function close(iteration: Iteration, request: Request): void {
  const { source, end } = iteration.link!;
  iteration.state = CLOSING;
  end((iteration.last = { request, source }));
}

/** The hooks go on at once. One that times out does not wait for the iterator to be closed. */
function stop(iteration: Iteration): void {
  iteration.link?.end();
  forgetRun(iteration, WAITING);
}

function forgetRun(iteration: Iteration, state: State): void {
  iteration.state = state;
  iteration.link = iteration.last = undefined;
  iteration.requests.recall();
}

// What the consumer does.

export function onRequest(iteration: Iteration, verb: Verb, value: unknown): Promise<Step> {
  // A generator that delegates to itself recurses through its steps, so each step counts as a call. Only
  // the first step checks the stack, because checking for each value made deep iterations ten times slower.
  if (iteration.state === UNSTARTED) enterCall(iteration.call.plan);
  else nesting.depth++;
  try {
    const step = iteration.requests.add(verb, value);
    const { state, link } = iteration;
    if (state === IDLE || state === STEPPING) link!.serve();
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
  source: Source,
  inContext: (action: () => void) => () => void,
): Promise<LastStep | undefined> =>
  new NativePromise((end) => {
    iteration.state = IDLE;
    iteration.link = { source, end, serve: inContext(() => serve(iteration)) };
    serve(iteration);
  });

export const onFailure = (iteration: Iteration): void => iteration.state.failure?.(iteration);

export function onClosed(iteration: Iteration): void {
  iteration.state = WAITING;
}
