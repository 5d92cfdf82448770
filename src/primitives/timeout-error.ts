import { setName } from './properties.js';
import { share } from './shared-state.js';

/**
 * The error of a hook that took longer than its `timeout`.
 * @example
 * await doc.save().catch((error) => {
 *   if (error instanceof HookTimeoutError) console.log(error.hook, error.method, error.timeout);
 * });
 */
export interface HookTimeoutError extends Error {
  /** The hook's name or, without one, its label, such as `(anonymous #2)`. */
  readonly hook: string;
  /** The method, such as `User#save`. */
  readonly method: string;
  /** The limit, in milliseconds. */
  readonly timeout: number;
}

/**
 * The error of a hook that took longer than its `timeout`.
 * @example
 * if (error instanceof HookTimeoutError) retryLater();
 */
export const HookTimeoutError: new (
  hook: string,
  method: string,
  timeout: number,
) => HookTimeoutError = share(
  'timeout',
  setName(
    'HookTimeoutError',
    class extends Error {
      override name = 'HookTimeoutError';

      constructor(
        readonly hook: string,
        readonly method: string,
        readonly timeout: number,
      ) {
        super(`The hook "${hook}" of ${method} timed out after ${timeout} ms.`);
      }
    },
  ),
);
