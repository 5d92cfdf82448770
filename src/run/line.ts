// The call of a plain plan: one thread of single before and after hooks. With nothing beside it to
// wait for and nothing to undo, it is a loop over functions, and a failure is simply a rejection.
import type { Plan } from '../plan/plan.js';
import { isThenable, type Fn } from '../primitives/values.js';
import { withParameters } from './arguments.js';
import { toNative } from '../primitives/promises.js';

// In both of these the usual counts are spelt out: V8 compiles Reflect.apply with an array literal
// to a direct call, and makes no array.

function callBefore(fn: Fn, receiver: unknown, args: unknown[], plan: Plan, data: object): unknown {
  const count = plan.arity;
  if (count === 0) return Reflect.apply(fn, receiver, [data]);
  if (count === 1) return Reflect.apply(fn, receiver, [args[0], data]);
  if (count === 2) return Reflect.apply(fn, receiver, [args[0], args[1], data]);
  if (count === 3) return Reflect.apply(fn, receiver, [args[0], args[1], args[2], data]);
  return Reflect.apply(fn, receiver, [...withParameters([], args, plan.signature), data]);
}

function callCore(fn: Fn, receiver: unknown, args: unknown[]): unknown {
  const count = args.length;
  if (count === 0) return Reflect.apply(fn, receiver, []);
  if (count === 1) return Reflect.apply(fn, receiver, [args[0]]);
  if (count === 2) return Reflect.apply(fn, receiver, [args[0], args[1]]);
  return Reflect.apply(fn, receiver, args);
}

/**
 * Goes on after the hook at `index` returned a thenable. One promise and one callback serve the
 * rest of the call, which is cheaper than an async function or a chain of `then`.
 */
const resume = (
  plan: Plan,
  receiver: unknown,
  args: unknown[],
  data: object,
  index: number,
  thenable: unknown,
  result?: unknown,
): Promise<unknown> =>
  new Promise((resolve, reject) => {
    const { line, coreIndex } = plan;
    const advance = (value: unknown): void => {
      try {
        do {
          if (index++ === coreIndex) result = value;
          if (index === line!.length) return resolve(result);
          const fn = line![index]!;
          if (index < coreIndex) value = callBefore(fn, receiver, args, plan, data);
          else if (index === coreIndex) value = callCore(fn, receiver, args);
          else value = Reflect.apply(fn, receiver, [result, data]);
        } while (!isThenable(value));
        void toNative(value).then(advance, reject);
      } catch (error) {
        reject(error);
      }
    };
    void toNative(thenable).then(advance, reject);
  });

/** While no hook returns a thenable, the only promise made is the one for the call. May throw. */
export function runLine(plan: Plan, receiver: unknown, args: unknown[]): Promise<unknown> {
  const data = {};
  for (let index = 0; index < plan.coreIndex; index++) {
    const value = callBefore(plan.line![index]!, receiver, args, plan, data);
    if (isThenable(value)) return resume(plan, receiver, args, data, index, value);
  }

  const runAfter = (result: unknown): unknown => {
    const line = plan.line!;
    for (let index = plan.coreIndex + 1; index < line.length; index++) {
      const value = Reflect.apply(line[index]!, receiver, [result, data]);
      // After hooks of a plain plan are given no arguments, so the closure need not hold them.
      if (isThenable(value)) return resume(plan, receiver, [], data, index, value, result);
    }
    return result;
  };
  const value = callCore(plan.core, receiver, args);
  return isThenable(value) ? toNative(value).then(runAfter) : Promise.resolve(runAfter(value));
}
