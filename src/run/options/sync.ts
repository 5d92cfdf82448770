// The option `sync`, as it holds for one hook.
import { ignoreRejection, isBuilder } from '../../thenables/kinds.js';
import { awaitAroundResult } from '../builders/guarding.js';
import { isOwnInputBuilder } from '../builders/own-input.js';
import { returnedByNext } from '../combinators/next.js';
import type { Frame } from '../state/frame.js';
import { refuseHook, type RunnableHook } from '../state/runnable-hook.js';

export function refuseThenable(
  thenable: PromiseLike<unknown>,
  frame: Frame,
  hook: RunnableHook,
): void {
  const isValueStyle = hook.planned.style === 'value';
  if (isOwnInputBuilder(thenable, frame.call.receiver, frame.args)) return;
  if (isValueStyle && thenable === frame.attempt.result) return;
  ignoreRejection(thenable);
  const why = isValueStyle ? `. The style 'value' makes every hook sync` : '';
  refuseHook(frame, hook, `it is sync, but returned a promise${why}`);
}

/** A `sync` around hook may pass on what `next` gave it, or a builder that it chained from that. */
export function acceptThenableFromNext(
  thenable: PromiseLike<unknown>,
  frame: Frame,
  hook: RunnableHook,
): unknown {
  const isChained = (): boolean => isBuilder(thenable) && !!frame.layer!.thenables?.some(isBuilder);
  if (!returnedByNext.has(thenable) && !isChained()) refuseThenable(thenable, frame, hook);
  return frame.call.plan.isSync ? thenable : awaitAroundResult(thenable, frame);
}
