// Implements the option `undo`. An attempt keeps a list of the undos of the hooks that have
// succeeded. If the attempt fails, it runs those undos in reverse order.
import { andThen, runInSequence } from '../../primitives/promises.js';
import { getOrCreate, ignore } from '../../primitives/values.js';
import { whenDone } from '../../thenables/to-native.js';
import type { HookKind } from '../../types/options.js';
import { idleAttemptsOf } from '../builders/idle.js';
import type { Part } from '../combinators/sequence.js';
import { recordLateFailure } from '../state/failure.js';
import { createFrame, type Attempt, type Task, type UndoEntry } from '../state/frame.js';
import { inheritOrigin } from '../state/origin.js';

/**
 * Returns the callback that adds a hook's undo to the list when the hook succeeds. Each member of a
 * group adds the same undo, and `takeUndoEntries` drops the duplicates.
 */
export const recordingUndo =
  (undo: Task, kind: HookKind): Part['onSuccess'] =>
  (frame) => {
    (frame.attempt.undos ??= []).push({ undo, kind, frame });
  };

/**
 * Empties the attempt's list, and returns the undos to run, the latest first. A group's undo is
 * returned once. Before hooks are left out if the method has succeeded.
 */
function takeUndoEntries(attempt: Attempt): UndoEntry[] {
  const entries: UndoEntry[] = [];
  // The list can include entries from several inner attempts. A hook is undone once for each
  // attempt in which it ran, so look for duplicates only among the entries of one attempt.
  const seenByAttempt = new Map<Attempt, Set<Task>>();
  for (const entry of attempt.undos?.reverse() ?? []) {
    const seenUndos = getOrCreate(seenByAttempt, entry.frame.attempt, () => new Set());
    const isUndoSkipped = entry.kind === 'before' && attempt.isCommitted;
    if (!isUndoSkipped && !seenUndos.has(entry.undo)) entries.push(entry);
    seenUndos.add(entry.undo);
  }
  attempt.undos = undefined;
  return entries;
}

/** Moves an inner attempt's undos to the enclosing attempt. */
export function moveUndosToParent(attempt: Attempt, parent: Attempt): void {
  if (!attempt.undos) return;
  for (const entry of takeUndoEntries(attempt).reverse()) (parent.undos ??= []).push(entry);
}

/**
 * Moves the undos of idle inner attempts to `attempt`, so that they still run. An attempt is idle
 * if it has returned a builder that nobody has started, so it may never finish.
 */
function collectIdleUndos(attempt: Attempt): void {
  for (const inner of idleAttemptsOf(attempt.call)) {
    if (inner.parent !== attempt) continue;
    collectIdleUndos(inner);
    moveUndosToParent(inner, attempt);
  }
}

/**
 * Runs the undos of a failed attempt. If an undo fails, here or in an inner attempt, the attempt's
 * error becomes an `AggregateError`.
 */
export function undoAll(attempt: Attempt): unknown {
  collectIdleUndos(attempt);
  const cause = attempt.error;
  const undoErrors = attempt.lateFailures?.flatMap((failure) => failure.undoErrors) ?? [];
  const recordError = (error: unknown): void => void undoErrors.push(error);
  const undone = runInSequence(takeUndoEntries(attempt), ({ undo, frame }) =>
    // The failed attempt is the undo's scope, so that the undo receives that attempt's error.
    whenDone(() => undo(createFrame(frame.attempt, attempt, frame.args)), ignore, recordError),
  );
  return andThen(undone, () => {
    if (undoErrors.length) {
      const message = `${attempt.call.plan.label} failed, and so did an undo.`;
      attempt.error = new AggregateError([cause, ...undoErrors], message, { cause });
      inheritOrigin(attempt.call, attempt.error, cause);
    }
    recordLateFailure(attempt, { cause, undoErrors, error: attempt.error });
  });
}
