// Composes one hook: its function, in the wrappers that its options ask for.
import type { Step } from '../plan/merge.js';
import type { Fn } from '../primitives/values.js';
import { callHook } from './calling/call-hook.js';
import { fork } from './combinators/fork.js';
import { partOf, sequence, type Part } from './combinators/sequence.js';
import { withArgumentMap } from './options/arg-map.js';
import { mayBeLeftOut, once } from './options/once.js';
import { timeout } from './options/timeout.js';
import { keepingUndo } from './options/undo.js';
import type { Task } from './state/frame.js';
import { noteOrigin } from './state/origin.js';
import { hookOf, type Hook } from './state/runnable-hook.js';

/** A tracer's wrapper for the task that calls a hook or an undo or, without a hook, the method. */
export type Probe = (task: Task, hook?: Hook) => Task;

export function functionTask(hook: Hook, probe?: Probe): Task {
  const { options } = hook;
  let task = callHook(hook);
  if (options.timeout !== undefined) task = timeout(task, hook, options.timeout);
  if (probe) task = probe(task, hook);
  return options.argMap ? withArgumentMap(task, hook) : task;
}

function undoTask(step: Step, probe?: Probe): Task {
  const hook = hookOf(step);
  const { undo, context, sync } = hook.options;
  return functionTask({ ...hook, kind: 'undo', fn: undo as Fn, options: { context, sync } }, probe);
}

function composePart(step: Step, probe?: Probe): Part {
  const { kind, options } = step.hook;
  const onSuccess = options.undo && keepingUndo(undoTask(step, probe), kind);
  const members = step.members.map((member) => {
    const hook = hookOf(step, member);
    return partOf(functionTask(hook, probe), onSuccess, (frame, error) =>
      noteOrigin(frame, error, hook),
    );
  });
  const part = members.length === 1 ? members[0]! : partOf(fork(members));
  // In a sequence of its own, so that a hook that is spent is not taken for one that has succeeded.
  return mayBeLeftOut(step) ? partOf(once(step, sequence([part]))) : part;
}

const isAlike = (one: Step, other: Step): boolean =>
  one.members === other.members && one.signature === other.signature && one.style === other.style;

/**
 * A before or after hook, which may be a group. Plans that see it alike share it, so that the first
 * call of a hooked instance need not compose its class's hooks again.
 */
export function hookPart(step: Step, probe?: Probe): Part {
  if (probe) return composePart(step, probe);
  let kept = step.hook.composed as { step: Step; part: Part } | undefined;
  if (!kept || !isAlike(kept.step, step)) {
    kept = { step, part: composePart(step) };
    step.hook.composed = kept;
  }
  return kept.part;
}
