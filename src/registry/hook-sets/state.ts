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
  registries: WeakList<Registry>;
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
 * A value that has been declared for one setting, such as the style `'callback'`. Contributors that
 * declare the same value one after another share one declaration.
 */
export interface Declaration<Value = unknown> {
  readonly value: Value;
  /**
   * How many contributors have this as their latest declaration. Each counts once, however many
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

/** Tracks what has been contributed to one registry. It is stored in `registry.setTracker`. */
export interface SetTracker {
  /** The declarations of each setting, the oldest first. */
  readonly declarations: { [Name in Declarable]: Declaration<Settings[Name]>[] };
  /**
   * The contributors that keep the wrapper installed even when it has no hooks. There are two
   * kinds:
   *
   * - `undefined`, once a hook outside any set has been added or hidden here. This entry is never
   *   removed.
   * - A set whose hook is inherited here, and hidden by `unhook`. Without the wrapper, the hidden
   *   hook would run again. Clearing the set removes this entry.
   */
  readonly wrapperKeepers: Map<Contributor, Contribution>;
  /** How many of the registry's hooks have the option `signal`. */
  signalHookCount: number;
  /** Read this through the function `isCleared` below, which explains it. */
  isCleared: boolean;
}

/**
 * Whether clearing a hook set has left the registry with no hooks and no `wrapperKeepers`. The
 * wrapper of such a registry is normally uninstalled. If a spy or other code still calls that
 * wrapper, it runs no hooks of its own.
 */
export const isCleared = (registry: Registry): boolean => !!registry.setTracker?.isCleared;

/**
 * Returns the contributor's contribution to the registry, if any. A set stores its own
 * contributions. The contribution of the hooks outside any set is stored in `wrapperKeepers`.
 */
export const contributionOf = (
  { setTracker: tracker }: Registry,
  contributor: Contributor,
): Contribution | undefined =>
  tracker && (tracker.wrapperKeepers.get(contributor) ?? contributor?.contributions.get(tracker));
