import { ANONYMOUS, anonymousLabel, hasSeveralAnonymousHooks } from '../../plan/labels.js';
import type { PlannedHook } from '../../plan/planned-hook.js';
import { refuse } from '../../primitives/refuse.js';
import type { Fn } from '../../primitives/values.js';
import type { HookMember } from '../../registry/spec.js';
import { withoutCallback, type Signature } from '../../signature/signature.js';
import type { HookKind, HookOptions } from '../../types/options.js';
import { CallLocal } from './call-local.js';
import type { Call, Frame } from './frame.js';

/** One function of a hook, or its undo. It knows no plan, since several may share it. */
export interface RunnableHook {
  readonly kind: HookKind | 'undo';
  readonly fn: Fn;
  readonly options: Readonly<HookOptions>;
  /** The parameters that it is given. */
  readonly signature: Signature;
  readonly member: HookMember;
  readonly planned: PlannedHook;
}

/** The member as it runs in the step's style. */
export function toRunnable(planned: PlannedHook, member = planned.members[0]!): RunnableHook {
  const { kind, options: given } = planned.registered;
  // A parent's hook may have been given a timeout, which a value has no use for.
  const options = planned.style === 'value' ? { ...given, sync: true, timeout: undefined } : given;
  const signature =
    planned.style === 'callback' ? withoutCallback(planned.signature) : planned.signature;
  return { kind, fn: member.fn, options, signature, member, planned };
}

export const isBeforeOrAfter = ({ kind }: RunnableHook): boolean =>
  kind === 'before' || kind === 'after';

/** The data of the threads but the default one. A `Map` takes longer to make. */
const threadData = new CallLocal<Record<string, object>>('thread');

/** What inherits from this can have any key, `__proto__` too. */
const NO_KEYS: object = Object.create(null);

/** Apart from `dataOf`, which V8 would otherwise not inline. */
function dataOfThread(call: Call, thread: string): object {
  const byThread = threadData.get(call) ?? threadData.set(call, Object.create(NO_KEYS));
  return (byThread[thread] ??= {});
}

export const dataOf = ({ call }: Frame, { planned: { thread } }: RunnableHook): object =>
  thread === 'default' ? call.defaultData : dataOfThread(call, thread);

/** What messages call it. Without a name, it goes by the label that `explain` gives it. */
export function displayNameOf(
  { call: { plan } }: Frame,
  { kind, planned, member }: RunnableHook,
): string {
  if (kind === 'undo') return kind;
  if (member.name) return member.name;
  const original = plan.original ?? plan;
  if (!hasSeveralAnonymousHooks(original)) return ANONYMOUS;
  const { order } = original.hooks.find(({ registered: hook }) => hook === planned.registered)!;
  return anonymousLabel(order, member.key);
}

/** Throws the error for a hook that has broken a rule. */
export function refuseHook(frame: Frame, hook: RunnableHook, cause: string): never {
  refuse(`run the hook "${displayNameOf(frame, hook)}" of ${frame.call.plan.label}`, cause);
}
