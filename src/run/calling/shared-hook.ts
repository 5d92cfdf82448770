// The option `replace` can put one hook on several wrappers of a method, with patches between them
// (see `api/replace-under-patch.ts`). The hook must still run only once in each call. So an older
// wrapper skips the hook if a newer wrapper has forwarded the call to it.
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
  (plan.original ?? plan).hooks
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
    const { current } = shared;
    shared.current = forwarded;
    try {
      return method(frame);
    } finally {
      shared.current = current;
    }
  };

/**
 * Finds the call of a newer wrapper that has led to this call. Normally the newer wrapper's call is
 * still on the stack. If the patch is asynchronous, that call is recognised by having the same
 * receiver and arguments as this call.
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
