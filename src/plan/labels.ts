// The labels of hooks that have no name, for messages and diagrams.
import type { PlannedHook } from './planned-hook.js';

export const ANONYMOUS = '(anonymous)';

export const orAnonymous = (name: unknown): string => String(name) || ANONYMOUS;

/**
 * Returns a label such as `(anonymous #2)`, where 2 is the hook's order. For a member of a group
 * that is an array, the label includes the member's index: `(anonymous #2[0])`.
 */
export const anonymousLabel = (order: number | null, index: unknown): string =>
  `(anonymous #${order}${typeof index === 'number' ? `[${index}]` : ''})`;

/** Whether the hooks have several anonymous functions, whose labels then need numbers. */
export const hasSeveralAnonymousMembers = (hooks: readonly PlannedHook[]): boolean =>
  hooks.flatMap((planned) => planned.members).filter((member) => !member.name).length > 1;
