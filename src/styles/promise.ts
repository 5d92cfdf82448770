// A call that returns a promise.
import type { Plan } from '../plan/plan.js';
import { promiseOf } from '../primitives/promises.js';
import { guardPromise, takeResult } from '../run/builders/guarding.js';
import { callMethod } from '../run/calling/method.js';
import { awaiting } from '../run/combinators/sequence.js';
import type { Adapter, Style } from './style.js';

const nativeAdapter: Adapter = {
  show: (task) => (frame) => {
    const promise = promiseOf(task, frame);
    guardPromise(promise, frame.call);
    return promise;
  },
  promiseUnlessCancellable: (work, input) => work(input),
};

export const adapterOf = (plan: Plan): Adapter =>
  (plan.adapter as Adapter | undefined) ?? nativeAdapter;

export const promiseStyle: Style = {
  method: (frame) => takeResult(callMethod(frame), frame),
  wait: awaiting,
  show: (task, plan) => adapterOf(plan).show(task),
};
