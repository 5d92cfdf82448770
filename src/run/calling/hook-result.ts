// What is made of a thenable that a hook returns.
import { isNative, isThenable } from '../../primitives/promises.js';
import { toNative } from '../../thenables/to-native.js';
import { awaitAroundResult } from '../builders/guarding.js';
import { isOwnInputBuilder } from '../builders/own-input.js';
import { acceptThenableFromNext, refuseThenable } from '../options/sync.js';
import type { Frame } from '../state/frame.js';
import type { RunnableHook } from '../state/runnable-hook.js';

/** Gives what the hook's task returns in place of the thenable. */
type ThenableHandler = (
  thenable: PromiseLike<unknown>,
  frame: Frame,
  hook: RunnableHook,
) => unknown;

/** The native promise through which a call waits for what a hook has returned, if it has to. */
export function waitForHook(
  value: unknown,
  receiver: unknown,
  args: unknown[],
): Promise<unknown> | undefined {
  if (isNative(value)) return value;
  return isThenable(value) && !isOwnInputBuilder(value, receiver, args)
    ? toNative(value)
    : undefined;
}

const waitFor: ThenableHandler = (thenable, { call, args }) =>
  waitForHook(thenable, call.receiver, args);

export function thenableHandlerFor({ kind, options }: RunnableHook): ThenableHandler {
  if (kind === 'around') return options.sync ? acceptThenableFromNext : awaitAroundResult;
  return options.sync ? refuseThenable : waitFor;
}
