// The commonest call: one thread of positional hooks. With nothing beside it to wait for and
// nothing to undo, a failure is simply a rejection. The scheduler takes two fifths longer for it.
import type { Line } from '../plan/tasks.js';
import { isThenable } from '../primitives/promises.js';
import { callBefore } from './arguments.js';
import { takeResult } from './builder.js';
import type { Call } from './call.js';
import { pendingOf } from './hook.js';
import { callCore } from './method.js';

export async function runLine({ before, after }: Line, call: Call): Promise<unknown> {
  const { receiver, args, firstData: data } = call;
  for (let index = 0; index < before.length; index++) {
    const task = before[index]!;
    const value = callBefore(task, receiver, args, data);
    const pending = isThenable(value) ? pendingOf(value, task, call, args) : undefined;
    if (pending !== undefined) await pending;
  }

  let result = takeResult(callCore(call.plan.core, receiver, args), call);
  if (isThenable(result)) result = await result;

  for (let index = 0; index < after.length; index++) {
    const task = after[index]!;
    const value = Reflect.apply(task.fn, receiver, [result, data]);
    const pending = isThenable(value) ? pendingOf(value, task, call, args) : undefined;
    if (pending !== undefined) await pending;
  }
  return result;
}
