// What hooks without a name are called, in messages and in diagrams.
import type { Plan } from './plan.js';

export const ANONYMOUS = '(anonymous)';

export const orAnonymous = (name: unknown): string => String(name) || ANONYMOUS;

/** Tells a nameless hook from others: by its order, and by its index if it is in an array. */
export const anonymousLabel = (order: number | null, index: unknown): string =>
  `(anonymous #${order}${typeof index === 'number' ? `[${index}]` : ''})`;

/** Only then do they need telling apart. */
export const hasSeveralAnonymousHooks = ({ hooks }: Plan): boolean =>
  hooks.flatMap((planned) => planned.members).filter((member) => !member.name).length > 1;
