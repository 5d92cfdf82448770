// Waits for the result of a method in an asynchronous call, where that result may be a builder.
//
// The caller has a promise instead of the builder, and may try to call `.where()` on that promise.
// The builder must not then run without its `where` clause. So the promise gets a guard
// (`thenables/guard.ts`), which detects this misuse, and the call fails instead of starting the
// builder.
import type { OnConsumer } from '../../bluebird/adopt.js';
import type { ResultKind, ResultTracker } from '../../plan/result-tracker.js';
import { callThen, isThenable, NativePromise } from '../../primitives/promises.js';
import { attachGuard, BuilderGuard, guardOf } from '../../thenables/guard.js';
import { isBuilder } from '../../thenables/kinds.js';
import { rejectWithoutStarting } from '../../thenables/stand-in.js';
import { toNative } from '../../thenables/to-native.js';
import { CallLocal } from '../state/call-local.js';
import { cancellers } from '../state/canceller.js';
import { hasStopped } from '../state/failure.js';
import { onCallEnd, type Attempt, type Call, type Frame } from '../state/frame.js';
import { recordOrigin } from '../state/origin.js';
import { fail } from '../state/scope.js';

function rootOf(attempt: Attempt): Attempt {
  while (attempt.parent) attempt = attempt.parent;
  return attempt;
}

/** The guard for the promises of a call. */
const guards = new CallLocal<BuilderGuard>('guard');

/** Set for a call on which `disableGuard` has been called. */
const isGuardDisabled = new CallLocal<true>('unguarded');

function guardFor(call: Call): BuilderGuard {
  const existing = guards.get(call);
  if (existing) return existing;
  const guard = new BuilderGuard(call.plan.label);
  onCallEnd(call, () => (guard.isCallOver = true));
  return guards.set(call, guard);
}

/**
 * Starts the builder after one microtask, unless the guard has detected misuse or the call has
 * stopped. The delay lets the caller finish an expression such as `find().where(…)` first.
 */
function startLater(builder: PromiseLike<unknown>, frame: Frame): Promise<unknown> {
  const { call, attempt, scope } = frame;
  const guard = guardFor(call);
  guard.builder = builder;
  return NativePromise.resolve().then(() => {
    const misuse = guard.checkMisuse(builder);
    if (misuse) {
      recordOrigin(frame, misuse);
      // Fail the whole call, so that no around hook retries it.
      fail(rootOf(attempt), misuse);
    }
    return hasStopped(frame) ? rejectWithoutStarting(builder, scope.error) : callThen(builder);
  });
}

function kindOf(result: PromiseLike<unknown>): ResultKind {
  if (guardOf(result)) return 'guarded';
  return isBuilder(result) ? 'builder' : 'other';
}

/**
 * Returns a native promise for the thenable result of a method or an around hook. The kind
 * `'guarded'` means that the thenable is the promise of an inner hooked call, and has a guard.
 */
export function adoptResult(
  thenable: PromiseLike<unknown>,
  kind: ResultKind,
  frame: Frame,
  onConsumer?: OnConsumer,
): Promise<unknown> {
  if (kind === 'guarded') guardFor(frame.call).shareReadsWith(guardOf(thenable)!);
  return kind === 'builder' ? startLater(thenable, frame) : toNative(thenable, onConsumer);
}

/** Returns a native promise for the thenable that an around hook has returned. */
export function adoptAroundResult(thenable: PromiseLike<unknown>, frame: Frame): Promise<unknown> {
  cancellers.get(frame.call)?.recordAroundResult(thenable);
  const kind = kindOf(thenable);
  if (kind === 'builder') frame.call.plan.results.recordHookBuilder();
  return adoptResult(thenable, kind, frame);
}

/**
 * Records what the method has returned. Returns the kind of a thenable, or undefined for any other
 * value.
 */
export function classifyResult(value: unknown, results: ResultTracker): ResultKind | undefined {
  if (!isThenable(value)) return void results.recordValue(value);
  const kind = kindOf(value);
  results.record(kind);
  return kind;
}

/**
 * Returns a native promise if the method has returned a thenable, or else the method's value
 * unchanged.
 */
export function adoptMethodResult(value: unknown, frame: Frame): unknown {
  const { results } = frame.call.plan;
  if (results.isAsyncMethod) return value;
  const kind = classifyResult(value, results);
  if (!kind) return value;
  return adoptResult(
    value as PromiseLike<unknown>,
    kind,
    frame,
    cancellers.get(frame.call)?.addConsumer,
  );
}

/**
 * Turns the guard off for a call whose caller gets no promise from us, such as a call with a
 * callback. Guarding the promises that such a call uses internally would triple its time.
 */
export function disableGuard(call: Call): void {
  isGuardDisabled.set(call, true);
}

/**
 * If `value` is a builder, records that the method has returned one. A call whose guard is off uses
 * this, so that later calls of the method know that they need a guard.
 */
export function recordIfBuilder(value: unknown, { plan }: Call): void {
  if (isBuilder(value)) plan.results.record('builder');
}

/**
 * Attaches the call's guard to a promise for the call's result. If the call has no guard yet, it
 * gets one only if the method may return a builder and `disableGuard` has not been called.
 */
export function guardPromise(promise: PromiseLike<unknown>, call: Call): void {
  if (guards.get(call) || (call.plan.results.mayBeBuilder && !isGuardDisabled.get(call))) {
    attachGuard(promise, guardFor(call));
  }
}
