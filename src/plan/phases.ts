import { getOrCreate } from '../primitives/values.js';
import type { PlannedHook } from './planned-hook.js';

export type Phases = Record<'outer' | 'before' | 'around' | 'after' | 'onError', PlannedHook[]>;

export type Thread = readonly PlannedHook[];

/** Groups the hooks by the phase of the call in which they run. */
export function phasesOf(hooks: readonly PlannedHook[]): Phases {
  const phases: Phases = { outer: [], before: [], around: [], after: [], onError: [] };
  for (const planned of hooks) {
    const { kind, options } = planned.registered;
    phases[options.outer ? 'outer' : kind].push(planned);
  }
  return phases;
}

/** Groups the hooks of one phase by thread. The threads are in the order in which they start. */
export function threadsOf(hooks: readonly PlannedHook[]): Thread[] {
  const threads = new Map<string, PlannedHook[]>();
  for (const planned of hooks) getOrCreate(threads, planned.thread, () => []).push(planned);
  return [...threads.values()];
}
