// Clearing a hook set must leave a method as if the set had never hooked it. Removing the set's
// hooks is not enough, because a hook can also change the registry's settings, such as its style.
// So once a set has touched a registry, the registry tracks who has contributed what.
//
// This file has the data. `tracking.ts` records the contributions, and `clear.ts` takes them back.
import type { WeakList } from '../../primitives/weak-list.js';
import type { RegisteredHook } from '../registered-hook.js';
import type { Registry } from '../registry.js';
import type { Removal, Settings } from '../settings.js';

/** The internal state of one hook set. */
export interface HookSetState {
  /** The registries to which the set has contributed. */
  readonly registries: WeakList<Registry>;
  /**
   * The set's contribution to each registry, by that registry's tracker. The set holds these
   * itself, so that a registry does not keep a set in memory after the application has dropped it.
   */
  readonly contributions: WeakMap<SetTracker, Contribution>;
}

/** A hook set, or `undefined`, which represents all the hooks that were added outside any set. */
export type Contributor = HookSetState | undefined;

/** The settings that a hook can declare. */
export const DECLARABLE = ['adapter', 'style', 'params'] as const;

type Declarable = (typeof DECLARABLE)[number];

/**
 * One value of one setting. Contributors that declare the same value in a row share a declaration.
 */
export interface Declaration<Value = unknown> {
  readonly value: Value;
  /**
   * The number of contributors whose latest declaration this is. Each counts once, however many
   * hooks it adds. At 0, the declaration no longer applies.
   */
  count: number;
}

/** What one contributor has added to one registry. */
export interface Contribution {
  /** When the contributor first touched the registry. */
  readonly since: number;
  readonly hooks: Set<RegisteredHook>;
  /** The contributor's latest declaration of each setting. */
  readonly declared: { [Name in Declarable]?: Declaration<Settings[Name]> };
  /** The latest removal of one of the contributor's hooks. */
  lastRemoval?: Removal;
}

/** The value of `registry.hookSets`. */
export interface SetTracker {
  /** The declarations of each setting, the oldest first. */
  readonly declarations: { [Name in Declarable]: Declaration<Settings[Name]>[] };
  /**
   * The contributors for which the wrapper must stay even when it has no hooks. There are two
   * kinds:
   *
   * - The key `undefined` is added with the first hook outside any set, and is never removed.
   * - A set is added when one of its hooks on an ancestor is hidden here with `unhook`. Without the
   * wrapper, that hook would run again. `clearSetFrom` removes the entry.
   */
  readonly wrapperKeepers: Map<Contributor, Contribution>;
  /** How many of the registry's hooks have the option `signal`. */
  signalHookCount: number;
  /** See `isCleared`. */
  isCleared: boolean;
}

/**
 * Whether clearing a hook set has left the registry with no hooks and no `wrapperKeepers`. The
 * wrapper is normally uninstalled then. If it is still called, for example by a spy, it just calls
 * the method.
 */
export const isCleared = (registry: Registry): boolean => !!registry.hookSets?.isCleared;

/**
 * Returns the contributor's contribution to the registry. It looks in `wrapperKeepers` first, which
 * is the only place for hooks outside any set, and then in the set itself.
 */
export const contributionOf = (
  { hookSets: tracker }: Registry,
  contributor: Contributor,
): Contribution | undefined =>
  tracker && (tracker.wrapperKeepers.get(contributor) ?? contributor?.contributions.get(tracker));
