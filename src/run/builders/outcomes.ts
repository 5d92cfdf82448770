// A sync call whose method has returned a thenable goes on when that has an outcome. A builder can
// have many: one for each run, and for each clone.
import { createStandIn } from '../../thenables/follow.js';
import { transformWith, type OutcomeTransform } from '../../thenables/outcome-transform.js';
import { recordFulfilment } from '../calling/method.js';
import { failPart, resume, type WaitStrategy } from '../combinators/sequence.js';
import { hasHookSignal } from '../options/abortable.js';
import { watchSignalDuringRuns } from '../options/signal.js';
import { beginAttempt, type Call, type Frame } from '../state/frame.js';
import { markIdle, markStarted } from './idle.js';

const needsOutcome = (call: Call): boolean =>
  call.plan.needsOutcome || !!call.signal || hasHookSignal(call);

/** Returns what stands for the thenable. Each of its outcomes takes the rest of the sequence. */
export const continueOnOutcome: WaitStrategy = (sequence, first, index, thenable) => {
  const { call, attempt, args } = first;
  if (!needsOutcome(call)) return resume(sequence, first, index, thenable);

  let outcomes = 0;
  // The before hooks are the first outcome's to undo, so a later one has an attempt of its own.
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

  // A promise is passed on at once, and a builder when it starts.
  markIdle(attempt);
  const transform: OutcomeTransform = (outcome) => {
    markStarted(attempt);
    return throughHooks(outcome);
  };
  return createStandIn(thenable, watchSignalDuringRuns(transform, first), call.signal);
};
