// In the mode `'sync'`, the method may return a promise or a builder. The call returns immediately,
// and its after hooks run later, when that thenable has an outcome. A builder can have many
// outcomes, because it can be run repeatedly or cloned.
import { transformWith, type OutcomeTransform } from '../../thenables/outcome-transform.js';
import { createStandIn } from '../../thenables/stand-in.js';
import { recordFulfilment } from '../calling/method.js';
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
 * Returns a stand-in for the thenable if the call needs one. Each of the thenable's outcomes then
 * runs the rest of the sequence.
 */
export const continueOnOutcome: WaitStrategy = (sequence, first, index, thenable) => {
  const { call, attempt, args } = first;
  if (!needsOutcome(call)) return resume(sequence, first, index, thenable);

  let outcomes = 0;
  // Only a failure of the first outcome undoes the before hooks. So each later outcome gets a new
  // attempt.
  const nextFrame = (): Frame => (outcomes++ ? beginAttempt(call, args, attempt.parent) : first);
  const throughHooks = transformWith({
    onValue(value) {
      recordFulfilment(first);
      return resume(sequence, nextFrame(), index, value);
    },
    onError(error) {
      const frame = nextFrame();
      failPart(sequence.parts[index]!, frame, error);
      return sequence.end(frame);
    },
  });

  // `transform` is called immediately for a promise. For a builder, it is called when the builder
  // starts.
  markIdle(attempt);
  const transform: OutcomeTransform = (outcome) => {
    markStarted(attempt);
    return throughHooks(outcome);
  };
  return createStandIn(thenable, watchSignalDuringRuns(transform, first), call.signal);
};
