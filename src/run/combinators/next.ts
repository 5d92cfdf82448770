// What the `next` of an around hook does in both kinds of call.
import { Ledger } from '../../primitives/outcome-map.js';
import { hasStopped } from '../state/failure.js';
import { createFrame, type Frame, type Layer } from '../state/frame.js';
import { noteOrigin, noteUnknownOrigin } from '../state/origin.js';
import { refuseHook, type Hook } from '../state/runnable-hook.js';
import { attach, dissolve } from '../state/scope.js';
import { departureOf } from './consumer-exit.js';

/** What `next` gave to `sync` hooks. They may return it, also from a cache in a later call. */
export const givenByNext = new WeakSet<object>();

/** The frame for one run of an around hook. */
export const openLayer = ({ attempt, scope, args }: Frame, nextFrom: Layer['nextFrom']): Frame =>
  createFrame(attempt, scope, args, {
    nextFrom,
    status: 'running',
    hasRun: false,
    errors: undefined,
    given: undefined,
    unsettled: 0,
    onSettled: undefined,
  });

/** The frame for what is inside the hook, whose own is `frame`. Throws if nothing may start there. */
export function beginRun(frame: Frame, hook: Hook, newArgs: unknown[]): Frame {
  const { call, attempt, scope, args, layer, map } = frame;
  if (layer!.status !== 'running') refuseHook(frame, hook, 'it called next() after it had ended');
  map?.writeBack();
  if (hasStopped(frame)) throw scope.error;
  departureOf(call)?.noteNext(layer!);
  // A hook may poll for ever. So each further run has a scope of its own, which goes when it ends.
  const scopeOfRun = layer!.hasRun ? attach(scope, {}) : scope;
  layer!.hasRun = true;
  return createFrame(attempt, scopeOfRun, newArgs.length ? newArgs : args);
}

/** For the frame that `beginRun` gave, if it gave one. */
export function endRun({ scope }: Frame, inner: Frame | undefined): void {
  if (inner && inner.scope !== scope) dissolve(inner.scope, scope);
}

/** For the hook's `call.result`. Inside a hook that has timed out, the attempt has moved on. */
export function noteResult({ call, attempt, scope, layer }: Frame, result: unknown): unknown {
  if (layer!.status === 'running' && !scope.failed) attempt.result = result;
  departureOf(call)?.noteResult(layer!);
  return result;
}

/** For the hook's `call.failedIn`. An error with no origin yet says that the hook has misused `next`. */
export function noteErrorOfNext(frame: Frame, hook: Hook, error: unknown): void {
  noteUnknownOrigin(frame, error, hook);
  const all = frame.layer!.errors?.all ?? new Ledger();
  all.set(error, true);
  frame.layer!.errors = { all, last: error };
  departureOf(frame.call)?.noteError(frame.layer!, error);
}

/** A failure begins in the hook, unless that passes on what `next` gave it. */
export function noteErrorOfHook(frame: Frame, hook: Hook, error: unknown): void {
  if (!frame.layer!.errors?.all.has(error)) noteOrigin(frame, error, hook);
}
