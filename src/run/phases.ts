import type { Thread } from '../plan/plan.js';
import { isThenable } from '../primitives/values.js';
import { runLayers } from './around.js';
import { isSpent, type Call } from './call.js';
import { runHook } from './hook.js';
import { inTurn, together, whenSettled, type Done, type Pending } from '../primitives/promises.js';
import { runErrorHooks, runUndos } from './recovery.js';

function runThreads(call: Call, threads: readonly Thread[]): Pending {
  const done: Done = (failed, error) => {
    if (failed) call.fail(error);
  };
  return together(threads, (thread) =>
    inTurn(thread, (step) => {
      if (call.isStopped() || isSpent(step)) return;
      return together(step.members, (member) =>
        call.isStopped() ? undefined : runHook(call, step, member, call.args, done),
      );
    }),
  );
}

function runCore(call: Call): Pending {
  const done: Done = (failed, value) => {
    if (failed) return call.fail(value);
    call.result = value;
    // Only a sync call is handed a promise. It leaves that alone unless a hook needs its outcome.
    if (call.plan.needsOutcome && isThenable(value)) {
      return whenSettled((call.awaited = value), done);
    }
    call.committed = true;
  };
  return runLayers(call, 0, call.args, done);
}

const PHASES: readonly ((call: Call) => Pending)[] = [
  (call) => runThreads(call, call.plan.before),
  runCore,
  (call) => runThreads(call, call.plan.after),
  runUndos,
  runErrorHooks,
];

/** Runs any plan. Returns the result or throws; if it had to wait, returns a promise. */
export function runCall(call: Call): unknown {
  const conclude = (): unknown => {
    call.observer?.end(call.failed, call.error);
    if (call.failed) throw call.error;
    return call.result;
  };
  const pending = inTurn(PHASES, (phase) => phase(call));
  if (!pending) return conclude();
  // The caller of a sync call expects the method's own kind of promise.
  const kind = call.awaited?.constructor as Partial<PromiseConstructor> | undefined;
  const promise = pending.then(conclude);
  return kind?.resolve?.(promise) ?? promise;
}
