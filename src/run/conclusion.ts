// How an attempt ends: with its result, or with undo, the onError hooks and its error.
import type { Step } from '../plan/merge.js';
import { andThen, inTurn, isThenable, whenDone, type Pending } from '../primitives/promises.js';
import { entryOf, ignore } from '../primitives/values.js';
import type { Attempt, Success } from './attempt.js';
import { CallObject } from './call-object.js';
import { dataOf, hasStopped } from './call.js';
import { pendingOf, prepareHook, runHook, type HookRun } from './hook.js';
import { observe } from './observer.js';

/** Latest finisher first. A group is undone once, in the place of its last member that succeeded. */
function toUndo({ lastSuccess, isCommitted }: Attempt): Success[] {
  const successes: Success[] = [];
  const seen = new Map<Attempt, Set<Step>>();
  for (let success = lastSuccess; success; success = success.previous) {
    const { step, type } = success.task;
    const steps = entryOf(seen, success.attempt, () => new Set());
    if (!steps.has(step) && (type === 'after' || !isCommitted)) successes.push(success);
    steps.add(step);
  }
  return successes;
}

/** The outer hook may yet fail, which counts as a failing after hook. */
function handUp(attempt: Attempt, parent: Attempt): void {
  for (const success of toUndo(attempt).reverse()) {
    parent.lastSuccess = { ...success, previous: parent.lastSuccess };
  }
}

/** `failed` is the attempt of the success, or one around it whose outer hook has failed. */
function runUndo({ task, attempt }: Success, failed: Attempt): unknown {
  const { call, args } = attempt;
  const run: HookRun = { kind: 'undo', task, attempt, scope: failed, args };
  return observe(run, () => {
    const context = task.hasContext ? new CallObject(run) : dataOf(call, task);
    const value = Reflect.apply(task.options.undo!, call.receiver, [failed.error, context]);
    return isThenable(value) && pendingOf(value, task, call, args, 'undo');
  });
}

function runUndos(attempt: Attempt): unknown {
  const cause = attempt.error;
  const errors = [cause];
  const noteError = (error: unknown): void => void errors.push(error);
  const undone = inTurn(toUndo(attempt), (success) =>
    whenDone(() => runUndo(success, attempt), ignore, noteError),
  );
  return andThen(undone, () => {
    const message = `${attempt.call.plan.label} failed, and so did an undo.`;
    if (errors.length > 1) attempt.error = new AggregateError(errors, message, { cause });
  });
}

function runErrorHooks(root: Attempt): Pending {
  const replaceError = (error: unknown): void => {
    root.error = error;
  };
  return inTurn(root.call.plan.program.onError, (task) => {
    if (task.claim?.() === false) return;
    // In a scope of its own, since the call's has failed already.
    const run = prepareHook(task, root, {}, root.args);
    return whenDone(() => andThen(runHook(run), () => run.map?.writeBack()), ignore, replaceError);
  });
}

function end(attempt: Attempt): unknown {
  const { call, parent } = attempt;
  if (!parent && !call.isOver) {
    call.isOver = true;
    call.onEnd?.();
    call.observer?.end(attempt);
  }
  if (attempt.failed) throw attempt.error;
  if (parent && attempt.lastSuccess && !call.isOver) handUp(attempt, parent);
  return attempt.result;
}

function recover(attempt: Attempt): unknown {
  const handled = andThen(runUndos(attempt), () =>
    attempt.parent ? undefined : runErrorHooks(attempt),
  );
  return andThen(handled, () => end(attempt));
}

/** Returns the attempt's result or throws its error, or gives a promise of that. */
export const conclude = (attempt: Attempt): unknown =>
  hasStopped(attempt.call, attempt) ? recover(attempt) : end(attempt);
