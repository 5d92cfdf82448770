// The option `timeout`.
import { isThenable, NativePromise } from '../../primitives/promises.js';
import { HookTimeoutError } from '../../primitives/timeout-error.js';
import { failImmediately, failImmediatelyAndRethrow } from '../state/failure.js';
import { createFrame, type Frame, type Task } from '../state/frame.js';
import { recordOrigin } from '../state/origin.js';
import { displayNameOf, type RunnableHook } from '../state/runnable-hook.js';
import { attach, fail, type Scope } from '../state/scope.js';

/** Runs the task in a scope of its own. At the limit that fails, and nothing waits for it any more. */
export const timeout =
  (task: Task, hook: RunnableHook, limit: number): Task =>
  (frame) => {
    const { attempt, args, layer, argumentMap } = frame;
    const scope = attach<Scope>(frame.scope, {});
    const value = task(createFrame(attempt, scope, args, layer, argumentMap));
    if (!isThenable(value)) return value;

    return new NativePromise((resolve, reject) => {
      const timer = setTimeout(() => {
        const error = new HookTimeoutError(
          displayNameOf(frame, hook),
          frame.call.plan.label,
          limit,
        );
        (attempt.timeouts ??= new WeakMap()).set(error, hook);
        recordOrigin(frame, error, hook);
        fail(scope, error);
        // Before the hook can reject in answer to its signal.
        failImmediately(hook, frame, error);
        reject(error);
      }, limit);
      // V8's async stack traces go on through `resolve` only if it is the handler itself.
      (value as Promise<unknown>)
        .catch(failImmediatelyAndRethrow(hook, frame))
        .finally(() => clearTimeout(timer))
        .then(resolve, reject);
    });
  };

/** Whether the error is that of this hook's own timeout, and not one that it has passed on. */
export const hasTimedOut = (hook: RunnableHook, { attempt }: Frame, error: unknown): boolean =>
  attempt.timeouts?.get(error as object) === hook;
