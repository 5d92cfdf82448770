import { isPrototype, ownValueOf } from '../../primitives/properties.js';
import { isFunction, type Key } from '../../primitives/values.js';
import { registryOf } from '../chain.js';
import type { Registry } from '../registry.js';
import { isInherited } from '../site.js';
import { isKnownPatch } from './detect.js';
import { registriesAt } from './wrapper-history.js';

/** Hooks that a call reaches only if some function that is not ours passes it on. */
export interface IndirectHooks {
  readonly registry: Registry;
  /** The class or prototype whose override stands in the way. Without one, a spy or a patch does. */
  readonly overrider: object | undefined;
}

/** The registries of the object and its prototypes that have hooks and are not on the chain. */
export function* findIndirectHooks(
  from: object,
  key: Key,
  chain: readonly Registry[],
): Generator<IndirectHooks> {
  const onChain = new Set(chain);
  let overrider: object | undefined;
  for (let holder = from; holder && key in holder; holder = Object.getPrototypeOf(holder)) {
    for (const registry of registriesAt({ owner: holder, key })) {
      if (registry.hooks.size && !onChain.has(registry)) yield { registry, overrider };
    }
    if (overrides(holder, key)) overrider ??= holder;
  }
}

/** An instance's own method is taken for a spy. */
function overrides(holder: object, key: Key): boolean {
  const own = ownValueOf(holder, key);
  const registry = registryOf(own);
  if (!own || (registry && isInherited(registry.site))) return false;
  if (isKnownPatch(registry?.site.method ?? own)) return false;
  return isFunction(holder) || isPrototype(holder);
}
