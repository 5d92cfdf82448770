import { getOrCreate } from '../../primitives/values.js';
import { WeakList } from '../../primitives/weak-list.js';
import { isCleared } from '../hook-sets/state.js';
import { findMembers } from '../member-index.js';
import type { Registry } from '../registry.js';
import { isInherited } from '../site.js';

/** Whether a call of the registry's wrapper may run a hook, either its own or an inherited one. */
export const mayRunHooks = (registry: Registry): boolean =>
  registry.hooks.size > 0 || (isInherited(registry.site) && !isCleared(registry));

/**
 * The registries of one method whose wrappers have since been patched or overwritten. A patch still
 * calls the old wrapper, and an overwrite does not. We cannot tell which happened, so we hold them
 * weakly.
 */
export class EarlierRegistries {
  readonly all = new WeakList<Registry>();
  /** Without this index, `replace` would search every registry that has not been collected yet. */
  readonly #byHookName = new Map<unknown, WeakList<Registry>>();
  /**
   * Rebuilding the index each time the list has doubled drops the names of collected registries.
   */
  #addsUntilRebuild = 0;

  add(registry: Registry): void {
    this.all.add(registry);
    if (this.#addsUntilRebuild--) return this.#index(registry);
    const registries = this.all.retain(mayRunHooks);
    this.#addsUntilRebuild = registries.length;
    this.#byHookName.clear();
    for (const each of registries) this.#index(each);
  }

  /**
   * Returns the registries that had a hook of this name when they were added and still have one,
   * the oldest first.
   */
  withHookNamed(name: unknown): Registry[] {
    return (
      this.#byHookName.get(name)?.retain((registry) => findMembers(registry, name).length) ?? []
    );
  }

  #index(registry: Registry): void {
    for (const { options, members } of registry.hooks.values()) {
      const name = options.name ?? members[0]!.name;
      getOrCreate(this.#byHookName, name, () => new WeakList()).add(registry);
    }
  }
}
