// Calls the method itself, and stores its result in the attempt.
import { unbox } from '../../thenables/box.js';
import { partOf, type Part } from '../combinators/sequence.js';
import { CallLocal } from '../state/call-local.js';
import { isPending, type Call, type Frame, type Task } from '../state/frame.js';
import { recordOrigin, recordOriginIfUnknown } from '../state/origin.js';
import { observe } from './observe.js';

export const callMethod: Task = ({ call, args }) =>
  Reflect.apply(call.plan.core, call.receiver, args);

/**
 * The method's progress, for `call.methodSucceeded`. It is `'pending'` only in a sync call whose
 * method has returned a thenable.
 */
const methodStatus = new CallLocal<'pending' | 'succeeded'>('status');

export const hasMethodSucceeded = (call: Call): boolean => methodStatus.get(call) === 'succeeded';

/**
 * Returns the attempt's result as a hook should see it. If the method passed a thenable to its
 * callback, the engine holds that thenable in a box: see `thenables/box.ts`.
 */
export const resultForHooks = ({ call, attempt }: Frame): unknown =>
  call.plan.style === 'callback' ? unbox(attempt.result) : attempt.result;

/**
 * Stores the result and commits the attempt, which means that its before hooks are no longer
 * undone.
 */
export function commitResult({ attempt }: Frame, result: unknown): void {
  attempt.result = result;
  attempt.isCommitted = true;
}

/**
 * Returns a part that stores the task's value as the attempt's result. The task is the method,
 * inside its around hooks if it has any.
 *
 * Around hooks record themselves as the source of their own errors, for `call.failedIn`. Any other
 * error is blamed on the method.
 */
export const resultPart = (task: Task): Part => partOf(task, commitResult, recordOriginIfUnknown);

/**
 * Does what `resultPart` does, and also records whether the method succeeded. The task must be the
 * method itself, without around hooks.
 */
export function bareMethodPart(method: Task): Part {
  function onSuccess(frame: Frame, result: unknown): void {
    commitResult(frame, result);
    // In a sync call, `result` may be a pending thenable, which does not count as a success.
    if (!isPending(result, frame)) methodStatus.set(frame.call, 'succeeded');
  }
  return partOf(method, onSuccess, recordOrigin);
}

/**
 * Wraps a method that has around hooks, to record whether the method itself succeeded. Its success
 * commits the attempt, even if an around hook fails afterwards. A thenable in a sync call is not a
 * success yet, so there only `commitResult` commits the attempt.
 */
export const trackMethodInsideAroundHooks = (method: Task): Task =>
  observe(method, onMethodReturned, recordOrigin);

function onMethodReturned(frame: Frame, result: unknown): void {
  const { call, attempt } = frame;
  if (call.plan.isSync && isPending(result, frame)) {
    // A sync call does not wait for the method's thenable. `recordMethodResolved` records the
    // success when the thenable resolves.
    if (!methodStatus.get(call)) methodStatus.set(call, 'pending');
  } else {
    attempt.isCommitted = true;
    methodStatus.set(call, 'succeeded');
  }
}

/**
 * Records the method's success in a sync call, once the thenable that the call returned has
 * resolved.
 */
export function recordMethodResolved({ call }: Frame): void {
  if (methodStatus.get(call) === 'pending') methodStatus.set(call, 'succeeded');
}
