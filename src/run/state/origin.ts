// Where each error of a call began, for `call.failedIn`. Only failures come here.
import { OutcomeMap } from '../../primitives/outcome-map.js';
import type { FailureOrigin } from '../../types/call.js';
import { CallLocal } from './call-local.js';
import type { Call, Frame } from './frame.js';
import type { RunnableHook } from './runnable-hook.js';

type Origins = OutcomeMap<FailureOrigin | undefined>;

const originsByCall = new CallLocal<Origins>('origins');

const originsOf = (call: Call): Origins =>
  originsByCall.get(call) ?? originsByCall.set(call, new OutcomeMap());

export const originOf = (call: Call, error: unknown): FailureOrigin | undefined =>
  originsByCall.get(call)?.get(error);

/** For an error that stands in the place of an earlier one. */
export function inheritOrigin(call: Call, error: unknown, earlier: unknown): void {
  originsOf(call).set(error, originOf(call, earlier));
}

/** Notes that a hook has failed or, without one, the method. */
export function recordOrigin({ call, scope }: Frame, error: unknown, hook?: RunnableHook): void {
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
export function recordOriginIfUnknown(frame: Frame, error: unknown, hook?: RunnableHook): void {
  if (!originsByCall.get(frame.call)?.has(error)) recordOrigin(frame, error, hook);
}
