import type { HookTask } from '../plan/tasks.js';
import {
  isNative,
  isThenable,
  NativePromise,
  toNative,
  type Pending,
} from '../primitives/promises.js';
import { HookTimeoutError } from '../primitives/timeout-error.js';
import { abandon } from '../thenables/kinds.js';
import type { HookKind } from '../types/options.js';
import { ArgumentMap } from './argument-map.js';
import { callHook } from './arguments.js';
import type { Attempt } from './attempt.js';
import { isGivenBuilder } from './builder.js';
import { refuseHook, type Call } from './call.js';
import { observe } from './observer.js';
import { attach, fail, type Scope } from './scope.js';

/** One run of one function of a hook, or of its undo. */
export interface HookRun {
  readonly kind: HookKind | 'undo';
  readonly task: HookTask;
  readonly attempt: Attempt;
  /** Its own, if it can time out. */
  readonly scope: Scope;
  readonly args: unknown[];
  /** With `argMap`. Whoever learns of the hook's success writes it back. */
  readonly map?: ArgumentMap;
  readonly surround?: Surround;
  hasTimedOut?: boolean;
}

/** What only an around hook has. */
export interface Surround {
  next(given: unknown[]): unknown;
  /** Turns a thenable that the hook returned into the one to pass on. */
  accept(thenable: PromiseLike<unknown>): unknown;
}

export const prepareHook = (
  task: HookTask,
  attempt: Attempt,
  enclosing: Scope,
  args: unknown[],
  surround?: Surround,
): HookRun => ({
  kind: task.type,
  task,
  attempt,
  scope: task.options.timeout === undefined ? enclosing : attach<Scope>(enclosing, {}),
  args,
  map: task.options.argMap ? new ArgumentMap(args, task, attempt.call) : undefined,
  surround,
});

/** What to wait for, after a hook or an undo whose value is ignored has returned a thenable. */
export function pendingOf(
  thenable: PromiseLike<unknown>,
  task: HookTask,
  call: Call,
  args: readonly unknown[],
  name?: string,
): Promise<unknown> | undefined {
  if (task.mayWait === true && isNative(thenable)) return thenable;
  if (isGivenBuilder(thenable, call, args)) return;
  if (task.mayWait) return toNative(thenable);
  abandon(thenable);
  refuseHook(call, name ?? task.member.name, 'it is sync, but returned a promise');
}

/**
 * Reports a thread's failure in the very callback that learns of it, so that it is known before
 * another thread starts its next hook.
 */
const failing =
  (attempt: Attempt) =>
  (error: unknown): never => {
    fail(attempt, error);
    throw error;
  };

function withinTime(pending: Promise<unknown>, timeout: number, run: HookRun): Promise<unknown> {
  const { kind, task, attempt, scope } = run;
  const reported =
    kind === 'before' || kind === 'after' ? pending.catch(failing(attempt)) : pending;
  return new NativePromise((resolve, reject) => {
    const timer = setTimeout(() => {
      run.hasTimedOut = true;
      const error = new HookTimeoutError(task.member.name, attempt.call.plan.label, timeout);
      fail(scope, error);
      reject(error);
    }, timeout);
    reported.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

function perform(run: HookRun): unknown {
  const { task, attempt, surround } = run;
  const value = callHook(run);
  if (!isThenable(value)) return value;
  const pending = surround
    ? surround.accept(value)
    : pendingOf(value, task, attempt.call, run.args);
  const { timeout } = task.options;
  return timeout !== undefined && pending
    ? withinTime(pending as Promise<unknown>, timeout, run)
    : pending;
}

// Apart from its caller, so that other calls do not allocate the closure's context.
const observeHook = (run: HookRun): unknown => observe(run, () => perform(run));

/** Returns the hook's value, or throws. If it has to be waited for, returns a native promise. */
export const runHook = (run: HookRun): unknown =>
  run.attempt.call.observer ? observeHook(run) : perform(run);

/** The hook itself has succeeded, and is undone even if its map cannot be written back. */
function writeBack(map: ArgumentMap, attempt: Attempt): void {
  try {
    map.writeBack();
  } catch (error) {
    fail(attempt, error);
  }
}

const writeBackLater = (
  pending: PromiseLike<unknown>,
  map: ArgumentMap,
  attempt: Attempt,
): Pending => pending.then(() => writeBack(map, attempt), failing(attempt));

/** Runs a before or after hook. Returns what to wait for, or throws. */
export function runInThread(task: HookTask, attempt: Attempt): Pending {
  const run = prepareHook(task, attempt, attempt, attempt.args);
  const { map } = run;
  const value = runHook(run);
  if (isThenable(value)) return map ? writeBackLater(value, map, attempt) : value;
  if (map) writeBack(map, attempt);
}
