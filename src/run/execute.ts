import type { Step } from '../plan/plan.js';
import type { Member } from '../registry/spec.js';
import { ignore, isThenable, refuse } from '../primitives/values.js';
import type { Call } from './call.js';
import { whenSettled, type Done, type Pending } from '../primitives/promises.js';
import type { Work } from './tap.js';
import { HookTimeoutError } from '../primitives/timeout-error.js';

/** The promises that `next` gave to `sync` around hooks, which may return them. */
export const passable = new WeakSet<object>();

/** Reports the thenable's outcome, or the time-out if that comes first. */
const withinTime = (
  call: Call,
  name: string,
  timeout: number,
  thenable: unknown,
  done: Done,
): Pending =>
  new Promise((resolve) => {
    let open = true;
    const close: Done = (...outcome) => {
      clearTimeout(timer);
      if (open) resolve(done(...outcome));
      open = false;
    };
    const expire = (): Pending =>
      close(true, new HookTimeoutError(name, call.plan.label, timeout), true);
    const timer = setTimeout(expire, timeout);
    void whenSettled(thenable, close);
  });

/**
 * Calls a hook, an undo or the method, and waits for it. The outcome is reported in the very
 * callback that learns it, so that a failure is known before another thread starts its next hook.
 */
export function execute(
  call: Call,
  work: Work,
  step: Step | undefined,
  { fn, name }: Member,
  list: unknown[],
  done: Done,
): Pending {
  const end = call.observer?.begin(work, name, step);
  const finish: Done = end ? (...outcome) => end(...outcome) ?? done(...outcome) : done;
  let value: unknown;
  try {
    value = Reflect.apply(fn, call.receiver, list);
    if (isThenable(value)) {
      const { sync, timeout } = step?.hook.options ?? {};
      if (sync && !(work === 'around' && passable.has(value))) {
        void whenSettled(value, ignore);
        refuse(call.request(name), 'it is sync, but returned a promise');
      }
      if (timeout !== undefined && work !== 'undo') {
        return withinTime(call, name, timeout, value, finish);
      }
      if (!call.plan.sync) return whenSettled(value, finish);
    }
  } catch (error) {
    return finish(true, error);
  }
  return finish(false, value);
}
