// What is made of a thenable that a hook returns.
import { isNative, isThenable } from '../../primitives/promises.js';
import { toNative } from '../../thenables/to-native.js';
import { awaitResult } from '../builders/guarding.js';
import { isGivenBuilder } from '../builders/own-input.js';
import { passOn, refuseToWait } from '../options/sync.js';
import type { Frame } from '../state/frame.js';
import type { Hook } from '../state/runnable-hook.js';

/** Gives what the hook's task returns in place of the thenable. */
type Accept = (thenable: PromiseLike<unknown>, frame: Frame, hook: Hook) => unknown;

/** The native promise through which a call waits for what a hook has returned, if it has to. */
export function waitForHook(
  value: unknown,
  receiver: unknown,
  args: unknown[],
): Promise<unknown> | undefined {
  if (isNative(value)) return value;
  return isThenable(value) && !isGivenBuilder(value, receiver, args) ? toNative(value) : undefined;
}

const waitFor: Accept = (thenable, { call, args }) => waitForHook(thenable, call.receiver, args);

export function acceptFor({ kind, options }: Hook): Accept {
  if (kind === 'around') return options.sync ? passOn : awaitResult;
  return options.sync ? refuseToWait : waitFor;
}
