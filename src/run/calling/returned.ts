// What is made of a thenable that a hook returns. This is where the option `sync` holds for a hook.
import { isNative, isThenable, toNative } from '../../primitives/promises.js';
import { abandon, isBuilder } from '../../thenables/kinds.js';
import { awaitResult } from '../builders/guarding.js';
import { givenByNext } from '../combinators/next.js';
import type { Frame } from '../state/frame.js';
import { refuseHook, type Hook } from '../state/hook.js';

/** Gives what the hook's task returns in place of the thenable. */
type Accept = (thenable: PromiseLike<unknown>, frame: Frame, hook: Hook) => unknown;

/** A hook such as `(query) => query.where(…)` returns what it was given, and must not run that. */
const isGivenBuilder = (thenable: unknown, receiver: unknown, args: unknown[]): boolean =>
  (thenable === receiver || args.includes(thenable)) && isBuilder(thenable);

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

function refuseToWait(thenable: PromiseLike<unknown>, frame: Frame, hook: Hook): void {
  const isValueStyle = hook.step.style === 'value';
  if (isGivenBuilder(thenable, frame.call.receiver, frame.args)) return;
  if (isValueStyle && thenable === frame.attempt.result) return;
  abandon(thenable);
  const why = isValueStyle ? `. The style 'value' makes every hook sync` : '';
  refuseHook(frame, hook, `it is sync, but returned a promise${why}`);
}

/** A `sync` around hook may pass on what `next` gave it, or a builder that it chained from that. */
function passOn(thenable: PromiseLike<unknown>, frame: Frame, hook: Hook): unknown {
  const isChained = (): boolean => isBuilder(thenable) && !!frame.layer!.given?.some(isBuilder);
  if (!givenByNext.has(thenable) && !isChained()) refuseToWait(thenable, frame, hook);
  return frame.call.plan.sync ? thenable : awaitResult(thenable, frame);
}

export function acceptFor({ kind, options }: Hook): Accept {
  if (kind === 'around') return options.sync ? passOn : awaitResult;
  return options.sync ? refuseToWait : waitFor;
}
