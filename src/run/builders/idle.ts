// Tracks the idle attempts of a sync call. An attempt is idle if it has returned a builder that
// nobody has started yet. It may stay idle for ever, so other code must not wait for it to end.
import { CallLocal } from '../state/call-local.js';
import type { Attempt, Call } from '../state/frame.js';

const idle = new CallLocal<Set<Attempt>>('idle');

/** While a call is traced, this is called whenever one of its idle attempts is started. */
export const startListener = new CallLocal<() => void>('start');

export const idleAttemptsOf = (call: Call): Set<Attempt> =>
  idle.get(call) ?? idle.set(call, new Set());

export const isIdle = (attempt: Attempt): boolean => !!idle.get(attempt.call)?.has(attempt);

export function markIdle(attempt: Attempt): void {
  idleAttemptsOf(attempt.call).add(attempt);
}

export function markStarted(attempt: Attempt): void {
  idleAttemptsOf(attempt.call).delete(attempt);
  startListener.get(attempt.call)?.();
}
