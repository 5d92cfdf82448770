// What tasks are, and the state that they work on. A field whose comment names a file is changed
// by that file alone.
import type { Plan } from '../../plan/plan.js';
import type { Ledger } from '../../primitives/ledger.js';
import { isThenable } from '../../primitives/promises.js';
import type { Fn, Hash } from '../../primitives/values.js';
import type { Guard } from '../../thenables/guard.js';
import type { FailureOrigin } from '../../types/call.js';
import type { Departure } from './departure.js';
import type { Hook } from './hook.js';
import type { Scope } from './scope.js';

/**
 * The one shape of all that is composed. It returns or throws at once if it can, and else gives a
 * native promise. In a sync call nothing waits, and the method's thenable is a value like any other.
 */
export type Task = (frame: Frame) => unknown;

/** The running attempt, as one task sees it. A wrapper that changes any of this makes another. */
export interface Frame {
  readonly call: Call;
  readonly attempt: Attempt;
  /** The attempt or, inside it, a hook with a timeout or a repeated run. */
  readonly scope: Scope;
  /** The attempt's, or those that were given to a `next`. */
  readonly args: unknown[];
  /** For an around hook. */
  readonly layer: Layer | undefined;
  /** For a hook with `argMap`. */
  readonly map: ArgumentMap | undefined;
}

/** One run of an around hook. */
export interface Layer {
  /** Makes the hook's `next`. */
  readonly nextFrom: (frame: Frame) => Fn;
  status: 'running' | 'ended' | 'failed';
  /** `next.ts`: whether `next` has started a run. */
  hasRun: boolean;
  /** `next.ts`: the errors that `next` has given the hook. */
  errors: { readonly all: Ledger<true>; readonly last: unknown } | undefined;
  /** `sync-layer.ts`: the thenables that `next` has returned. */
  given: PromiseLike<unknown>[] | undefined;
  /** `layer.ts`: how many promises of `next` are pending, and who is told of the last to settle. */
  unsettled: number;
  onSettled: ((last: Promise<unknown>) => void) | undefined;
}

/** The arguments as an `argMap` hook sees them. */
export interface ArgumentMap {
  readonly byName: Hash;
  /** Writes the keys that have changed since the last time to the list. A bad key changes nothing. */
  writeBack(): void;
}

/** The call's own run of its hooks, or one that the `next` of an outer hook has started. */
export interface Attempt extends Scope {
  readonly call: Call;
  /** The attempt that runs the outer hook. */
  readonly parent: Attempt | undefined;
  result: unknown;
  /** Whether the method has succeeded, or an around hook in its place. */
  isCommitted: boolean;
  /** `attempt.ts`: whether it has returned or thrown. */
  isOver: boolean;
  /** `failure.ts`: the attempts inside that ended in failure when this one had failed already. */
  lateFailures: Failure[] | undefined;
  /** `undo.ts`: of the hooks with an undo that have succeeded, the one that finished last. */
  lastSuccess: Success | undefined;
  /** `timeout.ts`: for each error of a timeout, the hook that timed out. */
  timeouts: WeakMap<object, Hook> | undefined;
}

/** How an attempt has ended in failure. */
export interface Failure {
  /** What failed first. */
  readonly cause: unknown;
  readonly undoErrors: readonly unknown[];
  /** What the attempt rejected with. */
  readonly error: unknown;
}

/** A hook that a failure would undo. */
export interface Success {
  readonly undo: Task;
  /** Whether the method's success keeps it from being undone. */
  readonly isBefore: boolean;
  readonly frame: Frame;
  readonly previous: Success | undefined;
}

/** What lasts for the whole of one call. What only some hooks need is made when they ask for it. */
export interface Call {
  readonly plan: Plan;
  readonly receiver: unknown;
  readonly defaultData: object;
  /** `hook.ts`: the data of the other threads. */
  otherData: Map<string, object> | undefined;
  /** `context.ts`: the one that `callWith` gave, or else one that is made when it is read. */
  state: object | undefined;
  /** `context.ts`: the after hook that last assigned the result. */
  assigner: Hook | undefined;
  /** `method.ts`: in a sync call, the method is pending once it has returned a thenable. */
  methodStatus: 'pending' | 'succeeded' | undefined;
  /** `origin.ts`: for each error, where it began. */
  origins: Ledger<FailureOrigin | undefined> | undefined;
  /** `signal.ts`: the signal of `callWith`, and whether a hook has been given one. */
  signal: AbortSignal | undefined;
  hasGivenSignal: boolean;
  /** `failure.ts`: each may fail the call, and the scope in which a task is about to start. */
  checks: ((scope: Scope) => void)[] | undefined;
  /** Those that `whenOver` has added. */
  listeners: (() => void)[] | undefined;
  /** `guarding.ts`: watches the promises of an asynchronous call that may stand for a builder. */
  guard: Guard | undefined;
  /** `guarding.ts`: whether they cannot. */
  isGuardSpared: boolean;
  /** `outcomes.ts`: the attempts of a sync call whose builder nobody has started. */
  idle: Set<Attempt> | undefined;
  /** `watch.ts`: puts the watchers' context for the method around a later step of its run. */
  surround: ((perform: () => unknown) => unknown) | undefined;
  /** `styles/`: if the caller can leave before the call is over. */
  departure: Departure | undefined;
  /** `styles/`: what the two ends of a style share. */
  exchange: unknown;
}

// These set every field, so that V8 sees objects of one shape.

export const createFrame = (
  attempt: Attempt,
  scope: Scope,
  args: unknown[],
  layer?: Layer,
  map?: ArgumentMap,
): Frame => ({ call: attempt.call, attempt, scope, args, layer, map });

/** The first frame of a new attempt. */
export function beginAttempt(call: Call, args: unknown[], parent?: Attempt): Frame {
  const attempt: Attempt = {
    failed: false,
    error: undefined,
    dependents: undefined,
    heir: undefined,
    call,
    parent,
    result: undefined,
    isCommitted: false,
    isOver: false,
    lateFailures: undefined,
    lastSuccess: undefined,
    timeouts: undefined,
  };
  return createFrame(attempt, attempt, args);
}

/** The first frame of a new call. */
export function beginCall(plan: Plan, receiver: unknown, args: unknown[], state?: object): Frame {
  const call: Call = {
    plan,
    receiver,
    defaultData: {},
    otherData: undefined,
    state,
    assigner: undefined,
    methodStatus: undefined,
    origins: undefined,
    signal: undefined,
    hasGivenSignal: false,
    checks: undefined,
    listeners: undefined,
    guard: undefined,
    isGuardSpared: false,
    idle: undefined,
    surround: undefined,
    departure: undefined,
    exchange: undefined,
  };
  return beginAttempt(call, args);
}

/** Calls the listener when the call is over, before its caller learns how. */
export function whenOver(call: Call, listener: () => void): void {
  (call.listeners ??= []).push(listener);
}

/** Whether the attempt has returned a builder that nobody has started. */
export const isIdle = (attempt: Attempt): boolean => !!attempt.call.idle?.has(attempt);

/** Whether a result is yet to have its outcome. In the style `'value'`, a thenable is the outcome. */
export const isPending = (result: unknown, { call }: Frame): result is PromiseLike<unknown> =>
  call.plan.style !== 'value' && isThenable(result);
