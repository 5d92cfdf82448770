// A call that returns a promise.
import { promiseOf } from '../primitives/promises.js';
import { guardPromise, takeResult } from '../run/builders/guarding.js';
import { callMethod } from '../run/calling/method.js';
import { awaiting } from '../run/combinators/sequence.js';
import type { Adapter, Style } from './style.js';

/** Shows a call as a native promise. */
const asPromise: Adapter = (task) => (frame) => {
  const promise = promiseOf(task, frame);
  guardPromise(promise, frame.call);
  return promise;
};

export const promiseStyle: Style = {
  method: (frame) => takeResult(callMethod(frame), frame),
  wait: awaiting,
  show: (task, plan) => ((plan.adapter as Adapter | undefined) ?? asPromise)(task, plan),
};
