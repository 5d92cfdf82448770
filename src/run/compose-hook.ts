// Builds the task for one hook. The task calls the hook's function, and is wrapped once for each
// option that needs it, such as `timeout`.
import type { PlannedHook } from '../plan/planned-hook.js';
import type { Fn } from '../primitives/values.js';
import { callHook } from './calling/call-hook.js';
import { fork } from './combinators/fork.js';
import { partOf, sequence, type Part } from './combinators/sequence.js';
import { withArgumentMap } from './options/arg-map.js';
import { conditional, isConditional } from './options/conditional.js';
import { timeout } from './options/timeout.js';
import { recordingUndo } from './options/undo.js';
import type { Task } from './state/frame.js';
import { recordOrigin } from './state/origin.js';
import { toRunnable, type RunnableHook } from './state/runnable-hook.js';

/**
 * Wraps the task that calls a hook, an undo or the method, so that `trace` or `instrument` can
 * record it. `hook` is undefined for the method.
 */
export type TraceTask = (task: Task, hook?: RunnableHook) => Task;

/** Returns the task that calls one function: a member of a hook, or an undo. */
export function functionTask(hook: RunnableHook, traceTask?: TraceTask): Task {
  const { options } = hook;
  let task = callHook(hook);
  if (options.timeout !== undefined) task = timeout(task, hook, options.timeout);
  if (traceTask) task = traceTask(task, hook);
  return options.argMap ? withArgumentMap(task, hook) : task;
}

/**
 * Returns the task that calls a hook's undo. Of the hook's options, only `context` and `sync` apply
 * to the undo.
 */
function undoTask(planned: PlannedHook, traceTask?: TraceTask): Task {
  const hook = toRunnable(planned);
  const { undo, context, sync } = hook.options;
  return functionTask(
    { ...hook, kind: 'undo', fn: undo as Fn, options: { context, sync } },
    traceTask,
  );
}

function composePart(planned: PlannedHook, traceTask?: TraceTask): Part {
  const { kind, options } = planned.registered;
  const onSuccess = options.undo && recordingUndo(undoTask(planned, traceTask), kind);
  const members = planned.members.map((member) => {
    const hook = toRunnable(planned, member);
    return partOf(functionTask(hook, traceTask), onSuccess, (frame, error) =>
      recordOrigin(frame, error, hook),
    );
  });
  const part = members.length === 1 ? members[0]! : partOf(fork(members));
  // A hook that does not run must not record its undo. `sequence([part])` turns the part and its
  // callbacks into one task, so that `conditional` skips `onSuccess` too.
  return isConditional(planned) ? partOf(conditional(planned, sequence([part]))) : part;
}

/**
 * Returns the part that runs a before or after hook, which may be a group. The part is cached on
 * the planned hook, unless it is traced.
 */
export const hookPart = (planned: PlannedHook, traceTask?: TraceTask): Part =>
  traceTask ? composePart(planned, traceTask) : (planned.part ??= composePart(planned));
