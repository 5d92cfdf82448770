// What the `next` of an around hook does in both kinds of call.
import { OutcomeMap } from '../../primitives/outcome-map.js';
import { hasStopped } from '../state/failure.js';
import { createFrame, type Frame, type Layer } from '../state/frame.js';
import { recordOrigin, recordOriginIfUnknown } from '../state/origin.js';
import { refuseHook, type RunnableHook } from '../state/runnable-hook.js';
import { attach, mergeIntoParent } from '../state/scope.js';
import { consumerExitOf } from './consumer-exit.js';

/** What `next` gave to `sync` hooks. They may return it, also from a cache in a later call. */
export const returnedByNext = new WeakSet<object>();

/** The frame for one run of an around hook. */
export const openLayer = (
  { attempt, scope, args }: Frame,
  createNext: Layer['createNext'],
): Frame =>
  createFrame(attempt, scope, args, {
    createNext,
    status: 'running',
    hasRun: false,
    errors: undefined,
    thenables: undefined,
    pendingRuns: 0,
    onSettled: undefined,
  });

/** The frame for what is inside the hook, whose own is `frame`. Throws if nothing may start there. */
export function beginRun(frame: Frame, hook: RunnableHook, newArgs: unknown[]): Frame {
  const { call, attempt, scope, args, layer, argumentMap } = frame;
  if (layer!.status !== 'running') refuseHook(frame, hook, 'it called next() after it had ended');
  argumentMap?.writeBack();
  if (hasStopped(frame)) throw scope.error;
  consumerExitOf(call)?.recordNext(layer!);
  // A hook may poll for ever. So each further run has a scope of its own, which goes when it ends.
  const scopeOfRun = layer!.hasRun ? attach(scope, {}) : scope;
  layer!.hasRun = true;
  return createFrame(attempt, scopeOfRun, newArgs.length ? newArgs : args);
}

/** For the frame that `beginRun` gave, if it gave one. */
export function endRun({ scope }: Frame, inner: Frame | undefined): void {
  if (inner && inner.scope !== scope) mergeIntoParent(inner.scope, scope);
}

/** For the hook's `call.result`. Inside a hook that has timed out, the attempt has moved on. */
export function recordResultOfNext(
  { call, attempt, scope, layer }: Frame,
  result: unknown,
): unknown {
  if (layer!.status === 'running' && !scope.failed) attempt.result = result;
  consumerExitOf(call)?.recordResult(layer!);
  return result;
}

/** For the hook's `call.failedIn`. An error with no origin yet says that the hook has misused `next`. */
export function recordErrorOfNext(frame: Frame, hook: RunnableHook, error: unknown): void {
  recordOriginIfUnknown(frame, error, hook);
  const all = frame.layer!.errors?.all ?? new OutcomeMap();
  all.set(error, true);
  frame.layer!.errors = { all, last: error };
  consumerExitOf(frame.call)?.recordError(frame.layer!, error);
}

/** A failure begins in the hook, unless that passes on what `next` gave it. */
export function recordErrorOfHook(frame: Frame, hook: RunnableHook, error: unknown): void {
  if (!frame.layer!.errors?.all.has(error)) recordOrigin(frame, error, hook);
}
