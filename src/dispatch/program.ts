// A program is the function that the engine runs for a call. This file builds it from a plan: it
// composes the hooks (`run/compose.ts`), and fits the result to the method's style (`styles/`).
import { warnIfOutsideOuterHook } from '../plan/override-warning.js';
import type { CallMode, Plan } from '../plan/plan.js';
import { share } from '../primitives/shared-state.js';
import {
  recordingForwardedCall,
  sharedHooksOf,
  skippingIfForwarded,
} from '../run/calling/shared-hook.js';
import type { TraceTask } from '../run/compose-hook.js';
import { compose } from '../run/compose.js';
import { withSignal } from '../run/options/signal.js';
import type { Task } from '../run/state/frame.js';
import { callbackStyle } from '../styles/callback.js';
import { asyncIteratorStyle } from '../styles/iteration/style.js';
import { promiseStyle } from '../styles/promise.js';
import type { StyleImplementation } from '../styles/style.js';
import { syncStyle } from '../styles/sync.js';

interface Tracer {
  /** Wraps the task of a hook, an undo or the method. */
  readonly traceTask: TraceTask;
  /** Wraps the task of a whole call. */
  readonly traceCall: (task: Task) => Task;
}

export interface Program {
  readonly run: Task;
  /** Creates the task that replaces `run` if `callWith` is given a signal. */
  readonly withSignal: () => Task;
}

/**
 * `trace` and `instrument` put their tracer here. While there is none, calls do no work for
 * tracing.
 */
export const tracing = share<{ tracer?: Tracer }>('tracing', {});

const STYLES: Record<CallMode, StyleImplementation> = {
  promise: promiseStyle,
  sync: syncStyle,
  value: syncStyle,
  callback: callbackStyle,
  asyncIterator: asyncIteratorStyle,
};

function createProgram(plan: Plan, tracer?: Tracer): Program {
  warnIfOutsideOuterHook(plan);
  const style = STYLES[plan.mode];
  const sharedHooks = sharedHooksOf(plan);
  // Most plans have no shared hooks, and then the two `reduce` calls below change nothing. A hook
  // is shared if the option `replace` has put it on several wrappers of one method. It must still
  // run only once in each call (see `run/calling/shared-hook.ts`).
  const method = sharedHooks.reduce(recordingForwardedCall, style.method);
  const composed = compose(plan, { ...style, method }, tracer?.traceTask);
  const task = tracer ? tracer.traceCall(composed) : composed;
  // The style goes outside tracing and `withSignal`, because the style decides when a call begins.
  // For example, the call of an async iterator method begins only at the iterator's first `next()`.
  const wrapCall = (callTask: Task): Task =>
    sharedHooks.reduce(skippingIfForwarded, style.wrapCall(callTask, plan));
  return { run: wrapCall(task), withSignal: () => wrapCall(withSignal(task)) };
}

/** Returns the plan's program, which is built on first use. */
export function programOf(plan: Plan): Program {
  const { tracer } = tracing;
  if (tracer) return (plan.cache.tracedProgram ??= createProgram(plan, tracer));
  return (plan.cache.program ??= createProgram(plan));
}
