// The promises of the main entry. This is the only file that loads Bluebird.
import Bluebird from 'bluebird';
import { promiseOf } from '../primitives/promises.js';
import { guardPromise } from '../run/builders/guarding.js';
import { hasStopped, stopWhen } from '../run/state/failure.js';
import { whenOver, type Frame } from '../run/state/frame.js';
import { settleWith, type Controls } from './awaits.js';
import type { Adapter } from './style.js';

const cancellation = (): Error => new Bluebird.CancellationError('The call was cancelled.');

/** A promise keeps its `onCancel` until a handler has run, and must not keep the call's arguments. */
function stopperOf(frame: Frame): () => void {
  let running: Frame | undefined = frame;
  whenOver(frame.call, () => (running = undefined));
  return () => running && hasStopped(running);
}

const show: Adapter['show'] = (task) => (frame) => {
  let promise: Bluebird<unknown> | undefined = undefined;
  let controls!: Controls;
  let outcome: Promise<unknown> | undefined;
  promise = new Bluebird((resolve, reject, onCancel) => {
    // Bluebird passes this if cancellation is on. It reports one a turn of the event loop late,
    // when a hook may have started, so the promise is asked too.
    if (onCancel) {
      stopWhen(frame, () => promise?.isCancelled(), cancellation);
      onCancel(stopperOf(frame));
    }
    controls = { resolve, reject, onCancel };
    outcome = promiseOf(task, frame);
  });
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
