// Decides what happens when a hook returns a thenable.
import { isNativePromise, isThenable } from '../../primitives/promises.js';
import { toNative } from '../../thenables/to-native.js';
import { adoptAroundResult } from '../builders/guarding.js';
import { isOwnInputBuilder } from '../builders/own-input.js';
import { checkSyncAroundResult, checkSyncResult } from '../options/sync.js';
import type { Frame } from '../state/frame.js';
import type { RunnableHook } from '../state/runnable-hook.js';

/**
 * Handles a thenable that a hook has returned. The hook's task returns the result of this function.
 */
type ThenableHandler = (
  thenable: PromiseLike<unknown>,
  frame: Frame,
  hook: RunnableHook,
) => unknown;

/**
 * Returns a native promise for a hook's return value, or undefined if the call need not wait. The
 * call does not wait for a builder that the hook received as `this` or as an argument, because
 * waiting would run the query.
 */
export function promiseToAwait(
  value: unknown,
  receiver: unknown,
  args: unknown[],
): Promise<unknown> | undefined {
  if (isNativePromise(value)) return value;
  return isThenable(value) && !isOwnInputBuilder(value, receiver, args)
    ? toNative(value)
    : undefined;
}

const waitFor: ThenableHandler = (thenable, { call, args }) =>
  promiseToAwait(thenable, call.receiver, args);

export function thenableHandlerFor({ kind, options }: RunnableHook): ThenableHandler {
  if (kind === 'around') return options.sync ? checkSyncAroundResult : adoptAroundResult;
  return options.sync ? checkSyncResult : waitFor;
}
