// A hook that has replaced one under a patch stands on several wrappers of its place. A lower one
// leaves it out of a call that an upper one has passed down, and runs it in any other.
import type { Plan } from '../../plan/plan.js';
import type { ForwardedCall, SharedHookState } from '../../registry/patches/shared-hook.js';
import type { RegisteredHook } from '../../registry/registered-hook.js';
import { onCallEnd, type Frame, type Task } from '../state/frame.js';

type SharedHook = RegisteredHook & { readonly shared: SharedHookState };

/** Skipped ones too: a lower wrapper must not run those either. */
export const sharedHooksOf = (plan: Plan): SharedHook[] =>
  (plan.original ?? plan).hooks
    .map((planned) => planned.registered)
    .filter((hook): hook is SharedHook => !!hook.shared);

/** Wraps the task that runs the method, which here is a patch. */
export const recordingForwardedCall =
  (method: Task, { shared, registry }: SharedHook): Task =>
  (frame) => {
    const forwarded = {
      wrapperHookedAt: registry.settings.hookedAt,
      receiver: frame.call.receiver,
      args: frame.args,
    };
    shared.inFlight.add(forwarded);
    onCallEnd(frame.call, () => shared.inFlight.delete(forwarded));
    const { current } = shared;
    shared.current = forwarded;
    try {
      return method(frame);
    } finally {
      shared.current = current;
    }
  };

/** The call of an upper wrapper that is on the stack or, if the patch has waited, that is alike. */
function findForwardedCall(
  { call, args }: Frame,
  { shared, registry }: SharedHook,
): ForwardedCall | undefined {
  const isAbove = (forwarded: ForwardedCall): boolean =>
    forwarded.wrapperHookedAt > registry.settings.hookedAt;
  if (shared.current) return isAbove(shared.current) ? shared.current : undefined;
  for (const forwarded of shared.inFlight) {
    const hasSameArguments = forwarded.args.every((value, index) => Object.is(value, args[index]));
    if (isAbove(forwarded) && hasSameArguments && forwarded.receiver === call.receiver) {
      return forwarded;
    }
  }
}

/** Wraps all that a call runs. */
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
