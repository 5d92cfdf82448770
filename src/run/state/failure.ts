// How an attempt comes to fail: by one of its tasks, or by something outside the call.
import type { Attempt, AttemptFailure, Call, Frame } from './frame.js';
import { recordOrigin } from './origin.js';
import { isBeforeOrAfter, type RunnableHook } from './runnable-hook.js';
import { fail, type Scope } from './scope.js';

/** Fails the attempt with the error of one of its tasks. The first failure counts. */
export function failAttempt(attempt: Attempt, error: unknown): void {
  fail(attempt, error);
  // An outer hook that passes on a failure changes nothing, even if an abort has come in between.
  const passedOn = attempt.lateFailures?.find((failure) => Object.is(failure.error, error));
  if (passedOn) attempt.error = passedOn.cause;
}

/**
 * For a wrapper that learns of a hook's failure before the sequence does. The other threads must
 * know at once, or one of them may start its next hook.
 */
export function failImmediately(hook: RunnableHook, frame: Frame, error: unknown): void {
  if (!isBeforeOrAfter(hook)) return;
  recordOrigin(frame, error, hook);
  fail(frame.attempt, error);
}

/** The same, as a handler that passes the rejection on. */
export const failImmediatelyAndRethrow =
  (hook: RunnableHook, frame: Frame) =>
  (error: unknown): never => {
    failImmediately(hook, frame, error);
    throw error;
  };

/** Keeps an attempt's failure from being lost, if the one around it has an error already. */
export function recordLateFailure({ parent }: Attempt, failure: AttemptFailure): void {
  if (parent?.failed) (parent.lateFailures ??= []).push(failure);
}

/** Makes the call of this first frame fail once `isStopped`, which is asked before each task. */
export function stopWhen(
  { call, attempt: root }: Frame,
  isStopped: () => boolean | undefined,
  reason: () => unknown,
): void {
  (call.stopChecks ??= []).push((scope) => {
    if (!isStopped()) return;
    const error = reason();
    fail(root, error);
    // The attempt of a builder's later outcome does not fail with the first.
    fail(scope, error);
  });
}

function runChecks(stopChecks: NonNullable<Call['stopChecks']>, scope: Scope): void {
  for (const check of stopChecks) check(scope);
}

/** Whether nothing more may start here. */
export function hasStopped({ call: { stopChecks }, scope }: Frame): boolean {
  // A loop here would keep V8 from inlining this, which is asked before each task.
  if (stopChecks) runChecks(stopChecks, scope);
  return !!scope.failed;
}
