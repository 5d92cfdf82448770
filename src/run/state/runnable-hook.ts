import { ANONYMOUS, anonymousLabel, hasSeveralAnonymousMembers } from '../../plan/labels.js';
import type { PlannedHook } from '../../plan/planned-hook.js';
import { refuse } from '../../primitives/refuse.js';
import { createDictionary, type Fn, type Hash } from '../../primitives/values.js';
import type { HookMember } from '../../registry/spec.js';
import { withoutCallback, type Signature } from '../../signature/signature.js';
import type { HookKind, HookOptions } from '../../types/options.js';
import { CallLocal } from './call-local.js';
import type { Call, Frame } from './frame.js';

/** One function that a call runs: a member of a hook, or a hook's undo. */
export interface RunnableHook {
  readonly kind: HookKind | 'undo';
  readonly fn: Fn;
  readonly options: Readonly<HookOptions>;
  /** The method's parameters, as this hook sees them. A method's callback is left out. */
  readonly signature: Signature;
  readonly member: HookMember;
  readonly planned: PlannedHook;
}

/** Prepares one member to run, adapting its options and signature to the method's style. */
export function toRunnable(planned: PlannedHook, member = planned.members[0]!): RunnableHook {
  const { kind, options: hookOptions } = planned.registered;
  // The style 'value' makes every hook synchronous, so drop `timeout`. An inherited hook may have
  // been added with that option.
  const options =
    planned.style === 'value' ? { ...hookOptions, sync: true, timeout: undefined } : hookOptions;
  const signature =
    planned.style === 'callback' ? withoutCallback(planned.signature) : planned.signature;
  return { kind, fn: member.fn, options, signature, member, planned };
}

export const isBeforeOrAfter = ({ kind }: RunnableHook): boolean =>
  kind === 'before' || kind === 'after';

/** Maps the name of each thread, except the default thread, to its `data` object. */
const threadData = new CallLocal<Hash>('thread');

/** Returns a named thread's `data`. It is kept out of `dataOf` so that V8 can inline `dataOf`. */
function dataOfThread(call: Call, thread: string): object {
  const byThread = threadData.get(call) ?? threadData.set(call, createDictionary());
  return (byThread[thread] ??= {}) as object;
}

/** Returns the `data` object that the hooks of one thread share during a call. */
export const dataOf = ({ call }: Frame, { planned: { thread } }: RunnableHook): object =>
  thread === 'default' ? call.defaultData : dataOfThread(call, thread);

/** Returns the hook's name for a message. An anonymous hook gets the label that `explain` shows. */
export function displayNameOf(
  { call: { plan } }: Frame,
  { kind, planned, member }: RunnableHook,
): string {
  if (kind === 'undo') return kind;
  if (member.name) return member.name;
  // If `callWith` skips hooks, use the full plan, so that the label is the same as in other calls.
  const { hooks } = plan.fullPlan ?? plan;
  if (!hasSeveralAnonymousMembers(hooks)) return ANONYMOUS;
  const { order } = hooks.find(({ registered: hook }) => hook === planned.registered)!;
  return anonymousLabel(order, member.key);
}

/** Throws an error that names the hook. `cause` says what the hook did wrong. */
export function refuseHook(frame: Frame, hook: RunnableHook, cause: string): never {
  refuse(`run the hook "${displayNameOf(frame, hook)}" of ${frame.call.plan.label}`, cause);
}
