import type { Step } from '../plan/plan.js';
import type { Member } from '../registry/spec.js';
import type { Fn } from '../primitives/values.js';
import { mapArguments, withParameters } from './arguments.js';
import type { Call } from './call.js';
import { execute } from './execute.js';
import type { Done, Pending } from '../primitives/promises.js';

/**
 * Runs one function of a hook, with the arguments and the bookkeeping that its options ask for.
 * `makeNext` is for around hooks, whose `next` must first write an `argMap` back.
 */
export function runHook(
  call: Call,
  step: Step,
  member: Member,
  args: unknown[],
  done: Done,
  makeNext?: (writeBack: (() => void) | undefined) => Fn,
): Pending {
  const { kind, options } = step.hook;
  const mapped = options.argMap
    ? mapArguments(args, step.signature, call.request(member.name))
    : undefined;
  const writeBack = mapped?.[1];

  const list: unknown[] = [];
  if (makeNext) list.push(makeNext(writeBack));
  else if (kind !== 'before') list.push(kind === 'after' ? call.result : call.error);
  if (mapped || options.argArray) list.push(mapped?.[0] ?? args);
  else if (kind === 'before' || makeNext) withParameters(list, args, step.signature);
  list.push(call.dataOf(step));

  const controller = options.abortable ? new AbortController() : undefined;
  if (controller) {
    (call.controllers ??= []).push(controller);
    list.push(controller.signal);
  }

  return execute(call, kind, step, member, list, (failed, value, timedOut) => {
    if (timedOut) controller?.abort(value);
    if (failed) return done(failed, value, timedOut);
    if (options.undo) {
      // A group moves to the end with each member that succeeds.
      (call.undoable ??= new Set()).delete(step);
      call.undoable.add(step);
    }
    try {
      writeBack?.();
    } catch (error) {
      return done(true, error);
    }
    return done(failed, value);
  });
}
