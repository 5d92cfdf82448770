import { createAttempt, type Attempt } from './attempt.js';
import { guardPromise } from './builder.js';
import type { Call } from './call.js';
import { runLine } from './line.js';
import { runAwaiting, runSequence } from './scheduler.js';

/** Makes another kind of promise for an asynchronous call, which `start` starts. */
export type Adapter = (call: Call, start: (call: Call) => Promise<unknown>) => PromiseLike<unknown>;

/** The call's own attempt. It is made at the first need, which a line never has. */
export const rootOf = (call: Call): Attempt => (call.root ??= createAttempt(call, 0, call.args));

function start(call: Call): Promise<unknown> {
  const { line } = call.plan.program;
  // A line can be neither stopped nor traced.
  if (line !== undefined && call.root === undefined && call.observer === undefined) {
    return runLine(line, call);
  }
  const root = rootOf(call);
  return runAwaiting(root.sequence, root, 0);
}

/** Makes the call, and returns what the hooked method returns. */
export function invoke(call: Call): unknown {
  const { sync, adapter } = call.plan;
  if (sync === true) {
    const root = rootOf(call);
    return runSequence(root.sequence, root, 0);
  }
  const promise = adapter === undefined ? start(call) : (adapter as Adapter)(call, start);
  guardPromise(promise, call);
  return promise;
}
