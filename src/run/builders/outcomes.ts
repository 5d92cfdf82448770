// A sync call whose method has returned a thenable goes on when that has an outcome. A builder can
// have many: one for each run, and for each clone.
import { follow } from '../../thenables/follow.js';
import { passageThrough, type Passage } from '../../thenables/outcome-transform.js';
import { noteFulfilment } from '../calling/method.js';
import { failPart, resume, type Wait } from '../combinators/sequence.js';
import { hasGivenSignal } from '../options/abortable.js';
import { watchingRuns } from '../options/signal.js';
import { beginAttempt, type Call, type Frame } from '../state/frame.js';
import { noteIdle, noteStarted } from './idle.js';

const needsOutcome = (call: Call): boolean =>
  call.plan.needsOutcome || !!call.signal || hasGivenSignal(call);

/** Returns what stands for the thenable. Each of its outcomes takes the rest of the sequence. */
export const following: Wait = (sequence, first, index, thenable) => {
  const { call, attempt, args } = first;
  if (!needsOutcome(call)) return resume(sequence, first, index, thenable);

  let outcomes = 0;
  // The before hooks are the first outcome's to undo, so a later one has an attempt of its own.
  const nextFrame = (): Frame => (outcomes++ ? beginAttempt(call, args, attempt.parent) : first);
  const throughHooks = passageThrough({
    onValue(value) {
      noteFulfilment(first);
      return resume(sequence, nextFrame(), index, value);
    },
    onError(error) {
      const frame = nextFrame();
      failPart(sequence.parts[index]!, frame, error);
      return sequence.end(frame);
    },
  });

  // A promise is passed on at once, and a builder when it starts.
  noteIdle(attempt);
  const pass: Passage = (outcome) => {
    noteStarted(attempt);
    return throughHooks(outcome);
  };
  return follow(thenable, watchingRuns(pass, first), call.signal);
};
