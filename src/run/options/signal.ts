// Implements the option `signal` of `callWith`. Aborting that signal fails the call.
import { abortReasonOf, watchSignal } from '../../primitives/signals.js';
import type { OutcomeTransform } from '../../thenables/outcome-transform.js';
import { isIdle } from '../builders/idle.js';
import { applyStopChecks, stopWhen } from '../state/failure.js';
import { onCallEnd, type Frame, type Task } from '../state/frame.js';

/**
 * Fails the call as soon as the signal aborts, which also aborts the hooks' own signals. Returns a
 * function that stops watching.
 */
function watch(signal: AbortSignal, frame: Frame): () => void {
  const stopWatching = watchSignal(signal, () => {
    // Stop watching now. The call may never end, for example if its method never calls back.
    stopWatching();
    applyStopChecks(frame);
  });
  return stopWatching;
}

/** Wraps the task of a whole call, so that the call fails when its signal aborts. */
export const withSignal =
  (task: Task): Task =>
  (frame) => {
    const { call, attempt } = frame;
    const signal = call.signal!;
    stopWhen(
      frame,
      () => signal.aborted,
      () => abortReasonOf(signal),
    );
    const stopWatching = watch(signal, frame);
    onCallEnd(call, stopWatching);
    const result = task(frame);
    // If a sync call has returned an unstarted builder, stop watching. The caller may never start
    // the builder, and the listener would then stay on the signal for ever. `watchSignalDuringRuns`
    // watches again when the builder starts.
    if (isIdle(attempt)) stopWatching();
    return result;
  };

/**
 * Makes a sync call react to its signal after it has returned a promise or a builder.
 *
 * `transform` waits for the outcome of the promise or builder, and then runs the remaining hooks.
 * The returned function calls `transform`, and watches the signal until those hooks have finished.
 */
export function watchSignalDuringRuns(transform: OutcomeTransform, frame: Frame): OutcomeTransform {
  const { signal } = frame.call;
  return signal ? (outcome) => transform(outcome).finally(watch(signal, frame)) : transform;
}
