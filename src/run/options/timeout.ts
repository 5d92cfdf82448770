// Implements the option `timeout`.
import { isThenable, NativePromise } from '../../primitives/promises.js';
import { HookTimeoutError } from '../../primitives/timeout-error.js';
import { failImmediately, failImmediatelyAndRethrow } from '../state/failure.js';
import { createFrame, type Frame, type Task } from '../state/frame.js';
import { recordOrigin } from '../state/origin.js';
import { displayNameOf, type RunnableHook } from '../state/runnable-hook.js';
import { attach, fail, type Scope } from '../state/scope.js';

/**
 * Wraps a hook's task with a time limit, which starts when the hook returns its promise. The hook
 * runs in its own scope. At the limit that scope fails, which aborts the hook's signal, and the
 * call stops waiting for the hook.
 */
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
        // Report the timeout now, before the hook can reject with another error in response to its
        // signal.
        failImmediately(hook, frame, error);
        reject(error);
      }, limit);
      // Pass `resolve` itself to `then`. V8's async stack traces would stop at a function that
      // wraps it.
      (value as Promise<unknown>)
        .catch(failImmediatelyAndRethrow(hook, frame))
        .finally(() => clearTimeout(timer))
        .then(resolve, reject);
    });
  };

/**
 * Whether the error is this hook's own timeout. An inner hook's timeout does not count, even if
 * this hook has rethrown it.
 */
export const hasTimedOut = (hook: RunnableHook, { attempt }: Frame, error: unknown): boolean =>
  attempt.timeouts?.get(error as object) === hook;
