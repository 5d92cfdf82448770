// Runs the hooks for a trigger, which is one call of a method such as `trigger` or `triggerWrap`. A
// hook's handler does its work. Its error handler undoes that work if a later handler fails.
import {
  runInSequence,
  isThenable,
  NativePromise,
  type Pending,
} from '../../primitives/promises.js';
import { ignore, type Fn } from '../../primitives/values.js';
import { toNative, whenDone } from '../../thenables/to-native.js';

/** A stored hook. `run` is what crisphooks calls the handler, and `undo` is the error handler. */
export interface CrispHookRecord {
  readonly run: Fn | undefined;
  readonly undo: Fn | undefined;
  readonly priority: number;
}

/** Whether a trigger waits for the promises that handlers return ('async') or not ('sync'). */
export type TriggerMode = 'sync' | 'async';

/**
 * `TriggerRun#call` returns this marker if a handler returns a promise in 'sync' mode. The trigger
 * does not wait for that promise, and leaves it out of the results.
 */
const NOT_AWAITED = Symbol('detached');

/**
 * Throws the error as an uncaught exception. This is for an error that no caller can receive, such
 * as the rejection of a promise that `triggerSync` did not wait for. crisphooks does the same.
 */
export function throwUncaught(error: unknown): void {
  setTimeout(() => {
    throw error;
  });
}

/**
 * The state of one trigger. A `TriggerRun` calls the handlers in sequence. If a handler fails, it
 * calls the error handlers of the hooks that have already succeeded.
 */
export class TriggerRun {
  /**
   * The error that failed the trigger. It is truthy after any failure, because `fail` replaces a
   * falsy error with an `Error`, as crisphooks does.
   */
  private error: unknown;
  private readonly succeeded: CrispHookRecord[] = [];

  constructor(
    private readonly receiver: unknown,
    private readonly args: unknown[],
    private readonly mode: TriggerMode,
  ) {}

  private fail(error: unknown): void {
    this.error = error || new Error('Error running hook');
  }

  private call(fn: Fn | undefined, args: unknown[]): unknown {
    const value = fn?.apply(this.receiver, args);
    if (this.mode === 'async' || !isThenable(value)) return value;
    toNative(value).catch(throwUncaught);
    return NOT_AWAITED;
  }

  /**
   * Runs the hooks' handlers in sequence, and appends their results to `results`. Once any handler
   * in this trigger has failed, the remaining handlers are skipped.
   */
  run(hooks: readonly CrispHookRecord[], results: unknown[] = []): Pending {
    return runInSequence(hooks, (hook) => {
      if (this.error) return;
      return whenDone(
        () => this.call(hook.run, this.args),
        (value) => {
          if (value !== NOT_AWAITED) results.push(value);
          this.succeeded.push(hook);
        },
        (error) => this.fail(error),
      );
    });
  }

  /**
   * Runs the hooks' error handlers in reverse order. If an error handler fails, the remaining error
   * handlers are skipped, and the trigger fails with the new error.
   */
  undo(hooks: readonly CrispHookRecord[], cause: unknown): Pending {
    let isStopped = false;
    const stopAndFail = (error: unknown): void => {
      isStopped = true;
      this.fail(error);
    };
    return runInSequence([...hooks].reverse(), ({ undo }) => {
      if (isStopped) return;
      return whenDone(() => this.call(undo, [cause, ...this.args]), ignore, stopAndFail);
    });
  }

  /**
   * Performs the whole trigger. Runs `steps` in sequence, and returns `getResult()`. Each step is
   * a function that calls this object's `run` or `undo` method.
   *
   * If the trigger fails, this method runs the error handlers of the hooks that succeeded, and then
   * throws. In 'async' mode, it returns a promise of the result or the error.
   */
  complete(steps: readonly (() => Pending)[], getResult: () => unknown): unknown {
    const undoIfFailed = (): Pending =>
      this.error ? this.undo(this.succeeded, this.error) : undefined;
    const returnOrThrow = (): unknown => {
      if (this.error) throw this.error;
      return getResult();
    };
    const pending = runInSequence([...steps, undoIfFailed], (step) => step());
    if (this.mode === 'sync') return returnOrThrow();
    return NativePromise.resolve(pending).then(returnOrThrow);
  }
}
