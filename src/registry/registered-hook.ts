// eslint-disable-next-line no-restricted-imports -- The hook only caches its composed form.
import type { ComposedHook } from '../run/compose-hook.js';
import type { HookKind } from '../types/options.js';
import type { SharedHookState } from './patches/shared-hook.js';
import type { Registry } from './registry.js';
import type { HookSpec } from './spec.js';

/** Where a hook stands among the others. */
export interface Position {
  readonly orderKey: string;
  readonly order: number;
  /** Whether the user chose the order. */
  readonly hasExplicitOrder: boolean;
  /** When it was taken, on the process-wide clock. */
  readonly addedAt: number;
}

/** A spec as added to one method of one owner. */
export interface RegisteredHook extends HookSpec, Position {
  readonly registry: Registry;
  /** How many members its own owner has not unhooked. */
  activeMemberCount: number;
  /** With `once`: true for the first call that asks, and for no other. */
  readonly claimOnce: (() => boolean) | undefined;
  /** Set if other wrappers of its place have it too. */
  readonly shared: SharedHookState | undefined;
  /** What a plan last made of it, for the next plan that sees it alike. */
  composed: ComposedHook | undefined;
  /** With `signal`: stops listening. */
  stopWatching: (() => void) | undefined;
}

/** An owner holds at most one hook for each kind and order. */
export const orderKeyOf = (kind: HookKind, order: number | string): string => kind + order;

export const byAge = (a: Position, b: Position): number => a.addedAt - b.addedAt;
