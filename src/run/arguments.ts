// Calls a hook's function with what its kind and options ask for. The usual lists are spelt out:
// V8 compiles Reflect.apply with an array literal to a direct call, and makes no array.
import type { HookTask } from '../plan/tasks.js';
import type { Attempt } from './attempt.js';
import { CallObject } from './call-object.js';
import { dataOf } from './call.js';
import type { HookRun } from './hook.js';
import { createSignal } from './scope.js';

/** Appends one value for each declared parameter, and all the values of a rest parameter. */
function withParameters(values: unknown[], { step }: HookTask, args: unknown[]): unknown[] {
  const { names, rest } = step.signature;
  const count = Math.max(names.length, rest ? args.length : 0);
  for (let index = 0; index < count; index++) values.push(args[index]);
  return values;
}

export function callBefore(
  task: HookTask,
  receiver: unknown,
  args: unknown[],
  data: object,
): unknown {
  const { fn, arity } = task;
  if (arity === 0) return Reflect.apply(fn, receiver, [data]);
  if (arity === 1) return Reflect.apply(fn, receiver, [args[0], data]);
  if (arity === 2) return Reflect.apply(fn, receiver, [args[0], args[1], data]);
  return Reflect.apply(fn, receiver, [...withParameters([], task, args), data]);
}

/** For a task that `isDirect`. */
export function callDirectly(task: HookTask, attempt: Attempt): unknown {
  const { type, fn } = task;
  const { call, args } = attempt;
  if (task.hasContext === true) {
    const object = new CallObject({ kind: type, task, attempt, scope: attempt, args });
    return Reflect.apply(fn, call.receiver, [object]);
  }
  const data = dataOf(call, task);
  if (type === 'before') return callBefore(task, call.receiver, args, data);
  return Reflect.apply(fn, call.receiver, [attempt.result, data]);
}

/** What comes before a hook's arguments, if anything does. */
function leadOf({ kind, attempt, surround }: HookRun): unknown {
  if (surround) return (...given: unknown[]) => surround.next(given);
  return kind === 'after' ? attempt.result : attempt.error;
}

export function callHook(run: HookRun): unknown {
  const { kind, task, attempt, args, map } = run;
  const { fn, options, arity } = task;
  const { receiver } = attempt.call;
  const lead = leadOf(run);
  if (task.hasContext) {
    const object = new CallObject(run);
    return Reflect.apply(fn, receiver, kind === 'around' ? [lead, object] : [object]);
  }

  const data = dataOf(attempt.call, task);
  const whole = map?.byName ?? (options.argArray ? args : undefined);
  if (!options.abortable) {
    if (kind === 'before' && whole) return Reflect.apply(fn, receiver, [whole, data]);
    if (kind === 'around' && !whole) {
      if (arity === 0) return Reflect.apply(fn, receiver, [lead, data]);
      if (arity === 1) return Reflect.apply(fn, receiver, [lead, args[0], data]);
      if (arity === 2) return Reflect.apply(fn, receiver, [lead, args[0], args[1], data]);
    }
  }

  const values = kind === 'before' ? [] : [lead];
  if (whole) values.push(whole);
  else if (kind === 'before' || kind === 'around') withParameters(values, task, args);
  values.push(data);
  if (options.abortable) values.push(createSignal(run.scope));
  return Reflect.apply(fn, receiver, values);
}
