// Records the origin of each error of a call: the hook or the method that caused the error. Hooks
// read the origin as `call.failedIn`.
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
 * Records which hook caused the error. Omit `hook` if the method caused it. The hook or method is
 * not blamed for an error that follows an earlier failure or an abort.
 */
export function recordOrigin({ call, scope }: Frame, error: unknown, hook?: RunnableHook): void {
  const origins = originsOf(call);
  if (scope.failed) {
    // The hook may have thrown only because the earlier failure aborted its signal. So use the
    // origin of that failure.
    if (!origins.has(error)) inheritOrigin(call, error, scope.error);
  } else if (call.signal?.aborted) {
    // An abort is not the fault of any hook, so the error has no origin. `scope.failed` can miss an
    // abort, because nothing watches the signal while a returned builder waits to be started.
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
