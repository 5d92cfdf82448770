// How an asynchronous call waits for a thenable that may be a builder.
import { isNative, isThenable, NativePromise, toNative } from '../primitives/promises.js';
import { giveUp } from '../thenables/follow.js';
import { Guard, guardOf, protect } from '../thenables/guard.js';
import { isBuilder, startBuilder } from '../thenables/kinds.js';
import { hasStopped } from './failure.js';
import type { Attempt, Call, Frame } from './frame.js';
import { noteOrigin } from './origin.js';
import { fail } from './scope.js';

function rootOf(attempt: Attempt): Attempt {
  while (attempt.parent) attempt = attempt.parent;
  return attempt;
}

const guardFor = (call: Call): Guard => (call.guard ??= new Guard(call.plan.label));

/** Starts the builder in a microtask, when a caller who means to configure it has shown that. */
function startLater(builder: PromiseLike<unknown>, frame: Frame): Promise<unknown> {
  const { call, attempt, scope } = frame;
  const guard = guardFor(call);
  guard.hold(builder);
  call.plan.mayGiveBuilder = true;
  return NativePromise.resolve().then(() => {
    const refusal = guard.refusalOf(builder);
    if (refusal) {
      noteOrigin(frame, refusal);
      // The whole call, so that no around hook tries again.
      fail(rootOf(attempt), refusal);
    }
    return hasStopped(frame) ? giveUp(builder, scope.error) : startBuilder(builder);
  });
}

/** The native promise through which an asynchronous call waits for its result. */
export function awaitResult(thenable: PromiseLike<unknown>, frame: Frame): Promise<unknown> {
  const inner = guardOf(thenable);
  if (inner) guardFor(frame.call).passOn(inner);
  if (isNative(thenable)) return thenable;
  return isBuilder(thenable) ? startLater(thenable, frame) : toNative(thenable);
}

/** Takes what the method returned. Gives that, or a native promise in place of a thenable. */
export function takeResult(value: unknown, frame: Frame): unknown {
  const isWaitedFor = isThenable(value);
  // Another call's guarded promise may yet turn out to stand for a builder.
  frame.call.plan.mayGiveBuilder ??= isWaitedFor && guardOf(value) ? undefined : false;
  return isWaitedFor ? awaitResult(value, frame) : value;
}

/** Guards a promise of the call's result, unless it is unlikely to stand for a builder. */
export function guardPromise(promise: PromiseLike<unknown>, call: Call): void {
  if (call.guard || call.plan.mayGiveBuilder !== false) {
    protect(promise, guardFor(call));
  }
}
