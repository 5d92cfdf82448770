import { entryOf } from '../primitives/values.js';
import type { Step } from './merge.js';

export type Phases = Record<'outer' | 'before' | 'around' | 'after' | 'onError', Step[]>;

export type Thread = readonly Step[];

export function phasesOf(steps: readonly Step[]): Phases {
  const phases: Phases = { outer: [], before: [], around: [], after: [], onError: [] };
  for (const step of steps) {
    const { kind, options } = step.hook;
    phases[options.outer ? 'outer' : kind].push(step);
  }
  return phases;
}

/** The threads of a phase, in the order in which they start. */
export function threadsOf(steps: readonly Step[]): Thread[] {
  const threads = new Map<string, Step[]>();
  for (const step of steps) entryOf(threads, step.thread, () => []).push(step);
  return [...threads.values()];
}
