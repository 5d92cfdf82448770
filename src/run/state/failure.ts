// Marks an attempt as failed, either because one of its tasks failed or because the call was
// aborted or cancelled.
import type { Attempt, AttemptFailure, Frame } from './frame.js';
import { recordOrigin } from './origin.js';
import { isBeforeOrAfter, type RunnableHook } from './runnable-hook.js';
import { fail } from './scope.js';

/**
 * Fails the attempt with the error of one of its tasks. An attempt that has already failed keeps
 * its first error, except in the case below.
 */
export function failAttempt(attempt: Attempt, error: unknown): void {
  fail(attempt, error);
  // An abort can fail this attempt while an inner attempt is still running. If the inner attempt
  // then fails and the outer hook rethrows its error, the inner error replaces the abort reason.
  // Take only the `cause`, because `undoAll` adds the errors of the inner attempt's undos later.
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
 * Adds a stop check to the call. The check runs before each task, and fails the call with
 * `reason()` if `isStopped()` is true. The frame must be the call's first frame.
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
    // Each repeated run of a builder that a sync call has returned has its own attempt, which does
    // not fail with the root attempt. So fail the current scope too.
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
