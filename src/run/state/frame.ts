// The state of a call while the engine runs it:
//
// - A `Call` lasts from the wrapper being called until its result is ready.
// - An `Attempt` is one run of the hooks and the method. An outer hook can start several.
// - A `Frame` is the argument of every task. It points to the call, the attempt and the scope.
import type { Plan } from '../../plan/plan.js';
import type { OutcomeMap } from '../../primitives/outcome-map.js';
import { isThenable } from '../../primitives/promises.js';
import type { Fn, Hash } from '../../primitives/values.js';
import type { HookKind } from '../../types/options.js';
import type { RunnableHook } from './runnable-hook.js';
import type { Scope } from './scope.js';

/**
 * A function that does one piece of a call. A task returns or throws synchronously if it can, and
 * otherwise returns a native promise. In a sync call no task waits, so a task may also return the
 * method's own thenable.
 */
export type Task = (frame: Frame) => unknown;

/**
 * The context in which a task runs. A task that needs a different scope or different arguments
 * creates a new frame for the tasks inside it.
 */
export interface Frame {
  readonly call: Call;
  readonly attempt: Attempt;
  /**
   * The innermost scope, which is usually the attempt. A hook with a timeout, a repeated `next()`
   * and the onError hooks each have their own scope. An undo's scope is the attempt that failed.
   */
  readonly scope: Scope;
  /** The method's arguments. An around hook can replace them by passing others to `next()`. */
  readonly args: unknown[];
  /** Set while an around hook runs. */
  readonly layer: Layer | undefined;
  /** Set while a hook with `argMap` runs. */
  readonly argumentMap: ArgumentMap | undefined;
}

/** The state of one execution of an around hook. */
export interface Layer {
  /** Creates the hook's `next` function. */
  readonly createNext: (frame: Frame) => Fn;
  /**
   * The progress of the hook's own function, regardless of any pending `next()`. Only an
   * asynchronous call uses `'failed'`. In a sync call, a hook that has thrown is `'ended'`.
   */
  status: 'running' | 'ended' | 'failed';
  /** Whether the hook has called `next()`. */
  hasCalledNext: boolean;
  /** Every error with which `next()` has thrown or rejected. */
  errors?: OutcomeMap<true>;
  /** The most recent of those errors. */
  lastError?: unknown;
  /** In a sync call, the thenables that `next()` has returned. */
  thenables?: PromiseLike<unknown>[];
  /** In an asynchronous call, how many promises from `next()` are still pending. */
  pendingNexts: number;
  /** Called when `pendingNexts` drops to zero, with the promise that was the last to settle. */
  onSettled?: (last: Promise<unknown>) => void;
}

/** The arguments as an `argMap` hook sees them. */
export interface ArgumentMap {
  readonly byName: Hash;
  /**
   * Copies the changed keys back to the argument list. If a key is invalid, it throws and copies
   * nothing.
   */
  writeBack(): void;
}

/** One run of the hooks and the method. Each `next()` of an outer hook starts another attempt. */
export interface Attempt extends Scope {
  readonly call: Call;
  /** The enclosing attempt, if an outer hook's `next()` has started this attempt. */
  readonly parent: Attempt | undefined;
  /** The result so far. The method, an around hook or an assignment to `call.result` sets it. */
  result: unknown;
  /**
   * True once the method has succeeded, or an around hook has returned a result instead. From then
   * on, before hooks are not undone.
   */
  isCommitted: boolean;
  /** Whether the attempt has returned or thrown. */
  isOver: boolean;
  /** The failures of inner attempts that ended after this attempt had failed. */
  lateFailures?: AttemptFailure[];
  /** The undos to run after a failure, the oldest first. See `run/options/undo.ts`. */
  undos: UndoEntry[] | undefined;
  /** Maps each `HookTimeoutError` to the hook that timed out. */
  timeouts?: WeakMap<object, RunnableHook>;
}

/** Describes how an attempt failed. */
export interface AttemptFailure {
  /** The error that failed the attempt, before any undo ran. */
  readonly cause: unknown;
  readonly undoErrors: readonly unknown[];
  /** The error with which the attempt ended. It is an `AggregateError` if an undo failed too. */
  readonly error: unknown;
}

/** An entry in an attempt's list of undos. An entry is added when its hook succeeds. */
export interface UndoEntry {
  readonly undo: Task;
  /** The kind of the hook. A before hook is not undone once the method has succeeded. */
  readonly kind: HookKind;
  /** The frame in which the hook ran. */
  readonly frame: Frame;
}

/**
 * The state of one whole call. State that only one feature needs is kept in a `CallLocal` instead.
 */
export interface Call {
  readonly plan: Plan;
  readonly receiver: unknown;
  /** The `signal` option of `callWith`. */
  readonly signal: AbortSignal | undefined;
  /** The `data` object for the hooks of the default thread. */
  readonly defaultData: object;
  /**
   * The checks for an abort or a cancellation, which run before each task. `stopWhen` in
   * `failure.ts` adds them.
   */
  stopChecks: ((scope: Scope) => void)[] | undefined;
  /** The listeners that `onCallEnd` has added. */
  onEnd: (() => void)[] | undefined;
  /** The values of this call's `CallLocal` variables. */
  locals: Hash | undefined;
}

// The functions below set every field that ordinary calls use, so that V8 gives those objects the
// same shape.

export const createFrame = (
  attempt: Attempt,
  scope: Scope,
  args: unknown[],
  layer?: Layer,
  argumentMap?: ArgumentMap,
): Frame => ({ call: attempt.call, attempt, scope, args, layer, argumentMap });

/** Creates an attempt, and returns its first frame. */
export function beginAttempt(call: Call, args: unknown[], parent?: Attempt): Frame {
  const attempt: Attempt = {
    failed: false,
    error: undefined,
    dependents: undefined,
    call,
    parent,
    result: undefined,
    isCommitted: false,
    isOver: false,
    undos: undefined,
  };
  return createFrame(attempt, attempt, args);
}

/** Creates a call with its first attempt, and returns its first frame. */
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
    onEnd: undefined,
    locals: undefined,
  };
  return beginAttempt(call, args);
}

/** Calls the listener when the call ends, before the caller gets the outcome. */
export function onCallEnd(call: Call, listener: () => void): void {
  (call.onEnd ??= []).push(listener);
}

/**
 * Runs and removes the listeners that `onCallEnd` has added. A sync call that returns a builder can
 * end more than once, because each run of the builder ends it.
 */
export function endCall(call: Call): void {
  call.onEnd?.splice(0).forEach((listener) => listener());
}

/**
 * Whether the result is a thenable whose outcome is still to come. This is never true in the style
 * `'value'`, which treats a thenable as an ordinary value.
 */
export const isPending = (result: unknown, frame: Frame): result is PromiseLike<unknown> =>
  result !== undefined && frame.call.plan.style !== 'value' && isThenable(result);
