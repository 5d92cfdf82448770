// The option `signal` of `callWith`, which fails the call.
import { reasonOf, watchSignal } from '../../primitives/signals.js';
import type { OutcomeTransform } from '../../thenables/outcome-transform.js';
import { isIdle } from '../builders/idle.js';
import { hasStopped, stopWhen } from '../state/failure.js';
import { onCallEnd, type Frame, type Task } from '../state/frame.js';

/** Makes an abort reach the hooks' signals at once. Returns a function that stops that. */
function watch(signal: AbortSignal, frame: Frame): () => void {
  const stopWatching = watchSignal(signal, () => {
    // The call may never end, if its method does not call back.
    stopWatching();
    hasStopped(frame);
  });
  return stopWatching;
}

/** Makes a whole call fail when its signal aborts. */
export const withSignal =
  (task: Task): Task =>
  (frame) => {
    const { call, attempt } = frame;
    const signal = call.signal!;
    stopWhen(
      frame,
      () => signal.aborted,
      () => reasonOf(signal),
    );
    const stopWatching = watch(signal, frame);
    onCallEnd(call, stopWatching);
    const result = task(frame);
    // The caller may never start a builder, and then the call never ends.
    if (isIdle(attempt)) stopWatching();
    return result;
  };

/** Watches the call's signal, if it has one, during each run of its builder and the hooks after it. */
export function watchSignalDuringRuns(transform: OutcomeTransform, frame: Frame): OutcomeTransform {
  const { signal } = frame.call;
  return signal ? (outcome) => transform(outcome).finally(watch(signal, frame)) : transform;
}
