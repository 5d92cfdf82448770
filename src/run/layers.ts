// Around hooks as layers: what each one's `next` leads to.
import type { HookTask } from '../plan/tasks.js';
import { andThen, isThenable, NativePromise } from '../primitives/promises.js';
import { AroundRun } from './around.js';
import { createAttempt, type Attempt } from './attempt.js';
import { hasStopped } from './call.js';
import { runMethod } from './method.js';
import { runSequence } from './scheduler.js';
import { attach, type Scope } from './scope.js';

/** Around hooks nest on the stack. After this many, an async call goes on from a fresh one. */
const MAX_NESTING = 200;

/** The method's success commits the attempt, even if an around hook fails afterwards. */
function commitAfter(result: unknown, attempt: Attempt): unknown {
  // A sync call hands on the method's promise as it is, and that is no success yet.
  if (attempt.call.plan.sync && isThenable(result)) return result;
  return andThen(result, (value) => {
    attempt.isCommitted = true;
    return value;
  });
}

function enter(task: HookTask, attempt: Attempt, scope: Scope, args: unknown[]): unknown {
  const { call } = attempt;
  if (hasStopped(call, scope)) throw scope.error;
  const depth = task.depth + 1;
  if (task.options.outer) {
    const inner = attach(scope, createAttempt(call, depth, args.slice(), attempt));
    return runSequence(inner.sequence, inner, 0);
  }
  const { around } = call.plan.program;
  if (depth < around.length) return runLayer(around[depth]!, attempt, scope, args);
  const result = runMethod(attempt, scope, args);
  return attempt.lastSuccess ? commitAfter(result, attempt) : result;
}

const enterLater = (...parameters: Parameters<typeof enter>): Promise<unknown> =>
  NativePromise.resolve().then(() => enter(...parameters));

/** Runs what is inside an around hook: a new attempt, the next around hook, or the method. */
export function runInside(
  task: HookTask,
  attempt: Attempt,
  scope: Scope,
  args: unknown[],
): unknown {
  const isTooDeep = (task.depth + 1) % MAX_NESTING === 0 && !attempt.call.plan.sync;
  return isTooDeep ? enterLater(task, attempt, scope, args) : enter(task, attempt, scope, args);
}

/** Runs an around hook and all inside it. Returns the result or throws, or gives a promise of that. */
export function runLayer(task: HookTask, attempt: Attempt, scope: Scope, args: unknown[]): unknown {
  if (task.claim?.() === false) return runInside(task, attempt, scope, args);
  return new AroundRun(task, attempt, scope, args).start();
}
