// The promise adapter of the main entry. This is the only file that imports the Bluebird package.
import Bluebird from 'bluebird';
import { settleAndInterceptAwaits, type ExecutorArguments } from '../bluebird/awaits.js';
import type { BluebirdLike } from '../bluebird/detect.js';
import { promiseOf } from '../primitives/promises.js';
import { guardPromise } from '../run/builders/guarding.js';
import type { PromiseAdapter } from './adapter.js';
import { Cancellation } from './cancellation.js';

const cancellationError = (): Error => new Bluebird.CancellationError('The call was cancelled.');

const wrapCall: PromiseAdapter['wrapCall'] = (task) => (frame) => {
  let executorArgs!: ExecutorArguments;
  let cancellation: Cancellation | undefined;
  let outcome: Promise<unknown> | undefined;
  const promise = new Bluebird((resolve, reject, onCancel) => {
    // Bluebird passes `onCancel` only if cancellation is on.
    if (onCancel) {
      cancellation = new Cancellation(frame, cancellationError);
      onCancel(cancellation.stopIfCancelled);
    }
    executorArgs = { resolve, reject, onCancel };
    outcome = promiseOf(task, frame);
  });
  cancellation?.watch(promise as unknown as BluebirdLike);
  // `outcome` is undefined if the stack overflowed inside the executor. Bluebird has then rejected
  // the promise.
  if (outcome) settleAndInterceptAwaits(promise, executorArgs, outcome);
  guardPromise(promise, frame.call);
  return promise;
};

/**
 * Whether the application has turned Bluebird's cancellation on. We can only find that out inside
 * an executor. Cancellation can be turned on at any time, but never off again.
 */
let isCancellationOn = false;

const tryRunStraight: PromiseAdapter['tryRunStraight'] = (work, input) => {
  if (isCancellationOn) return;
  let executorArgs!: ExecutorArguments;
  let outcome: Promise<unknown> | undefined;
  const promise = new Bluebird((resolve, reject, onCancel) => {
    executorArgs = { resolve, reject, onCancel };
    isCancellationOn = !!onCancel;
    // If cancellation is on, the engine runs the call and this promise is discarded. Resolve it, so
    // that Bluebird's monitoring does not report it as pending.
    if (isCancellationOn) resolve();
    else outcome = work(input);
  });
  if (outcome) settleAndInterceptAwaits(promise, executorArgs, outcome);
  // Without an outcome, either cancellation is on, or the executor threw and `promise` is rejected.
  else if (isCancellationOn) return;
  return promise;
};

export const bluebirdAdapter: PromiseAdapter = { wrapCall, tryRunStraight };
