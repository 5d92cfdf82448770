// How an asynchronous call waits for a thenable that may be a builder.
import { isNative, isThenable, NativePromise, toNative } from '../primitives/promises.js';
import { giveUp } from '../thenables/follow.js';
import { Guard, guardOf, protect } from '../thenables/guard.js';
import { isBuilder, startBuilder } from '../thenables/kinds.js';
import { hasStopped, type Call } from './call.js';
import { fail, type Scope } from './scope.js';

/** A hook such as `(query) => query.where(…)` returns what it was given, and must not run that. */
export const isGivenBuilder = (value: unknown, call: Call, args: readonly unknown[]): boolean =>
  (value === call.receiver || args.includes(value)) && isBuilder(value);

const guardFor = (call: Call): Guard => (call.guard ??= new Guard(call.plan.label));

/** Starts the builder in a microtask, when a caller who means to configure it has shown that. */
function startLater(builder: PromiseLike<unknown>, call: Call, scope: Scope): Promise<unknown> {
  const guard = guardFor(call);
  guard.hold(builder);
  call.plan.mayGiveBuilder = true;
  return NativePromise.resolve().then(() => {
    const refusal = guard.refusalOf(builder);
    // The whole call, so that no around hook tries again.
    if (refusal) fail(call.root ?? scope, refusal);
    return hasStopped(call, scope) ? giveUp(builder, scope.error) : startBuilder(builder);
  });
}

/** The native promise through which an asynchronous call waits for its result. */
export function awaitResult(
  thenable: PromiseLike<unknown>,
  call: Call,
  scope?: Scope,
): Promise<unknown> {
  const inner = guardOf(thenable);
  if (inner !== undefined) guardFor(call).passOn(inner);
  if (isNative(thenable)) return thenable;
  return isBuilder(thenable) ? startLater(thenable, call, scope ?? {}) : toNative(thenable);
}

/** Takes what the method returned. Gives that, or a native promise in place of a thenable. */
export function takeResult(value: unknown, call: Call, scope?: Scope): unknown {
  if (!isThenable(value)) {
    call.plan.mayGiveBuilder ??= false;
    return value;
  }
  // Another call's guarded promise may yet turn out to stand for a builder.
  if (call.plan.mayGiveBuilder === undefined && !guardOf(value)) call.plan.mayGiveBuilder = false;
  return awaitResult(value, call, scope);
}

/** Guards a promise of the call's result, unless it is unlikely to stand for a builder. */
export function guardPromise(promise: PromiseLike<unknown>, call: Call): void {
  if (call.guard !== undefined || call.plan.mayGiveBuilder !== false) {
    protect(promise, guardFor(call));
  }
}
