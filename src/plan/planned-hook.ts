import { selectorsOf } from '../registry/member-index.js';
import type { RegisteredHook } from '../registry/registered-hook.js';
import type { HookMember } from '../registry/spec.js';
// eslint-disable-next-line no-restricted-imports -- The planned hook only caches its part.
import type { Part } from '../run/combinators/sequence.js';
// eslint-disable-next-line no-restricted-imports -- The planned hook only caches its runnable form.
import type { RunnableHook } from '../run/state/runnable-hook.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import { orAnonymous } from './labels.js';

/**
 * A hook as it applies to the calls of one wrapper. A parent's hook can apply differently to a
 * subclass, which may hide some of its members or declare another style.
 */
export interface PlannedHook {
  readonly registered: RegisteredHook;
  /** The option `stage`. Hooks are sorted by stage first, and then by order. */
  readonly stage: number;
  /** Usually the same as `registered.order`. `mergeHooks` explains the exception. */
  readonly order: number;
  /** The members that are neither hidden by `unhook` nor skipped by `callWith`. */
  readonly members: readonly HookMember[];
  readonly thread: string;
  /** The method's parameters, which decide the arguments that the hook receives. */
  readonly signature: Signature;
  readonly style: MethodStyle | undefined;
  /** The engine's cached `Part` for a before or after hook. See `run/compose-hook.ts`. */
  part: Part | undefined;
  /** The straight path's cached `RunnableHook`. A hook on that path has only one function. */
  runnable: RunnableHook | undefined;
}

/**
 * Returns the `PlannedHook` for a registered hook, and reuses the previous one if the arguments are
 * the same.
 *
 * The reuse lets a hooked instance share the planned hooks of its class. Sharing saves 160 bytes
 * for each inherited hook, and the instance's first call finds `part` or `runnable` already cached.
 */
export function planHook(
  registered: RegisteredHook,
  members: readonly HookMember[],
  signature: Signature,
  style: MethodStyle | undefined,
): PlannedHook {
  const { planned, order, options } = registered;
  if (planned?.members === members && planned.signature === signature && planned.style === style) {
    return planned;
  }
  const { stage = 0, thread = 'default' } = options;
  registered.planned = {
    registered,
    stage,
    order,
    members,
    thread,
    signature,
    style,
    part: undefined,
    runnable: undefined,
  };
  return registered.planned;
}

/** Whether the selector matches one of the hook's members. */
export const isSelectedBy = ({ registered, members }: PlannedHook, selector: unknown): boolean =>
  members.some((member) => selectorsOf(registered, member).includes(selector));

/** Returns the hook's `name` option or, without one, the names of its members. */
export const plannedNameOf = ({ registered, members }: PlannedHook): string =>
  registered.options.name ?? members.map((member) => member.name).join(', ');

/** Returns the hook's name for a message, such as `"validate"` or `"(anonymous)"`. */
export const quotedNameOf = (planned: PlannedHook): string =>
  `"${orAnonymous(plannedNameOf(planned))}"`;
