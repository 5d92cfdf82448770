// An attempt is one run of the before hooks, the method and the after hooks. It ends with a result.
// If something fails, it runs the undos and the onError hooks, and ends with the error.
//
// Most calls have one attempt. Each `next()` of an outer hook starts another, and so does each
// repeated run of a builder that a sync call has returned.
import { andThen, runInSequence } from '../../primitives/promises.js';
import { ignore } from '../../primitives/values.js';
import { whenDone } from '../../thenables/to-native.js';
import { moveUndosToParent, undoAll } from '../options/undo.js';
import { hasStopped } from '../state/failure.js';
import { beginAttempt, createFrame, endCall, type Frame, type Task } from '../state/frame.js';
import { inheritOrigin } from '../state/origin.js';
import { attach } from '../state/scope.js';
import { sequence, type Part, type WaitStrategy } from './sequence.js';

/** Ends the attempt, and returns its result or throws its error. */
function end({ call, attempt }: Frame): unknown {
  const { parent } = attempt;
  attempt.isOver = true;
  if (!parent) {
    endCall(call);
  } else if (!parent.isOver) {
    // Pass the result up, so that the outer hook can read it as `call.result` even if an after hook
    // has failed.
    parent.result = attempt.result ?? parent.result;
    // If the outer hook fails later, the parent must undo this attempt's after hooks.
    moveUndosToParent(attempt, parent);
  }
  if (attempt.failed) throw attempt.error;
  return attempt.result;
}

/**
 * Returns a task that runs the parts as one attempt. After a failure, the task runs the undos and
 * then the onError hooks. `wait` handles a part that returns a thenable.
 */
export function attempt(
  parts: readonly Part[],
  wait: WaitStrategy | undefined,
  runErrorHooks: Task = ignore,
): Task {
  function handleFailure(frame: Frame): unknown {
    const errorHooksDone = andThen(undoAll(frame.attempt), () => runErrorHooks(frame));
    return andThen(errorHooksDone, () => end(frame));
  }
  const conclude: Task = (frame) => (hasStopped(frame) ? handleFailure(frame) : end(frame));
  return sequence(parts, conclude, wait);
}

/**
 * Runs the task in a new attempt inside the current one. The new attempt has its own copy of the
 * arguments.
 */
export const nested =
  (task: Task): Task =>
  ({ call, attempt, scope, args }) => {
    const inner = beginAttempt(call, args.slice(), attempt);
    attach(scope, inner.attempt);
    return task(inner);
  };

/**
 * Returns a task that runs the onError hooks one after another. An error that a hook throws
 * replaces the attempt's error.
 */
export const runningErrorHooks =
  (hooks: readonly Task[]): Task =>
  ({ call, attempt, args }) => {
    // The hooks get a new scope, because nothing can start in the attempt's scope, which has
    // failed.
    const frame = createFrame(attempt, {}, args);
    const replaceError = (error: unknown): void => {
      inheritOrigin(call, error, attempt.error);
      attempt.error = error;
    };
    return runInSequence(hooks, (hook) => whenDone(() => hook(frame), ignore, replaceError));
  };
