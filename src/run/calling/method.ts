// The method, and the result that the attempt has from it.
import { unbox } from '../../thenables/box.js';
import { partOf, type Part } from '../combinators/sequence.js';
import { CallLocal } from '../state/call-local.js';
import { isPending, type Call, type Frame, type Task } from '../state/frame.js';
import { recordOrigin, recordOriginIfUnknown } from '../state/origin.js';
import { observe } from './observe.js';

export const callMethod: Task = ({ call, args }) =>
  Reflect.apply(call.plan.core, call.receiver, args);

/** In a sync call, the method is pending once it has returned a thenable. */
const status = new CallLocal<'pending' | 'succeeded'>('status');

export const hasMethodSucceeded = (call: Call): boolean => status.get(call) === 'succeeded';

/** The attempt's result, as hooks see it. Only that of a callback can be in a box. */
export const resultForHooks = ({ call, attempt }: Frame): unknown =>
  call.plan.style === 'callback' ? unbox(attempt.result) : attempt.result;

export function commitResult({ attempt }: Frame, result: unknown): void {
  attempt.result = result;
  attempt.isCommitted = true;
}

/**
 * The task's value becomes the attempt's result. An error of which no hook inside knows is the
 * method's: in a sync call, they only pass its thenable on.
 */
export const resultPart = (task: Task): Part => partOf(task, commitResult, recordOriginIfUnknown);

/** `resultOf` for the method itself, which also notes how that has ended. */
export function observedPart(method: Task): Part {
  function onSuccess(frame: Frame, result: unknown): void {
    commitResult(frame, result);
    // A sync call that need not know the outcome goes on with the thenable itself.
    if (!isPending(result, frame)) status.set(frame.call, 'succeeded');
  }
  return partOf(method, onSuccess, recordOrigin);
}

/**
 * Notes how the method has ended, where around hooks hide that from the attempt. Its success commits
 * the attempt, even if one of them fails afterwards.
 */
export const observed = (method: Task): Task => observe(method, recordSuccess, recordOrigin);

function recordSuccess(frame: Frame, result: unknown): void {
  const { call, attempt } = frame;
  if (call.plan.isSync && isPending(result, frame)) {
    // A sync call passes the method's thenable on. The method has not succeeded until that resolves.
    if (!status.get(call)) status.set(call, 'pending');
  } else {
    attempt.isCommitted = true;
    status.set(call, 'succeeded');
  }
}

/** For a sync call, when the thenable that has come out of the around hooks has a value. */
export function recordFulfilment({ call }: Frame): void {
  if (status.get(call) === 'pending') status.set(call, 'succeeded');
}
