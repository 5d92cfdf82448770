// An attempt is a sequence that ends in its result, or in undo, the onError hooks and its error.
import { andThen, runInSequence } from '../../primitives/promises.js';
import { ignore } from '../../primitives/values.js';
import { whenDone } from '../../thenables/to-native.js';
import { moveUndosToParent, undoAll } from '../options/undo.js';
import { hasStopped } from '../state/failure.js';
import { beginAttempt, createFrame, endCall, type Frame, type Task } from '../state/frame.js';
import { inheritOrigin } from '../state/origin.js';
import { attach } from '../state/scope.js';
import { sequence, type Part, type WaitStrategy } from './sequence.js';

function end({ call, attempt }: Frame): unknown {
  const { parent } = attempt;
  attempt.isOver = true;
  if (!parent) {
    endCall(call);
  } else if (!parent.isOver) {
    // Even after a failure, it is the result so far.
    parent.result = attempt.result ?? parent.result;
    // The outer hook may yet fail, which counts as a failing after hook.
    moveUndosToParent(attempt, parent);
  }
  if (attempt.failed) throw attempt.error;
  return attempt.result;
}

/** Runs the parts as the frame's attempt. If that fails, `report` runs after the undos. */
export function attempt(parts: readonly Part[], wait: WaitStrategy, report: Task = ignore): Task {
  function recover(frame: Frame): unknown {
    const reported = andThen(undoAll(frame.attempt), () => report(frame));
    return andThen(reported, () => end(frame));
  }
  const conclude: Task = (frame) => (hasStopped(frame) ? recover(frame) : end(frame));
  return sequence(parts, conclude, wait);
}

/** Runs the task in a new attempt inside the frame's, with its own copy of the arguments. */
export const nested =
  (task: Task): Task =>
  ({ call, attempt, scope, args }) => {
    const inner = beginAttempt(call, args.slice(), attempt);
    attach(scope, inner.attempt);
    return task(inner);
  };

/** Runs all the onError hooks in turn. One that fails replaces the error. */
export const reporting =
  (hooks: readonly Task[]): Task =>
  ({ call, attempt, args }) => {
    // In a scope of their own, since the call's has failed already.
    const frame = createFrame(attempt, {}, args);
    const replaceError = (error: unknown): void => {
      inheritOrigin(call, error, attempt.error);
      attempt.error = error;
    };
    return runInSequence(hooks, (hook) => whenDone(() => hook(frame), ignore, replaceError));
  };
