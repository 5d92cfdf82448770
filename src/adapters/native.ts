import type { Plan } from '../plan/plan.js';
import { promiseOf } from '../primitives/promises.js';
import { guardPromise } from '../run/builders/guarding.js';
import type { PromiseAdapter } from './adapter.js';

const nativeAdapter: PromiseAdapter = {
  wrapCall: (task) => (frame) => {
    const promise = promiseOf(task, frame);
    guardPromise(promise, frame.call);
    return promise;
  },
  // Native promises cannot be cancelled, so the straight path is always possible.
  tryRunStraight: (work, input) => work(input),
};

/** Returns the plan's promise adapter. Only the main entry sets one, so the default is native. */
export const adapterOf = (plan: Plan): PromiseAdapter => plan.adapter ?? nativeAdapter;
