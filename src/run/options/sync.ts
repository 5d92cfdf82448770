// Enforces the option `sync`. A hook with this option must not return a promise.
import { ignoreRejection, isBuilder } from '../../thenables/kinds.js';
import { adoptAroundResult } from '../builders/guarding.js';
import { isOwnInputBuilder } from '../builders/own-input.js';
import { returnedByNext } from '../combinators/next.js';
import type { Frame } from '../state/frame.js';
import { refuseHook, type RunnableHook } from '../state/runnable-hook.js';

/**
 * Checks a thenable that a `sync` hook has returned, and throws unless it is one of these:
 *
 * - A builder that the hook received as `this` or as an argument.
 * - The method's own result, in the style `'value'`.
 */
export function checkSyncResult(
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

/**
 * Checks a thenable that a `sync` around hook has returned. The hook may return the result of
 * `next()`, or a builder that it derived from that result. Any other thenable goes to
 * `checkSyncResult`.
 *
 * Returns the thenable itself in a sync call, and otherwise a native promise for it.
 */
export function checkSyncAroundResult(
  thenable: PromiseLike<unknown>,
  frame: Frame,
  hook: RunnableHook,
): unknown {
  // We cannot tell where a builder came from, so accept any builder once `next()` has returned a
  // builder.
  const mayBeDerived = (): boolean =>
    isBuilder(thenable) && !!frame.layer!.thenables?.some(isBuilder);
  if (!returnedByNext.has(thenable) && !mayBeDerived()) checkSyncResult(thenable, frame, hook);
  return frame.call.plan.isSync ? thenable : adoptAroundResult(thenable, frame);
}
