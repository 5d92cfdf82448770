// Marks an attempt as failed, either because one of its tasks failed or because the call was
// aborted or cancelled.
import type { Attempt, AttemptFailure, Frame } from './frame.js';
import { recordOrigin } from './origin.js';
import { isBeforeOrAfter, type RunnableHook } from './runnable-hook.js';
import { fail } from './scope.js';

/** Fails the attempt with the error of one of its tasks. Normally the first error stays. */
export function failAttempt(attempt: Attempt, error: unknown): void {
  fail(attempt, error);
  // There is one exception. An abort can fail this attempt while an inner attempt is still running.
  // The inner attempt may then fail too, and the outer hook may rethrow that error. In that case,
  // the inner attempt's first error replaces the abort reason. The errors of the inner attempt's
  // undos are added later, by `undoAll`.
  const rethrown = attempt.lateFailures?.find((failure) => Object.is(failure.error, error));
  if (rethrown) attempt.error = rethrown.cause;
}

/**
 * Fails the attempt with the error of a before or after hook, without waiting for that error to
 * reach the hook's sequence or fork. Does nothing for other kinds of hook.
 *
 * Options such as `timeout` chain promises onto the hook's promise, so its error arrives a few
 * microtasks late. Without this function, another thread could start its next hook in that gap.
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
 * Saves an inner attempt's failure if the enclosing attempt has already failed, so that errors from
 * its undos are not lost.
 */
export function recordLateFailure({ parent }: Attempt, failure: AttemptFailure): void {
  if (parent?.failed) (parent.lateFailures ??= []).push(failure);
}

/**
 * Makes the call fail with `reason()` once `isStopped()` is true, which is checked before each
 * task. The frame must be the call's first frame.
 */
export function stopWhen(
  { call, attempt: root }: Frame,
  isStopped: () => boolean | undefined,
  reason: () => unknown,
): void {
  (call.stopChecks ??= []).push((scope) => {
    if (!isStopped()) return;
    const error = reason();
    fail(root, error);
    // If a sync call has returned a builder and the caller runs it again, that run has its own
    // attempt. Failing the root attempt does not reach it, so fail the current scope too.
    fail(scope, error);
  });
}

/** Fails the call now if it has been aborted or cancelled. The call must have used `stopWhen`. */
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
