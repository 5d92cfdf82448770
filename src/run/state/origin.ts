// Records which hook or method caused each error of a call, for `call.failedIn`.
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

/** Gives an error the origin of the earlier error that it replaces. */
export function inheritOrigin(call: Call, error: unknown, earlier: unknown): void {
  originsOf(call).set(error, originOf(call, earlier));
}

/**
 * Records the hook as the origin of the error. Without a hook, the origin is the method. Neither is
 * blamed for an error that follows an earlier failure or an abort.
 */
export function recordOrigin({ call, scope }: Frame, error: unknown, hook?: RunnableHook): void {
  const origins = originsOf(call);
  if (scope.failed) {
    // The scope had already failed, so the hook may only be reacting to its signal. Use the origin
    // of the earlier failure.
    if (!origins.has(error)) inheritOrigin(call, error, scope.error);
  } else if (call.signal?.aborted) {
    // The call's signal has aborted, but the scope has not failed yet. That can happen because
    // nothing watches the signal until a returned builder is started. An abort is not the fault of
    // any hook, so record no origin.
    origins.set(error, undefined);
  } else {
    const kind = (hook?.kind ?? 'method') as FailureOrigin['kind'];
    origins.set(error, Object.freeze({ kind, name: hook ? hook.member.name : call.plan.label }));
  }
}

/**
 * Like `recordOrigin`, but keeps an origin that an inner hook or the method has already recorded.
 */
export function recordOriginIfUnknown(frame: Frame, error: unknown, hook?: RunnableHook): void {
  if (!originsByCall.get(frame.call)?.has(error)) recordOrigin(frame, error, hook);
}
