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
 * The registries of one method whose wrappers other code has replaced. A patch may still call such
 * a wrapper, but a function that simply overwrote the method never will. We cannot tell the two
 * apart, so we hold the registries weakly.
 */
export class EarlierRegistries {
  readonly all = new WeakList<Registry>();
  /**
   * The registries by the names of their hooks. Without this index, the option `replace` would
   * search every registry that has not been garbage-collected yet.
   */
  readonly #byHookName = new Map<unknown, WeakList<Registry>>();
  /**
   * Counts down to the next rebuild of `#byHookName`, which happens each time that `all` has
   * doubled. Rebuilding drops the hook names of registries that have been garbage-collected.
   */
  #addsUntilRebuild = 0;

  add(registry: Registry): void {
    this.all.add(registry);
    if (this.#addsUntilRebuild--) return this.#index(registry);
    const registries = this.all.prune(mayRunHooks);
    this.#addsUntilRebuild = registries.length;
    this.#byHookName.clear();
    for (const each of registries) this.#index(each);
  }

  /**
   * Returns the registries that have a hook of this name, the oldest first. The index is updated
   * only by `add`, so a registry that has gained the hook since then may be missing.
   */
  withHookNamed(name: unknown): Registry[] {
    return (
      this.#byHookName.get(name)?.prune((registry) => findMembers(registry, name).length) ?? []
    );
  }

  #index(registry: Registry): void {
    for (const { options, members } of registry.hooks.values()) {
      const name = options.name ?? members[0]!.name;
      getOrCreate(this.#byHookName, name, () => new WeakList()).add(registry);
    }
  }
}
