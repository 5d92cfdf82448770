// Signals: the one of `callWith`, which fails the call, and those that tell hooks of a failure.
import { reasonOf, watchSignal } from '../../primitives/signals.js';
import type { Passage } from '../../thenables/passage.js';
import { hasStopped, stopWhen } from '../state/failure.js';
import { isIdle, whenOver, type Frame, type Task } from '../state/frame.js';
import { attach } from '../state/scope.js';

/** Makes an abort reach the hooks' signals at once. Returns a function that stops that. */
function watch(signal: AbortSignal, frame: Frame): () => void {
  const release = watchSignal(signal, () => {
    // The call may never end, if its method does not call back.
    release();
    hasStopped(frame);
  });
  return release;
}

/** Makes a whole call fail when the signal aborts. */
export const abortable =
  (task: Task, signal: AbortSignal): Task =>
  (frame) => {
    const { call, attempt } = frame;
    call.signal = signal;
    stopWhen(
      frame,
      () => signal.aborted,
      () => reasonOf(signal),
    );
    const release = watch(signal, frame);
    whenOver(call, release);
    const result = task(frame);
    // The caller may never start a builder, and then the call never ends.
    if (isIdle(attempt)) release();
    return result;
  };

/** Watches the call's signal, if it has one, during each run of its builder and the hooks after it. */
export function watchingRuns(pass: Passage, frame: Frame): Passage {
  const { signal } = frame.call;
  return signal ? (outcome) => pass(outcome).finally(watch(signal, frame)) : pass;
}

/** A signal for a hook. It aborts when the hook's scope fails. */
export function giveSignal({ call, scope, layer }: Frame): AbortSignal {
  call.hasGivenSignal = true;
  const controller = attach(scope, new AbortController());
  if (layer && call.departure) attach(call.departure.historyOf(layer), controller);
  return controller.signal;
}
