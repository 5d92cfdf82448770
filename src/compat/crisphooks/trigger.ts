import { inTurn, whenSettled, type Done, type Pending } from '../../primitives/promises.js';
import { isThenable, type Fn } from '../../primitives/values.js';

/** A hook of crisphooks. */
export interface Handler {
  readonly run: Fn | undefined;
  readonly undo: Fn | undefined;
  readonly priority: number;
}

/** A synchronous trigger cannot wait, so crisphooks reports a rejection as an uncaught exception. */
const throwGlobally: Done = (failed, error) => {
  if (!failed) return;
  setTimeout(() => {
    throw error;
  });
};

/** One trigger: runs handlers in turn and, at a failure, the error handlers of those that succeeded. */
export class Trigger {
  /** Never falsy once set: crisphooks puts an `Error` in the place of a falsy one. */
  private error: unknown;
  private readonly succeeded: Handler[] = [];

  constructor(
    private readonly receiver: unknown,
    private readonly args: unknown[],
    private readonly isSync: boolean,
  ) {}

  private fail(error: unknown): void {
    this.error = error || new Error('Error running hook');
  }

  private attempt(fn: Fn | undefined, args: unknown[], done: Done, detached?: () => void): Pending {
    let value: unknown;
    try {
      value = fn?.apply(this.receiver, args);
      if (isThenable(value)) {
        if (!this.isSync) return whenSettled(value, done);
        void whenSettled(value, throwGlobally);
        return detached?.();
      }
    } catch (error) {
      return done(true, error);
    }
    return done(false, value);
  }

  /** Runs the handlers unless an earlier one has failed, and collects what they give. */
  run(handlers: readonly Handler[], results: unknown[] = []): Pending {
    return inTurn(handlers, (handler) => {
      if (this.error) return;
      const succeed = (): void => void this.succeeded.push(handler);
      const done: Done = (failed, value) => {
        if (failed) return this.fail(value);
        results.push(value);
        succeed();
      };
      return this.attempt(handler.run, this.args, done, succeed);
    });
  }

  /** Runs error handlers, last first. One that fails stops the rest, and its error is the outcome. */
  undo(handlers: readonly Handler[], cause: unknown): Pending {
    let stopped = false;
    return inTurn([...handlers].reverse(), ({ undo }) => {
      if (stopped) return;
      return this.attempt(undo, [cause, ...this.args], (failed, error) => {
        stopped = failed;
        if (failed) this.fail(error);
      });
    });
  }

  /** Runs the stages, cleans up after a failure, and then gives the result or throws. */
  complete(stages: readonly (() => Pending)[], result: () => unknown): unknown {
    const cleanUp = (): Pending => (this.error ? this.undo(this.succeeded, this.error) : undefined);
    const conclude = (): unknown => {
      if (this.error) throw this.error;
      return result();
    };
    const pending = inTurn([...stages, cleanUp], (stage) => stage());
    if (this.isSync) return conclude();
    return Promise.resolve(pending).then(conclude);
  }
}
