import {
  runInSequence,
  isThenable,
  NativePromise,
  type Pending,
} from '../../primitives/promises.js';
import { ignore, type Fn } from '../../primitives/values.js';
import { toNative, whenDone } from '../../thenables/to-native.js';

/** A hook of crisphooks. */
export interface CrispHookRecord {
  readonly run: Fn | undefined;
  readonly undo: Fn | undefined;
  readonly priority: number;
}

export type TriggerMode = 'sync' | 'async';

/** Stands for the result of a handler that a synchronous trigger did not wait for. */
const NOT_AWAITED = Symbol('detached');

/** Where nobody is left to tell of an error, crisphooks makes it an uncaught exception. */
export function throwUncaught(error: unknown): void {
  setTimeout(() => {
    throw error;
  });
}

/** One trigger: runs handlers in turn and, at a failure, the error handlers of those that succeeded. */
export class TriggerRun {
  /** Never falsy once set: crisphooks puts an `Error` in the place of a falsy one. */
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

  /** Runs the handlers unless an earlier one has failed, and collects what they give. */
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

  /** Runs error handlers, last first. One that fails stops the rest, and its error is the outcome. */
  undo(hooks: readonly CrispHookRecord[], cause: unknown): Pending {
    let isStopped = false;
    const stop = (error: unknown): void => {
      isStopped = true;
      this.fail(error);
    };
    return runInSequence([...hooks].reverse(), ({ undo }) => {
      if (isStopped) return;
      return whenDone(() => this.call(undo, [cause, ...this.args]), ignore, stop);
    });
  }

  /** Runs the stages, cleans up after a failure, and then gives the result or throws. */
  complete(stages: readonly (() => Pending)[], getResult: () => unknown): unknown {
    const cleanUp = (): Pending => (this.error ? this.undo(this.succeeded, this.error) : undefined);
    const returnOrThrow = (): unknown => {
      if (this.error) throw this.error;
      return getResult();
    };
    const pending = runInSequence([...stages, cleanUp], (stage) => stage());
    if (this.mode === 'sync') return returnOrThrow();
    return NativePromise.resolve(pending).then(returnOrThrow);
  }
}
