import type { HookKind } from '../types/options.js';
import type { Sharing } from './patches/shared-hook.js';
import type { Registry } from './registry.js';
import type { Spec } from './spec.js';

/** Where a hook stands among the others. */
export interface Place {
  readonly slot: string;
  readonly order: number;
  /** Whether the user chose the order. */
  readonly isExplicit: boolean;
  /** When it was taken, on the process-wide clock. */
  readonly time: number;
}

/** A spec as added to one method of one owner. */
export interface Hook extends Spec, Place {
  readonly registry: Registry;
  /** How many members its own owner has not unhooked. */
  membersLeft: number;
  /** With `once`: true for the first call that asks, and for no other. */
  readonly claim: (() => boolean) | undefined;
  /** Set if other wrappers of its place have it too. */
  readonly sharing: Sharing | undefined;
  /** What a plan last made of it, for the next plan that sees it alike. */
  composed: unknown;
  /** With `signal`: stops listening. */
  release: (() => void) | undefined;
}

/** An owner holds at most one hook for each kind and order. */
export const slotOf = (kind: HookKind, order: number | string): string => kind + order;

export const byAge = (a: Place, b: Place): number => a.time - b.time;
