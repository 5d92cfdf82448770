// Runs the method once, which means iterating its result to the end. An around hook may start
// several runs, one after another.
import type { Plan } from '../../plan/plan.js';
import { createContextBoundScheduler, NativePromise } from '../../primitives/promises.js';
import { refuse } from '../../primitives/refuse.js';
import { CallLocal } from '../../run/state/call-local.js';
import type { Call, Frame } from '../../run/state/frame.js';
import { attach, detach } from '../../run/state/scope.js';
import { resultOfRun, type LastStep } from './after-call.js';
import { mayRun, onClosed, onFailure, onOpen, onRun, type Iteration } from './machine.js';
import { openSource, SourceIterator } from './source.js';

type StepWrapper = (perform: () => unknown) => unknown;

export const iterations = new CallLocal<Iteration>('iteration');

const stepWrappers = new CallLocal<StepWrapper>('wrapper');

/**
 * Lets a tracer wrap each later step of a run, so that the step runs in the context of the method's
 * span.
 */
export function wrapIteratorSteps(call: Call, wrapStep: StepWrapper): void {
  stepWrappers.set(call, wrapStep);
}

export const hasAroundHook = ({ hooks }: Plan): boolean =>
  hooks.some((step) => step.registered.kind === 'around');

/**
 * Chooses the async context for the iterator's steps. An around hook may have set an
 * `AsyncLocalStorage` store for the method, so the steps keep the context of the run. Otherwise
 * each step sees the consumer's context.
 */
const contextOf =
  (call: Call) =>
  (action: () => void): (() => void) => {
    if (hasAroundHook(call.plan)) return createContextBoundScheduler(action);
    const wrapStep = stepWrappers.get(call);
    return wrapStep ? () => wrapStep(action) : action;
  };

/**
 * Returns the run's result once the iterator has cleaned up. A `throw` or a `return` may still be
 * running after it has ended an earlier step.
 */
async function conclude(last: LastStep): Promise<unknown> {
  const { source } = last;
  await NativePromise.allSettled([source.exitResult]);
  const result = await resultOfRun(last);
  await source.returnResult;
  return result;
}

async function iterate(iteration: Iteration, frame: Frame): Promise<unknown> {
  const { call, scope } = frame;
  onRun(iteration);
  const listener = attach(scope, { abort: () => onFailure(iteration) });
  try {
    const opened = openSource(frame);
    const source = opened instanceof SourceIterator ? opened : await opened;
    const last = scope.failed ? undefined : await onOpen(iteration, source, contextOf(call));
    if (last) return await conclude(last);
    await source.close();
    throw scope.error;
  } finally {
    detach(scope, listener);
    // If the scope has failed, the state machine has already abandoned this run.
    if (!scope.failed) onClosed(iteration);
  }
}

export function runMethod(frame: Frame): Promise<unknown> {
  const { call } = frame;
  const iteration = iterations.get(call)!;
  if (!mayRun(iteration)) {
    refuse(`iterate ${call.plan.label}`, 'a hook called next() while an iteration was running');
  }
  // The consumer has left, so a retry would have no reader. Return the outcome of the previous run.
  if (iteration.outcome && iteration.requests.hasLeft) return iteration.outcome;
  return (iteration.outcome = iterate(iteration, frame));
}
