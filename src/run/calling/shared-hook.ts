// A method has several wrappers if it is hooked, patched, and then hooked again. A call then goes
// from the newer wrapper, through the patch, to the older wrapper. We call this a forwarded call.
//
// The option `replace` can put one shared hook on both wrappers (see `api/replace-under-patch.ts`).
// That hook must run only once in each call, so the older wrapper skips it in a forwarded call.
import type { Plan } from '../../plan/plan.js';
import type { ForwardedCall, SharedHookState } from '../../registry/patches/shared-hook.js';
import type { RegisteredHook } from '../../registry/registered-hook.js';
import { onCallEnd, type Frame, type Task } from '../state/frame.js';

type SharedHook = RegisteredHook & { readonly shared: SharedHookState };

/**
 * Returns the plan's shared hooks. This includes hooks that `callWith` skips, because an older
 * wrapper must not run those either.
 */
export const sharedHooksOf = (plan: Plan): SharedHook[] =>
  (plan.fullPlan ?? plan).hooks
    .map((planned) => planned.registered)
    .filter((hook): hook is SharedHook => !!hook.shared);

/**
 * Wraps the task that calls the method, to record the call as forwarded. For a newer wrapper, the
 * method is the patch, which may go on to call an older wrapper.
 */
export const recordingForwardedCall =
  (method: Task, { shared, registry }: SharedHook): Task =>
  (frame) => {
    const forwarded = {
      hookedAt: registry.settings.hookedAt,
      receiver: frame.call.receiver,
      args: frame.args,
    };
    shared.inFlight.add(forwarded);
    onCallEnd(frame.call, () => shared.inFlight.delete(forwarded));
    const previous = shared.current;
    shared.current = forwarded;
    try {
      return method(frame);
    } finally {
      shared.current = previous;
    }
  };

/**
 * Finds the newer wrapper's call that was forwarded to this wrapper, if there is one. If the patch
 * forwards synchronously, that call is `shared.current`. If the patch awaits something first, the
 * call is recognised by its receiver and arguments.
 */
function findForwardedCall(
  { call, args }: Frame,
  { shared, registry }: SharedHook,
): ForwardedCall | undefined {
  const isFromNewerWrapper = (forwarded: ForwardedCall): boolean =>
    forwarded.hookedAt > registry.settings.hookedAt;
  if (shared.current) return isFromNewerWrapper(shared.current) ? shared.current : undefined;
  for (const forwarded of shared.inFlight) {
    const hasSameArguments = forwarded.args.every((value, index) => Object.is(value, args[index]));
    if (isFromNewerWrapper(forwarded) && hasSameArguments && forwarded.receiver === call.receiver) {
      return forwarded;
    }
  }
}

/** Wraps the task of a whole call, so that a forwarded call skips the shared hook. */
export const skippingIfForwarded =
  (run: Task, hook: SharedHook): Task =>
  (frame) => {
    const forwarded = findForwardedCall(frame, hook);
    if (forwarded) {
      hook.shared.inFlight.delete(forwarded);
      hook.shared.callsToSkip.add(frame.call);
    }
    return run(frame);
  };
