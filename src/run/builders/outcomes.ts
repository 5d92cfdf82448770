// In the mode `'sync'`, the method may return a promise or a builder. The call returns immediately,
// and its after hooks run later, when that thenable has an outcome. A builder can have many
// outcomes, because it can be run repeatedly or cloned.
import { transformWith, type OutcomeTransform } from '../../thenables/outcome-transform.js';
import { createStandIn } from '../../thenables/stand-in.js';
import { recordMethodResolved } from '../calling/method.js';
import { failPart, resume, type WaitStrategy } from '../combinators/sequence.js';
import { hasHookSignal } from '../options/abortable.js';
import { watchSignalDuringRuns } from '../options/signal.js';
import { beginAttempt, type Call, type Frame } from '../state/frame.js';
import { markIdle, markStarted } from './idle.js';

/**
 * Whether a hook or a signal depends on the thenable's outcome. If not, the call needs no stand-in.
 */
const needsOutcome = (call: Call): boolean =>
  call.plan.needsOutcome || !!call.signal || hasHookSignal(call);

/**
 * Returns a stand-in for the thenable that the part at `index` has returned. The rest of the
 * sequence then runs for each of the thenable's outcomes. If the call needs no stand-in, the
 * sequence continues immediately, with the thenable itself as the part's result.
 */
export const continueOnOutcome: WaitStrategy = (sequence, firstFrame, index, thenable) => {
  const { call, attempt, args } = firstFrame;
  if (!needsOutcome(call)) return resume(sequence, firstFrame, index, thenable);

  let outcomeCount = 0;
  // Each outcome after the first gets a new attempt. The before hooks belong to the first attempt,
  // so a later failure does not undo them. If the method has an outer hook, the onError hooks of
  // such a later attempt do not see `call.result`.
  const nextFrame = (): Frame =>
    outcomeCount++ ? beginAttempt(call, args, attempt.parent) : firstFrame;
  const onValue = (value: unknown): unknown => {
    recordMethodResolved(firstFrame);
    return resume(sequence, nextFrame(), index, value);
  };
  const onError = (error: unknown): unknown => {
    const frame = nextFrame();
    failPart(sequence.parts[index]!, frame, error);
    return sequence.end(frame);
  };
  const throughHooks = transformWith(onValue, onError);

  // The attempt is idle until the stand-in calls `transform`. For a promise, that happens
  // immediately. For a builder, it happens when the caller starts the builder.
  markIdle(attempt);
  const transform: OutcomeTransform = (outcome) => {
    markStarted(attempt);
    return throughHooks(outcome);
  };
  return createStandIn(thenable, watchSignalDuringRuns(transform, firstFrame), call.signal);
};
