// The option `sync`, as it holds for one hook.
import { abandon, isBuilder } from '../../thenables/kinds.js';
import { awaitResult } from '../builders/guarding.js';
import { isGivenBuilder } from '../builders/own-input.js';
import { givenByNext } from '../combinators/next.js';
import type { Frame } from '../state/frame.js';
import { refuseHook, type Hook } from '../state/runnable-hook.js';

export function refuseToWait(thenable: PromiseLike<unknown>, frame: Frame, hook: Hook): void {
  const isValueStyle = hook.step.style === 'value';
  if (isGivenBuilder(thenable, frame.call.receiver, frame.args)) return;
  if (isValueStyle && thenable === frame.attempt.result) return;
  abandon(thenable);
  const why = isValueStyle ? `. The style 'value' makes every hook sync` : '';
  refuseHook(frame, hook, `it is sync, but returned a promise${why}`);
}

/** A `sync` around hook may pass on what `next` gave it, or a builder that it chained from that. */
export function passOn(thenable: PromiseLike<unknown>, frame: Frame, hook: Hook): unknown {
  const isChained = (): boolean => isBuilder(thenable) && !!frame.layer!.given?.some(isBuilder);
  if (!givenByNext.has(thenable) && !isChained()) refuseToWait(thenable, frame, hook);
  return frame.call.plan.sync ? thenable : awaitResult(thenable, frame);
}
