// The attempts of a sync call that have returned a builder, which nobody has started.
import { Slot } from '../state/call-local.js';
import type { Attempt, Call } from '../state/frame.js';

const idle = new Slot<Set<Attempt>>('idle attempts');

export const idleAttemptsOf = (call: Call): Iterable<Attempt> => idle.get(call) ?? [];

export const isIdle = (attempt: Attempt): boolean => !!idle.get(attempt.call)?.has(attempt);

export function noteIdle(attempt: Attempt): void {
  (idle.get(attempt.call) ?? idle.set(attempt.call, new Set())).add(attempt);
}

export function noteStarted(attempt: Attempt): void {
  idle.get(attempt.call)?.delete(attempt);
}
