// The parts of an around hook's `next()` that `layer.ts` and `sync-layer.ts` have in common.
import { OutcomeMap } from '../../primitives/outcome-map.js';
import { hasStopped } from '../state/failure.js';
import { createFrame, type Frame, type Layer } from '../state/frame.js';
import { recordOrigin, recordOriginIfUnknown } from '../state/origin.js';
import { refuseHook, type RunnableHook } from '../state/runnable-hook.js';
import { attach, mergeIntoParent } from '../state/scope.js';
import { consumerExitOf } from './consumer-exit.js';

/**
 * The thenables that `next()` has returned to `sync` hooks. A `sync` around hook may return these,
 * although other promises are an error. All calls share the set, because a hook with a cache may
 * return a thenable from an earlier call.
 */
export const returnedByNext = new WeakSet<object>();

/** Creates the frame in which an around hook is called. */
export const openLayer = (
  { attempt, scope, args }: Frame,
  createNext: Layer['createNext'],
): Frame =>
  createFrame(attempt, scope, args, {
    createNext,
    status: 'running',
    hasCalledNext: false,
    pendingNexts: 0,
  });

/**
 * Creates the frame for the work that `next()` starts. `frame` is the hook's own frame. Throws if
 * the hook has ended or the call has failed.
 */
export function beginNext(frame: Frame, hook: RunnableHook, newArgs: unknown[]): Frame {
  const { call, attempt, scope, args, layer, argumentMap } = frame;
  if (layer!.status !== 'running') refuseHook(frame, hook, 'it called next() after it had ended');
  argumentMap?.writeBack();
  if (hasStopped(frame)) throw scope.error;
  consumerExitOf(call)?.recordNext(layer!);
  // Each `next()` after the first gets its own scope, which `endNext` releases. Otherwise a hook
  // that polls for ever would keep the inner scopes of every finished `next()` in memory.
  const innerScope = layer!.hasCalledNext ? attach(scope, {}) : scope;
  layer!.hasCalledNext = true;
  return createFrame(attempt, innerScope, newArgs.length ? newArgs : args);
}

/** Releases the scope that `beginNext` created, if it created one. */
export function endNext({ scope }: Frame, inner: Frame | undefined): void {
  if (inner && inner.scope !== scope) mergeIntoParent(inner.scope, scope);
}

/**
 * Stores the result of `next()`, so that the hook can read it as `call.result`. Returns that
 * result. Nothing is stored once the hook has ended or its scope has failed (after a timeout, for
 * example), because the attempt may have continued without the hook.
 */
export function recordResultOfNext(
  { call, attempt, scope, layer }: Frame,
  result: unknown,
): unknown {
  if (layer!.status === 'running' && !scope.failed) attempt.result = result;
  consumerExitOf(call)?.recordResult(layer!);
  return result;
}

/**
 * Records an error that `next()` has thrown or rejected with, for the hook's `call.failedIn`. If
 * nothing has been blamed for the error yet, this hook is blamed, as it may have misused `next`.
 */
export function recordErrorOfNext(frame: Frame, hook: RunnableHook, error: unknown): void {
  recordOriginIfUnknown(frame, error, hook);
  const layer = frame.layer!;
  (layer.errors ??= new OutcomeMap()).set(error, true);
  layer.lastError = error;
  consumerExitOf(frame.call)?.recordError(layer, error);
}

/**
 * Blames the hook for its error in `call.failedIn`, unless it only rethrew an error from `next()`.
 */
export function recordErrorOfHook(frame: Frame, hook: RunnableHook, error: unknown): void {
  if (!frame.layer!.errors?.has(error)) recordOrigin(frame, error, hook);
}
