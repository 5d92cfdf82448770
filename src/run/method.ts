// The method, and the result that the attempt has from it.
import type { Plan } from '../plan/plan.js';
import { isThenable, toNative } from '../primitives/promises.js';
import type { Frame, Task } from './frame.js';
import { partOf, type Part } from './sequence.js';

export const callMethod: Task = ({ call, args }) =>
  Reflect.apply(call.plan.core, call.receiver, args);

function keepResult({ attempt }: Frame, result: unknown): void {
  attempt.result = result;
  attempt.isCommitted = true;
}

/** The task's value becomes the attempt's result. */
export const resultOf = (task: Task): Part => partOf(task, keepResult);

/** Waits for a thenable that an after hook has made the result, so that its failure is the call's. */
export const assignedResult = ({ sync }: Plan): Part =>
  resultOf(({ attempt: { result } }) => (isThenable(result) && !sync ? toNative(result) : result));
