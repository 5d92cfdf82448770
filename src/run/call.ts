import type { Plan } from '../plan/plan.js';
import type { HookTask } from '../plan/tasks.js';
import { refuse } from '../primitives/refuse.js';
import { entryOf } from '../primitives/values.js';
import type { Guard } from '../thenables/guard.js';
import type { Attempt } from './attempt.js';
import { observation, type Observer } from './observer.js';
import type { Scope } from './scope.js';

/** What lasts for the whole of one call. What only some hooks need is made when they run. */
export interface Call {
  readonly plan: Plan;
  readonly receiver: unknown;
  readonly args: unknown[];
  /** Its own attempt. A line has none. */
  root: Attempt | undefined;
  isOver: boolean;
  observer: Observer | undefined;
  readonly firstData: object;
  otherData: Map<string, object> | undefined;
  state: object | undefined;
  /** From `callWith`. */
  signal: AbortSignal | undefined;
  /** Asked before each task starts, so that it can fail the call, and the scope of that task. */
  poll: ((scope: Scope) => void) | undefined;
  /** Told when the call is over. */
  onEnd: (() => void) | undefined;
  /** Whether a hook or a signal has to know how the method ended. */
  needsOutcome: boolean;
  /** Watches the promises of an asynchronous call that may stand for a builder. */
  guard: Guard | undefined;
}

export const createCall = (plan: Plan, receiver: unknown, args: unknown[]): Call => ({
  plan,
  receiver,
  args,
  root: undefined,
  isOver: false,
  observer: observation.observe?.(plan),
  firstData: {},
  otherData: undefined,
  state: undefined,
  signal: undefined,
  poll: undefined,
  onEnd: undefined,
  needsOutcome: plan.needsOutcome,
  guard: undefined,
});

export function dataOf(call: Call, { thread }: HookTask): object {
  if (thread === undefined) return call.firstData;
  call.otherData ??= new Map();
  return entryOf(call.otherData, thread, () => ({}));
}

/** Whether nothing more may start in this scope. */
export function hasStopped(call: Call, scope: Scope): boolean {
  call.poll?.(scope);
  return scope.failed === true;
}

/** Throws the error for a hook that has broken a rule. */
export function refuseHook(call: Call, name: string, cause: string): never {
  refuse(`run the hook "${name}" of ${call.plan.label}`, cause);
}
