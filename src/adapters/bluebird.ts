// The promises of the main entry. This is the only file that loads Bluebird.
import Bluebird from 'bluebird';
import { settleWith, type Controls } from '../bluebird/awaits.js';
import type { BluebirdLike } from '../bluebird/detect.js';
import { promiseOf } from '../primitives/promises.js';
import { guardPromise } from '../run/builders/guarding.js';
import type { Adapter } from './adapter.js';
import { Cancellation } from './cancellation.js';

const cancellationError = (): Error => new Bluebird.CancellationError('The call was cancelled.');

const show: Adapter['show'] = (task) => (frame) => {
  let controls!: Controls;
  let cancellation: Cancellation | undefined;
  let outcome: Promise<unknown> | undefined;
  const promise = new Bluebird((resolve, reject, onCancel) => {
    // Bluebird passes `onCancel` only if cancellation is on.
    if (onCancel) {
      cancellation = new Cancellation(frame, cancellationError);
      onCancel(cancellation.stopCall);
    }
    controls = { resolve, reject, onCancel };
    outcome = promiseOf(task, frame);
  });
  cancellation?.watch(promise as unknown as BluebirdLike);
  // It has none if the executor ran out of stack, and then the promise has rejected.
  if (outcome) settleWith(promise, controls, outcome);
  guardPromise(promise, frame.call);
  return promise;
};

/** Only an executor can tell. Cancellation may be turned on after the first calls, but never off. */
let isCancellationOn = false;

const promiseUnlessCancellable: Adapter['promiseUnlessCancellable'] = (work, input) => {
  if (isCancellationOn) return;
  let controls!: Controls;
  let outcome: Promise<unknown> | undefined;
  const promise = new Bluebird((resolve, reject, onCancel) => {
    controls = { resolve, reject, onCancel };
    isCancellationOn = !!onCancel;
    // Nobody gets this one, and Bluebird's monitoring must not see it hang.
    if (isCancellationOn) resolve();
    else outcome = work(input);
  });
  if (outcome) settleWith(promise, controls, outcome);
  else if (isCancellationOn) return;
  return promise;
};

export const bluebirdAdapter: Adapter = { show, promiseUnlessCancellable };
