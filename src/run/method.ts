import type { Fn } from '../primitives/values.js';
import type { Attempt } from './attempt.js';
import { takeResult } from './builder.js';
import { observe } from './observer.js';
import type { Scope } from './scope.js';

/** The usual counts are spelt out: V8 compiles Reflect.apply with an array literal to a direct call. */
export function callCore(core: Fn, receiver: unknown, args: unknown[]): unknown {
  if (args.length === 0) return Reflect.apply(core, receiver, []);
  if (args.length === 1) return Reflect.apply(core, receiver, [args[0]]);
  if (args.length === 2) return Reflect.apply(core, receiver, [args[0], args[1]]);
  return Reflect.apply(core, receiver, args);
}

function callMethod(attempt: Attempt, scope: Scope, args: unknown[]): unknown {
  const { plan, receiver } = attempt.call;
  const value = callCore(plan.core, receiver, args);
  return plan.sync ? value : takeResult(value, attempt.call, scope);
}

// Apart from its caller, so that other calls do not allocate the closure's context.
const observeMethod = (attempt: Attempt, scope: Scope, args: unknown[]): unknown =>
  observe({ kind: 'method', attempt }, () => callMethod(attempt, scope, args));

/** Returns or throws as the method does. In an asynchronous call, a thenable is a native promise. */
export const runMethod = (attempt: Attempt, scope: Scope, args: unknown[]): unknown =>
  attempt.call.observer ? observeMethod(attempt, scope, args) : callMethod(attempt, scope, args);
