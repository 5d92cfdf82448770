import { ANONYMOUS, anonymousLabel, hasSeveralNameless } from '../../plan/labels.js';
import type { Step } from '../../plan/merge.js';
import { refuse } from '../../primitives/refuse.js';
import type { Fn } from '../../primitives/values.js';
import type { Member } from '../../registry/spec.js';
import { withoutCallback, type Signature } from '../../signature/signature.js';
import type { HookKind, HookOptions } from '../../types/options.js';
import { Slot } from './call-local.js';
import type { Call, Frame } from './frame.js';

/** One function of a hook, or its undo. It knows no plan, since several may share it. */
export interface Hook {
  readonly kind: HookKind | 'undo';
  readonly fn: Fn;
  readonly options: Readonly<HookOptions>;
  /** The parameters that it is given. */
  readonly signature: Signature;
  readonly member: Member;
  readonly step: Step;
}

/** The member as it runs in the step's style. */
export function hookOf(step: Step, member = step.members[0]!): Hook {
  const { kind, options: given } = step.hook;
  // A parent's hook may have been given a timeout, which a value has no use for.
  const options = step.style === 'value' ? { ...given, sync: true, timeout: undefined } : given;
  const signature = step.style === 'callback' ? withoutCallback(step.signature) : step.signature;
  return { kind, fn: member.fn, options, signature, member, step };
}

export const isInThread = ({ kind }: Hook): boolean => kind === 'before' || kind === 'after';

/** The data of the threads but the default one. A `Map` takes longer to make. */
const otherData = new Slot<Record<string, object>>('other data');

/** What inherits from this can have any key, `__proto__` too. */
const NO_KEYS: object = Object.create(null);

/** Apart from `dataOf`, which V8 would otherwise not inline. */
function dataOfThread(call: Call, thread: string): object {
  const byThread = otherData.get(call) ?? otherData.set(call, Object.create(NO_KEYS));
  return (byThread[thread] ??= {});
}

export const dataOf = ({ call }: Frame, { step: { thread } }: Hook): object =>
  thread === 'default' ? call.defaultData : dataOfThread(call, thread);

/** What messages call it. Without a name, it goes by the label that `explain` gives it. */
export function nameOf({ call: { plan } }: Frame, { kind, step, member }: Hook): string {
  if (kind === 'undo') return kind;
  if (member.name) return member.name;
  const whole = plan.whole ?? plan;
  if (!hasSeveralNameless(whole)) return ANONYMOUS;
  const { order } = whole.steps.find(({ hook }) => hook === step.hook)!;
  return anonymousLabel(order, member.key);
}

/** Throws the error for a hook that has broken a rule. */
export function refuseHook(frame: Frame, hook: Hook, cause: string): never {
  refuse(`run the hook "${nameOf(frame, hook)}" of ${frame.call.plan.label}`, cause);
}
