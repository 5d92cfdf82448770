import {
  runInSequence,
  isThenable,
  NativePromise,
  type Pending,
} from '../../primitives/promises.js';
import { ignore, type Fn } from '../../primitives/values.js';
import { toNative, whenDone } from '../../thenables/to-native.js';

/** A hook of crisphooks. */
export interface Handler {
  readonly run: Fn | undefined;
  readonly undo: Fn | undefined;
  readonly priority: number;
}

export type Timing = 'sync' | 'async';

/** Stands for the result of a handler that a synchronous trigger did not wait for. */
const DETACHED = Symbol('detached');

/** Where nobody is left to tell of an error, crisphooks makes it an uncaught exception. */
export function throwGlobally(error: unknown): void {
  setTimeout(() => {
    throw error;
  });
}

/** One trigger: runs handlers in turn and, at a failure, the error handlers of those that succeeded. */
export class Trigger {
  /** Never falsy once set: crisphooks puts an `Error` in the place of a falsy one. */
  private error: unknown;
  private readonly succeeded: Handler[] = [];

  constructor(
    private readonly receiver: unknown,
    private readonly args: unknown[],
    private readonly timing: Timing,
  ) {}

  private fail(error: unknown): void {
    this.error = error || new Error('Error running hook');
  }

  private call(fn: Fn | undefined, args: unknown[]): unknown {
    const value = fn?.apply(this.receiver, args);
    if (this.timing === 'async' || !isThenable(value)) return value;
    toNative(value).catch(throwGlobally);
    return DETACHED;
  }

  /** Runs the handlers unless an earlier one has failed, and collects what they give. */
  run(handlers: readonly Handler[], results: unknown[] = []): Pending {
    return runInSequence(handlers, (handler) => {
      if (this.error) return;
      return whenDone(
        () => this.call(handler.run, this.args),
        (value) => {
          if (value !== DETACHED) results.push(value);
          this.succeeded.push(handler);
        },
        (error) => this.fail(error),
      );
    });
  }

  /** Runs error handlers, last first. One that fails stops the rest, and its error is the outcome. */
  undo(handlers: readonly Handler[], cause: unknown): Pending {
    let isStopped = false;
    const stop = (error: unknown): void => {
      isStopped = true;
      this.fail(error);
    };
    return runInSequence([...handlers].reverse(), ({ undo }) => {
      if (isStopped) return;
      return whenDone(() => this.call(undo, [cause, ...this.args]), ignore, stop);
    });
  }

  /** Runs the stages, cleans up after a failure, and then gives the result or throws. */
  complete(stages: readonly (() => Pending)[], result: () => unknown): unknown {
    const cleanUp = (): Pending => (this.error ? this.undo(this.succeeded, this.error) : undefined);
    const conclude = (): unknown => {
      if (this.error) throw this.error;
      return result();
    };
    const pending = runInSequence([...stages, cleanUp], (stage) => stage());
    if (this.timing === 'sync') return conclude();
    return NativePromise.resolve(pending).then(conclude);
  }
}
