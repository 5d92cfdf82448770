// How an asynchronous call waits for a thenable that may be a builder.
import type { OnConsumer } from '../../bluebird/adopt.js';
import type { ResultKind, Results } from '../../plan/result-tracker.js';
import { callThen, isThenable, NativePromise } from '../../primitives/promises.js';
import { giveUp } from '../../thenables/follow.js';
import { Guard, guardOf, protect } from '../../thenables/guard.js';
import { isBuilder } from '../../thenables/kinds.js';
import { toNative } from '../../thenables/to-native.js';
import { Slot } from '../state/call-local.js';
import { cancellers } from '../state/canceller.js';
import { hasStopped } from '../state/failure.js';
import { whenOver, type Attempt, type Call, type Frame } from '../state/frame.js';
import { noteOrigin } from '../state/origin.js';
import { fail } from '../state/scope.js';

function rootOf(attempt: Attempt): Attempt {
  while (attempt.parent) attempt = attempt.parent;
  return attempt;
}

/** Watches the promises of a call, which may stand for a builder. */
const guards = new Slot<Guard>('guard');

/** Set if they cannot. */
const isSpared = new Slot<true>('is spared a guard');

function createGuard(call: Call): Guard {
  const guard = new Guard(call.plan.label);
  whenOver(call, () => (guard.isSpent = true));
  return guard;
}

const guardFor = (call: Call): Guard => guards.get(call) ?? guards.set(call, createGuard(call));

/** Starts the builder in a microtask, when a caller who means to configure it has shown that. */
function startLater(builder: PromiseLike<unknown>, frame: Frame): Promise<unknown> {
  const { call, attempt, scope } = frame;
  const guard = guardFor(call);
  guard.hold(builder);
  return NativePromise.resolve().then(() => {
    const refusal = guard.refusalOf(builder);
    if (refusal) {
      noteOrigin(frame, refusal);
      // The whole call, so that no around hook tries again.
      fail(rootOf(attempt), refusal);
    }
    return hasStopped(frame) ? giveUp(builder, scope.error) : callThen(builder);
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
  if (kind === 'unknown') guardFor(frame.call).passOn(guardOf(thenable)!);
  return kind === 'builder' ? startLater(thenable, frame) : toNative(thenable, onConsumer);
}

/** Takes the thenable that an around hook has returned, and gives a native promise. */
export function awaitResult(thenable: PromiseLike<unknown>, frame: Frame): Promise<unknown> {
  cancellers.get(frame.call)?.noteAroundResult(thenable);
  const kind = kindOf(thenable);
  if (kind === 'builder') frame.call.plan.results.noteBuilderOfHook();
  return waitForResult(thenable, kind, frame);
}

/** Learns from what the method has returned, and gives its kind if it is a thenable. */
export function noteKind(value: unknown, results: Results): ResultKind | undefined {
  if (!isThenable(value)) return void results.notePlain(value);
  const kind = kindOf(value);
  results.note(kind);
  return kind;
}

/** Takes what the method returned. Gives that, or a native promise in place of a thenable. */
export function takeResult(value: unknown, frame: Frame): unknown {
  const { results } = frame.call.plan;
  if (results.areNative) return value;
  const kind = noteKind(value, results);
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
export function spareGuard(call: Call): void {
  isSpared.set(call, true);
}

/** Takes note of what the method returned in such a call. A builder counts for its other calls too. */
export function noteReturned(value: unknown, { plan }: Call): void {
  if (isBuilder(value)) plan.results.note('builder');
}

/** Guards a promise of the call's result, unless it is unlikely to stand for a builder. */
export function guardPromise(promise: PromiseLike<unknown>, call: Call): void {
  if (guards.get(call) || (call.plan.results.mayBeBuilder && !isSpared.get(call))) {
    protect(promise, guardFor(call));
  }
}
