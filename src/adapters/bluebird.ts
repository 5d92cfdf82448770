// The promises of the main entry. This is the only file that loads Bluebird.
import Bluebird from 'bluebird';
import { settleWith, type ExecutorArguments } from '../bluebird/awaits.js';
import type { BluebirdLike } from '../bluebird/detect.js';
import { promiseOf } from '../primitives/promises.js';
import { guardPromise } from '../run/builders/guarding.js';
import type { PromiseAdapter } from './adapter.js';
import { Cancellation } from './cancellation.js';

const cancellationError = (): Error => new Bluebird.CancellationError('The call was cancelled.');

const wrapCall: PromiseAdapter['wrapCall'] = (task) => (frame) => {
  let executor!: ExecutorArguments;
  let cancellation: Cancellation | undefined;
  let outcome: Promise<unknown> | undefined;
  const promise = new Bluebird((resolve, reject, onCancel) => {
    // Bluebird passes `onCancel` only if cancellation is on.
    if (onCancel) {
      cancellation = new Cancellation(frame, cancellationError);
      onCancel(cancellation.stopCall);
    }
    executor = { resolve, reject, onCancel };
    outcome = promiseOf(task, frame);
  });
  cancellation?.watch(promise as unknown as BluebirdLike);
  // It has none if the executor ran out of stack, and then the promise has rejected.
  if (outcome) settleWith(promise, executor, outcome);
  guardPromise(promise, frame.call);
  return promise;
};

/** Only an executor can tell. Cancellation may be turned on after the first calls, but never off. */
let isCancellationOn = false;

const promiseUnlessCancellable: PromiseAdapter['promiseUnlessCancellable'] = (work, input) => {
  if (isCancellationOn) return;
  let executor!: ExecutorArguments;
  let outcome: Promise<unknown> | undefined;
  const promise = new Bluebird((resolve, reject, onCancel) => {
    executor = { resolve, reject, onCancel };
    isCancellationOn = !!onCancel;
    // Nobody gets this one, and Bluebird's monitoring must not see it hang.
    if (isCancellationOn) resolve();
    else outcome = work(input);
  });
  if (outcome) settleWith(promise, executor, outcome);
  else if (isCancellationOn) return;
  return promise;
};

export const bluebirdAdapter: PromiseAdapter = { wrapCall, promiseUnlessCancellable };
