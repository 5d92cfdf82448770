// Marks an attempt as failed, either because one of its tasks failed or because the call was
// aborted or cancelled.
import type { Attempt, AttemptFailure, Frame } from './frame.js';
import { recordOrigin } from './origin.js';
import { isBeforeOrAfter, type RunnableHook } from './runnable-hook.js';
import { fail } from './scope.js';

/**
 * Fails the attempt with the error of one of its tasks. The attempt keeps its first error, unless
 * the task has rethrown an error that `recordLateFailure` saved.
 */
export function failAttempt(attempt: Attempt, error: unknown): void {
  fail(attempt, error);
  // If an outer hook's `next()` fails after an abort, report that failure, not the abort reason.
  // Use `cause`, which leaves out the errors of undos, because `undoAll` adds those errors later.
  const rethrown = attempt.lateFailures?.find((failure) => Object.is(failure.error, error));
  if (rethrown) attempt.error = rethrown.cause;
}

/**
 * Fails the attempt with the error of a before or after hook. Does nothing for other kinds of hook.
 *
 * Options such as `timeout` chain promises onto the hook's promise, so the error reaches the hook's
 * sequence or fork a few microtasks late. Failing the attempt here keeps another thread from
 * starting its next hook in that gap.
 */
export function failImmediately(hook: RunnableHook, frame: Frame, error: unknown): void {
  if (!isBeforeOrAfter(hook)) return;
  recordOrigin(frame, error, hook);
  fail(frame.attempt, error);
}

/** Returns a rejection handler that calls `failImmediately` and rethrows. */
export const failImmediatelyAndRethrow =
  (hook: RunnableHook, frame: Frame) =>
  (error: unknown): never => {
    failImmediately(hook, frame, error);
    throw error;
  };

/**
 * Saves an inner attempt's failure on the enclosing attempt, if that attempt has already failed.
 * The errors of the inner attempt's undos would otherwise be lost.
 */
export function recordLateFailure({ parent }: Attempt, failure: AttemptFailure): void {
  if (parent?.failed) (parent.lateFailures ??= []).push(failure);
}

/**
 * Adds a stop check to the call. The check runs before each task, and fails the call with
 * `reason()` if `isStopped()` is true. The frame must be the call's first frame.
 */
export function stopWhen(
  { call, attempt: rootAttempt }: Frame,
  isStopped: () => boolean | undefined,
  reason: () => unknown,
): void {
  (call.stopChecks ??= []).push((scope) => {
    if (!isStopped()) return;
    const error = reason();
    fail(rootAttempt, error);
    // Fail the current scope too, because it may be outside the root attempt. For example, running
    // a sync call's builder a second time starts a separate attempt.
    fail(scope, error);
  });
}

/**
 * Fails the call now if it has been aborted or cancelled. `stopWhen` must have been called first.
 */
export function applyStopChecks({ call, scope }: Frame): void {
  for (const check of call.stopChecks!) check(scope);
}

/**
 * Whether the frame's scope has failed, so that no more tasks may start. It first checks for an
 * abort or a cancellation, and fails the call if there is one.
 */
export function hasStopped(frame: Frame): boolean {
  // The loop is in a separate function so that V8 can inline this one, which runs before each task.
  if (frame.call.stopChecks) applyStopChecks(frame);
  return !!frame.scope.failed;
}
