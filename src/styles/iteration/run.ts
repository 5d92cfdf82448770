// Performs one run of a method in the style `'asyncIterator'`. A run calls the method, and lasts
// until the method's iterator has ended. An around hook may start several runs, one after another.
// The consumer is the code that reads the values, and a step is one call of the iterator's `next`,
// `return` or `throw`.
import type { Plan } from '../../plan/plan.js';
import { createContextBoundScheduler, NativePromise } from '../../primitives/promises.js';
import { refuse } from '../../primitives/refuse.js';
import { CallLocal } from '../../run/state/call-local.js';
import type { Call, Frame } from '../../run/state/frame.js';
import { attach, detach } from '../../run/state/scope.js';
import { resultOfRun, type RunEnd } from './after-call.js';
import {
  mayRun,
  onClosed,
  onFailure,
  onRunStart,
  serveUntilEnd,
  type Iteration,
} from './machine.js';
import { openSource, SourceIterator } from './source.js';

type StepWrapper = (perform: () => unknown) => unknown;

export const iterations = new CallLocal<Iteration>('iteration');

const stepWrappers = new CallLocal<StepWrapper>('wrapper');

/**
 * Registers a tracer's function, which is then called around the steps that the consumer requests
 * during a run. The tracer uses it to make the method's span active during those steps.
 */
export function wrapIteratorSteps(call: Call, wrapStep: StepWrapper): void {
  stepWrappers.set(call, wrapStep);
}

export const hasAroundHook = ({ hooks }: Plan): boolean =>
  hooks.some((planned) => planned.registered.kind === 'around');

/**
 * Returns a function that binds an action to the async context for the iterator's steps.
 *
 * - With an around hook, the steps use the context in which the run started, because the hook may
 *   have set an `AsyncLocalStorage` store for the method.
 * - Otherwise they use the consumer's context, to which a tracer may add the method's span.
 */
const contextBinderFor =
  (call: Call) =>
  (action: () => void): (() => void) => {
    if (hasAroundHook(call.plan)) return createContextBoundScheduler(action);
    const wrapStep = stepWrappers.get(call);
    return wrapStep ? () => wrapStep(action) : action;
  };

/**
 * Returns the run's result once the iterator has cleaned up. An iterator may answer a pending
 * `next()` with `done` while its `return()` or `throw()` is still cleaning up, so this function
 * waits for those calls too.
 */
async function resultAfterCleanUp(runEnd: RunEnd): Promise<unknown> {
  const { source } = runEnd;
  await NativePromise.allSettled([source.exitResult]);
  const result = await resultOfRun(runEnd);
  await source.returnResult;
  return result;
}

/** Performs one run, and resolves with the value of the iterator's final `done` result. */
async function iterate(iteration: Iteration, frame: Frame): Promise<unknown> {
  const { call, scope } = frame;
  onRunStart(iteration);
  const listener = attach(scope, { abort: () => onFailure(iteration) });
  try {
    const opened = openSource(frame);
    const source = opened instanceof SourceIterator ? opened : await opened;
    const runEnd =
      !scope.failed && (await serveUntilEnd(iteration, source, contextBinderFor(call)));
    if (runEnd) return await resultAfterCleanUp(runEnd);
    // An abort or a timeout has failed the scope before the iterator ended.
    await source.close();
    throw scope.error;
  } finally {
    detach(scope, listener);
    // If the scope has failed, `onFailure` has already told the state machine that this run is
    // over.
    if (!scope.failed) onClosed(iteration);
  }
}

export function runMethod(frame: Frame): Promise<unknown> {
  const { call } = frame;
  const iteration = iterations.get(call)!;
  if (!mayRun(iteration)) {
    refuse(`iterate ${call.plan.label}`, 'a hook called next() while an iteration was running');
  }
  // If the consumer has left, as with `break`, nobody would read the values of a retry. Return the
  // outcome of the previous run instead.
  if (iteration.runOutcome && iteration.requests.hasLeft) return iteration.runOutcome;
  return (iteration.runOutcome = iterate(iteration, frame));
}
