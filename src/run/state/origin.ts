// Where each error of a call began, for `call.failedIn`. Only failures come here.
import { Ledger } from '../../primitives/outcome-map.js';
import type { FailureOrigin } from '../../types/call.js';
import { Slot } from './call-local.js';
import type { Call, Frame } from './frame.js';
import type { Hook } from './runnable-hook.js';

type Origins = Ledger<FailureOrigin | undefined>;

const noted = new Slot<Origins>('origins');

const originsOf = (call: Call): Origins => noted.get(call) ?? noted.set(call, new Ledger());

export const originOf = (call: Call, error: unknown): FailureOrigin | undefined =>
  noted.get(call)?.get(error);

/** For an error that stands in the place of an earlier one. */
export function inheritOrigin(call: Call, error: unknown, earlier: unknown): void {
  originsOf(call).set(error, originOf(call, earlier));
}

/** Notes that a hook has failed or, without one, the method. */
export function noteOrigin({ call, scope }: Frame, error: unknown, hook?: Hook): void {
  const origins = originsOf(call);
  if (scope.failed) {
    // It may only be answering its signal. The failure began earlier, or with an abort.
    if (!origins.has(error)) inheritOrigin(call, error, scope.error);
  } else if (call.signal?.aborted) {
    // No scope hears of an abort while a builder waits to be started.
    origins.set(error, undefined);
  } else {
    const kind = (hook?.kind ?? 'method') as FailureOrigin['kind'];
    origins.set(error, Object.freeze({ kind, name: hook ? hook.member.name : call.plan.label }));
  }
}

/** The same, for an error that may have come from further in, and then has its origin. */
export function noteUnknownOrigin(frame: Frame, error: unknown, hook?: Hook): void {
  if (!noted.get(frame.call)?.has(error)) noteOrigin(frame, error, hook);
}
