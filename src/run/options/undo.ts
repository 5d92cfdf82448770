// The option `undo`.
import { andThen, inTurn } from '../../primitives/promises.js';
import { entryOf, ignore } from '../../primitives/values.js';
import { whenDone } from '../../thenables/to-native.js';
import type { HookKind } from '../../types/options.js';
import { idleAttemptsOf } from '../builders/idle.js';
import type { Part } from '../combinators/sequence.js';
import { reportToParent } from '../state/failure.js';
import { createFrame, type Attempt, type Success, type Task } from '../state/frame.js';
import { inheritOrigin } from '../state/origin.js';

/** Notes a hook's success, so that a failure runs `undo`. The members of a group share theirs. */
export const keepingUndo =
  (undo: Task, kind: HookKind): Part['onSuccess'] =>
  (frame) => {
    const { attempt } = frame;
    const isBefore = kind === 'before';
    attempt.lastSuccess = { undo, isBefore, frame, previous: attempt.lastSuccess };
  };

/** Takes out what is to be undone, latest finisher first. A group counts once, as its last member. */
function takeSuccesses(attempt: Attempt): Success[] {
  const successes: Success[] = [];
  const seen = new Map<Attempt, Set<Task>>();
  for (let success = attempt.lastSuccess; success; success = success.previous) {
    const undos = entryOf(seen, success.frame.attempt, () => new Set());
    const isKept = success.isBefore && attempt.isCommitted;
    if (!isKept && !undos.has(success.undo)) successes.push(success);
    undos.add(success.undo);
  }
  attempt.lastSuccess = undefined;
  return successes;
}

/** Leaves what an attempt would undo to the one around it. */
export function handUp(attempt: Attempt, parent: Attempt): void {
  if (!attempt.lastSuccess) return;
  for (const success of takeSuccesses(attempt).reverse()) {
    parent.lastSuccess = { ...success, previous: parent.lastSuccess };
  }
}

/** An inner attempt whose builder nobody starts never ends, and so cannot undo itself. */
function takeOverIdle(attempt: Attempt): void {
  for (const inner of idleAttemptsOf(attempt.call)) {
    if (inner.parent !== attempt) continue;
    takeOverIdle(inner);
    handUp(inner, attempt);
  }
}

/** Undoes a failed attempt. If an undo has failed, here or inside, its error is added to the first. */
export function undoAll(attempt: Attempt): unknown {
  takeOverIdle(attempt);
  const cause = attempt.error;
  const undoErrors = attempt.lateFailures?.flatMap((failure) => failure.undoErrors) ?? [];
  const noteError = (error: unknown): void => void undoErrors.push(error);
  const undone = inTurn(takeSuccesses(attempt), ({ undo, frame }) =>
    whenDone(() => undo(createFrame(frame.attempt, attempt, frame.args)), ignore, noteError),
  );
  return andThen(undone, () => {
    if (undoErrors.length) {
      const message = `${attempt.call.plan.label} failed, and so did an undo.`;
      attempt.error = new AggregateError([cause, ...undoErrors], message, { cause });
      inheritOrigin(attempt.call, attempt.error, cause);
    }
    reportToParent(attempt, { cause, undoErrors, error: attempt.error });
  });
}
