// The method, and the result that the attempt has from it.
import type { Plan } from '../plan/plan.js';
import { isThenable, toNative } from '../primitives/promises.js';
import { takeResult } from './builder.js';
import type { Frame, Task } from './frame.js';
import { partOf, type Part } from './sequence.js';

export function callMethod({ core, sync }: Plan): Task {
  const take = sync ? (value: unknown): unknown => value : takeResult;
  return (frame) => take(Reflect.apply(core, frame.call.receiver, frame.args), frame);
}

function keepResult({ attempt }: Frame, result: unknown): void {
  attempt.result = result;
  attempt.isCommitted = true;
}

/** The task's value becomes the attempt's result. */
export const resultOf = (task: Task): Part => partOf(task, keepResult);

/** Waits for a thenable that an after hook has made the result, so that its failure is the call's. */
export const assignedResult = ({ sync }: Plan): Part =>
  resultOf(({ attempt: { result } }) => (isThenable(result) && !sync ? toNative(result) : result));
