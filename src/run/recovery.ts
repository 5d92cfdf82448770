import { isSpent, type Call } from './call.js';
import { execute } from './execute.js';
import { runHook } from './hook.js';
import { inTurn, type Pending } from '../primitives/promises.js';

/** Undoes the hooks that succeeded, latest finisher first. */
export function runUndos(call: Call): Pending {
  if (!call.isStopped() || !call.undoable) return;
  const cause = call.error;
  const errors = [cause];
  const steps = [...call.undoable].filter(({ hook }) => hook.kind === 'after' || !call.committed);

  const undone = inTurn(steps.reverse(), (step) => {
    const undo = { fn: step.hook.options.undo!, name: 'undo' };
    return execute(call, 'undo', step, undo, [cause, call.dataOf(step)], (failed, error) => {
      if (failed) errors.push(error);
    });
  });
  const report = (): void => {
    const message = `${call.plan.label} failed, and so did an undo.`;
    if (errors.length > 1) call.error = new AggregateError(errors, message, { cause });
  };
  return undone ? undone.then(report) : report();
}

export function runErrorHooks(call: Call): Pending {
  if (!call.failed) return;
  return inTurn(call.plan.onError, (step) => {
    if (isSpent(step)) return;
    return runHook(call, step, step.members[0]!, call.args, (failed, error) => {
      if (failed) call.error = error;
    });
  });
}
