// How an asynchronous call waits for a thenable that may be a builder.
import type { OnConsumer } from '../../bluebird/adopt.js';
import type { ResultKind, ResultTracker } from '../../plan/result-tracker.js';
import { callThen, isThenable, NativePromise } from '../../primitives/promises.js';
import { rejectWithoutStarting } from '../../thenables/follow.js';
import { attachGuard, BuilderGuard, guardOf } from '../../thenables/guard.js';
import { isBuilder } from '../../thenables/kinds.js';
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

/** Watches the promises of a call, which may stand for a builder. */
const guards = new CallLocal<BuilderGuard>('guard');

/** Set if they cannot. */
const isGuardDisabled = new CallLocal<true>('unguarded');

function createGuard(call: Call): BuilderGuard {
  const guard = new BuilderGuard(call.plan.label);
  onCallEnd(call, () => (guard.isCallOver = true));
  return guard;
}

const guardFor = (call: Call): BuilderGuard =>
  guards.get(call) ?? guards.set(call, createGuard(call));

/** Starts the builder in a microtask, when a caller who means to configure it has shown that. */
function startLater(builder: PromiseLike<unknown>, frame: Frame): Promise<unknown> {
  const { call, attempt, scope } = frame;
  const guard = guardFor(call);
  guard.setBuilder(builder);
  return NativePromise.resolve().then(() => {
    const misuse = guard.misuseErrorFor(builder);
    if (misuse) {
      recordOrigin(frame, misuse);
      // The whole call, so that no around hook tries again.
      fail(rootOf(attempt), misuse);
    }
    return hasStopped(frame) ? rejectWithoutStarting(builder, scope.error) : callThen(builder);
  });
}

function kindOf(result: PromiseLike<unknown>): ResultKind {
  if (guardOf(result)) return 'unknown';
  return isBuilder(result) ? 'builder' : 'other';
}

/** The native promise through which an asynchronous call waits for its result. */
export function waitForResult(
  thenable: PromiseLike<unknown>,
  kind: ResultKind,
  frame: Frame,
  onConsumer?: OnConsumer,
): Promise<unknown> {
  if (kind === 'unknown') guardFor(frame.call).shareReadsWith(guardOf(thenable)!);
  return kind === 'builder' ? startLater(thenable, frame) : toNative(thenable, onConsumer);
}

/** Takes the thenable that an around hook has returned, and gives a native promise. */
export function awaitAroundResult(thenable: PromiseLike<unknown>, frame: Frame): Promise<unknown> {
  cancellers.get(frame.call)?.recordAroundResult(thenable);
  const kind = kindOf(thenable);
  if (kind === 'builder') frame.call.plan.results.recordBuilderFromHook();
  return waitForResult(thenable, kind, frame);
}

/** Learns from what the method has returned, and gives its kind if it is a thenable. */
export function classifyResult(value: unknown, results: ResultTracker): ResultKind | undefined {
  if (!isThenable(value)) return void results.recordPlainValue(value);
  const kind = kindOf(value);
  results.record(kind);
  return kind;
}

/** Takes what the method returned. Gives that, or a native promise in place of a thenable. */
export function awaitMethodResult(value: unknown, frame: Frame): unknown {
  const { results } = frame.call.plan;
  if (results.isAsyncMethod) return value;
  const kind = classifyResult(value, results);
  if (!kind) return value;
  return waitForResult(
    value as PromiseLike<unknown>,
    kind,
    frame,
    cancellers.get(frame.call)?.addConsumer,
  );
}

/**
 * For a call whose result is not what the method returns, such as one with a callback. Its promises
 * stand for no builder, and to guard them would triple its time.
 */
export function disableGuard(call: Call): void {
  isGuardDisabled.set(call, true);
}

/** Takes note of what the method returned in such a call. A builder counts for its other calls too. */
export function recordIfBuilder(value: unknown, { plan }: Call): void {
  if (isBuilder(value)) plan.results.record('builder');
}

/** Guards a promise of the call's result, unless it is unlikely to stand for a builder. */
export function guardPromise(promise: PromiseLike<unknown>, call: Call): void {
  if (guards.get(call) || (call.plan.results.mayBeBuilder && !isGuardDisabled.get(call))) {
    attachGuard(promise, guardFor(call));
  }
}
