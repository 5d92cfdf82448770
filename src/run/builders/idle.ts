// Tracks the idle attempts of a sync call. An attempt is idle if it has returned a builder that
// nobody has started yet. It may stay idle for ever, so other code must not wait for it to end.
import { CallLocal } from '../state/call-local.js';
import type { Attempt, Call } from '../state/frame.js';

const idle = new CallLocal<Set<Attempt>>('idle');

/** While a call is traced, this is called whenever one of its idle attempts is started. */
export const startListener = new CallLocal<() => void>('start');

export const idleAttemptsOf = (call: Call): Iterable<Attempt> => idle.get(call) ?? [];

export const isIdle = (attempt: Attempt): boolean => !!idle.get(attempt.call)?.has(attempt);

export function markIdle(attempt: Attempt): void {
  (idle.get(attempt.call) ?? idle.set(attempt.call, new Set())).add(attempt);
}

export function markStarted(attempt: Attempt): void {
  idle.get(attempt.call)?.delete(attempt);
  startListener.get(attempt.call)?.();
}
