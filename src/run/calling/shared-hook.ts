// A hook that has replaced one under a patch stands on several wrappers of its place. A lower one
// leaves it out of a call that an upper one has passed down, and runs it in any other.
import type { Plan } from '../../plan/plan.js';
import type { PassedCall, Sharing } from '../../registry/patches/shared-hook.js';
import type { Hook } from '../../registry/registered-hook.js';
import { whenOver, type Frame, type Task } from '../state/frame.js';

type SharedHook = Hook & { readonly sharing: Sharing };

/** Skipped ones too: a lower wrapper must not run those either. */
export const sharedHooksOf = (plan: Plan): SharedHook[] =>
  (plan.whole ?? plan).steps
    .map((step) => step.hook)
    .filter((hook): hook is SharedHook => !!hook.sharing);

/** Wraps the task that runs the method, which here is a patch. */
export const passingDown =
  (method: Task, { sharing, registry }: SharedHook): Task =>
  (frame) => {
    const passed = { from: registry.hookedAt, receiver: frame.call.receiver, args: frame.args };
    sharing.unclaimed.add(passed);
    whenOver(frame.call, () => sharing.unclaimed.delete(passed));
    const { current } = sharing;
    sharing.current = passed;
    try {
      return method(frame);
    } finally {
      sharing.current = current;
    }
  };

/** The call of an upper wrapper that is on the stack or, if the patch has waited, that is alike. */
function sourceOf(
  { call, args }: Frame,
  { sharing, registry }: SharedHook,
): PassedCall | undefined {
  const isAbove = (passed: PassedCall): boolean => passed.from > registry.hookedAt;
  if (sharing.current) return isAbove(sharing.current) ? sharing.current : undefined;
  for (const passed of sharing.unclaimed) {
    const isAlike = passed.args.every((value, index) => Object.is(value, args[index]));
    if (isAbove(passed) && isAlike && passed.receiver === call.receiver) return passed;
  }
}

/** Wraps all that a call runs. */
export const receiving =
  (run: Task, hook: SharedHook): Task =>
  (frame) => {
    const source = sourceOf(frame, hook);
    if (source) {
      hook.sharing.unclaimed.delete(source);
      hook.sharing.exempt.add(frame.call);
    }
    return run(frame);
  };
