// The scheduler. Its loops compare with `===`, which V8 does faster than a test for truth.
import type { Fork, Sequence, Task } from '../plan/tasks.js';
import { isThenable, NativePromise, type Pending } from '../primitives/promises.js';
import type { Handlers } from '../thenables/passage.js';
import { callDirectly } from './arguments.js';
import type { Attempt } from './attempt.js';
import { hasStopped } from './call.js';
import { conclude } from './conclusion.js';
import { pendingOf, runInThread } from './hook.js';
import { runLayer } from './layers.js';
import { runMethod } from './method.js';
import { followResult } from './outcomes.js';
import { fail } from './scope.js';

/** The value of a `once` hook that another call has run. */
const SPENT = {};

/** Runs a branch of one task with nothing to note, such as a member of a group. It makes fewer closures. */
function runLone(task: Task, attempt: Attempt): Pending {
  try {
    if (hasStopped(attempt.call, attempt)) return;
    const value = start(task, attempt);
    if (isThenable(value)) return failWith(value, attempt);
  } catch (error) {
    fail(attempt, error);
  }
}

// Apart from its caller, so that a plain hook does not allocate the closure's context.
const failWith = (pending: PromiseLike<unknown>, attempt: Attempt): Pending =>
  pending.then(undefined, (error) => fail(attempt, error));

function runFork({ branches }: Fork, attempt: Attempt): Pending {
  let running: unknown[] | undefined;
  for (const branch of branches) {
    const isLone = branch.length === 1 && branch[0]!.isNoted !== true;
    const pending = isLone ? runLone(branch[0]!, attempt) : runSequence(branch, attempt, 0);
    if (pending !== undefined) (running ??= []).push(pending);
  }
  // A branch never rejects. V8's async stack traces follow `all`, as they would not follow a counter.
  return running && NativePromise.all(running);
}

function startIndirect(task: Task, attempt: Attempt): unknown {
  if (task.type === 'method') return runMethod(attempt, attempt, attempt.args);
  if (task.type === 'around') return runLayer(task, attempt, attempt, attempt.args);
  if (task.claim?.() === false) return SPENT;
  return task.type === 'fork' ? runFork(task, attempt) : runInThread(task, attempt);
}

/** Returns the task's value or throws, or gives a thenable of that. */
function start(task: Task, attempt: Attempt): unknown {
  const { call, args } = attempt;
  if (task.isDirect !== true || call.observer !== undefined) return startIndirect(task, attempt);
  const value = callDirectly(task, attempt);
  return isThenable(value) ? pendingOf(value, task, call, args) : undefined;
}

function noteSuccess(task: Task, attempt: Attempt, value: unknown): void {
  if (task.type === 'method' || task.type === 'around') {
    attempt.result = value;
    attempt.isCommitted = true;
  } else if (task.isNoted && value !== SPENT) {
    attempt.lastSuccess = { task, attempt, previous: attempt.lastSuccess };
  }
}

/** An attempt's own sequence ends in its result, or throws. A branch only ends. */
const finish = (sequence: Sequence, attempt: Attempt): unknown =>
  sequence === attempt.sequence ? conclude(attempt) : undefined;

/**
 * Runs a sequence from a task on, after `pending`, which stands for the task before that. V8 can
 * follow a hook's error back to the caller through `await`, where a chain of `then` hides the way.
 */
export async function runAwaiting(
  sequence: Sequence,
  attempt: Attempt,
  from: number,
  pending?: PromiseLike<unknown>,
): Promise<unknown> {
  try {
    if (pending !== undefined) noteSuccess(sequence[from - 1]!, attempt, await pending);
    for (let index = from; index < sequence.length; index++) {
      if (hasStopped(attempt.call, attempt)) break;
      const task = sequence[index]!;
      let value = start(task, attempt);
      if (isThenable(value)) value = await value;
      if (task.isNoted === true) noteSuccess(task, attempt, value);
    }
  } catch (error) {
    fail(attempt, error);
  }
  return finish(sequence, attempt);
}

/** What is left to do once the task at `index` has an outcome. */
const handlersAfter = (sequence: Sequence, attempt: Attempt, index: number): Handlers => ({
  onValue(value) {
    noteSuccess(sequence[index]!, attempt, value);
    return runSequence(sequence, attempt, index + 1);
  },
  onError(error) {
    fail(attempt, error);
    return finish(sequence, attempt);
  },
});

/** Goes on once the task at `index` is over. */
function resume(
  sequence: Sequence,
  attempt: Attempt,
  index: number,
  pending: PromiseLike<unknown>,
): unknown {
  // A sync call waits only for what its method returned.
  if (attempt.call.plan.sync) {
    return followResult(pending, attempt, (each) => handlersAfter(sequence, each, index));
  }
  if (index + 1 < sequence.length) return runAwaiting(sequence, attempt, index + 1, pending);
  // No hook follows, so `then` will do, and is cheaper.
  const { onValue, onError } = handlersAfter(sequence, attempt, index);
  return pending.then(onValue, onError);
}

/** Runs a sequence from a task on, and makes a promise only if a task has to be waited for. */
export function runSequence(sequence: Sequence, attempt: Attempt, from: number): unknown {
  const { call } = attempt;
  try {
    for (let index = from; index < sequence.length; index++) {
      if (hasStopped(call, attempt)) break;
      const task = sequence[index]!;
      const value = start(task, attempt);
      // A sync call leaves the method's promise alone, unless something needs its outcome.
      if (isThenable(value) && (call.plan.sync === false || call.needsOutcome)) {
        return resume(sequence, attempt, index, value);
      }
      if (task.isNoted === true) noteSuccess(task, attempt, value);
    }
  } catch (error) {
    fail(attempt, error);
  }
  return finish(sequence, attempt);
}
