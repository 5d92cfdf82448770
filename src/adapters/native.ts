import type { Plan } from '../plan/plan.js';
import { promiseOf } from '../primitives/promises.js';
import { guardPromise } from '../run/builders/guarding.js';
import type { Adapter } from './adapter.js';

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
