// What tasks are, and the state that they work on. A field whose comment names a file is changed
// by that file alone.
import type { Plan } from '../../plan/plan.js';
import type { OutcomeMap } from '../../primitives/outcome-map.js';
import { isThenable } from '../../primitives/promises.js';
import type { Fn, Hash } from '../../primitives/values.js';
import type { CallLocalEntry } from './call-local.js';
import type { RunnableHook } from './runnable-hook.js';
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
  readonly argumentMap: ArgumentMap | undefined;
}

/** One run of an around hook. */
export interface Layer {
  /** Makes the hook's `next`. */
  readonly createNext: (frame: Frame) => Fn;
  status: 'running' | 'ended' | 'failed';
  /** `next.ts`: whether `next` has started a run. */
  hasRun: boolean;
  /** `next.ts`: the errors that `next` has given the hook. */
  errors: { readonly all: OutcomeMap<true>; readonly last: unknown } | undefined;
  /** `sync-layer.ts`: the thenables that `next` has returned. */
  thenables: PromiseLike<unknown>[] | undefined;
  /** `layer.ts`: how many promises of `next` are pending, and who is told of the last to settle. */
  pendingRuns: number;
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
  lateFailures: AttemptFailure[] | undefined;
  /** `undo.ts`: of the hooks with an undo that have succeeded, the one that finished last. */
  lastUndo: UndoEntry | undefined;
  /** `timeout.ts`: for each error of a timeout, the hook that timed out. */
  timeouts: WeakMap<object, RunnableHook> | undefined;
}

/** How an attempt has ended in failure. */
export interface AttemptFailure {
  /** What failed first. */
  readonly cause: unknown;
  readonly undoErrors: readonly unknown[];
  /** What the attempt rejected with. */
  readonly error: unknown;
}

/** A hook that a failure would undo. */
export interface UndoEntry {
  readonly undo: Task;
  /** Whether the method's success keeps it from being undone. */
  readonly isBefore: boolean;
  readonly frame: Frame;
  readonly previous: UndoEntry | undefined;
}

/** What lasts for the whole of one call. What only one feature needs is in a `Slot` of its own. */
export interface Call {
  readonly plan: Plan;
  readonly receiver: unknown;
  /** The signal of `callWith`. */
  readonly signal: AbortSignal | undefined;
  readonly defaultData: object;
  /** Those that `stopWhen` has added. Each may fail the call, and the scope that is about to go on. */
  stopChecks: ((scope: Scope) => void)[] | undefined;
  /** Those that `whenOver` has added. */
  endListeners: (() => void)[] | undefined;
  locals: CallLocalEntry | undefined;
}

// These set every field, so that V8 sees objects of one shape.

export const createFrame = (
  attempt: Attempt,
  scope: Scope,
  args: unknown[],
  layer?: Layer,
  argumentMap?: ArgumentMap,
): Frame => ({ call: attempt.call, attempt, scope, args, layer, argumentMap });

/** The first frame of a new attempt. */
export function beginAttempt(call: Call, args: unknown[], parent?: Attempt): Frame {
  const attempt: Attempt = {
    failed: false,
    error: undefined,
    dependents: undefined,
    mergedInto: undefined,
    call,
    parent,
    result: undefined,
    isCommitted: false,
    isOver: false,
    lateFailures: undefined,
    lastUndo: undefined,
    timeouts: undefined,
  };
  return createFrame(attempt, attempt, args);
}

/** The first frame of a new call. */
export function beginCall(
  plan: Plan,
  receiver: unknown,
  args: unknown[],
  signal?: AbortSignal,
): Frame {
  const call: Call = {
    plan,
    receiver,
    signal,
    defaultData: {},
    stopChecks: undefined,
    endListeners: undefined,
    locals: undefined,
  };
  return beginAttempt(call, args);
}

/** Calls the listener when the call is over, before its caller learns how. */
export function onCallEnd(call: Call, listener: () => void): void {
  (call.endListeners ??= []).push(listener);
}

/** A builder's later outcomes end their call again, and find no listener. */
export function endCall(call: Call): void {
  call.endListeners?.splice(0).forEach((listener) => listener());
}

/** Whether a result is yet to have its outcome. In the style `'value'`, a thenable is the outcome. */
export const isPending = (result: unknown, frame: Frame): result is PromiseLike<unknown> =>
  result !== undefined && frame.call.plan.style !== 'value' && isThenable(result);
