// Finds hooks that are not in a call's plan, but that the call may still reach. For example, a
// subclass that overrides `save` runs its parent's hooks only when it calls `super.save()`.
// `unhook` and `skip` cannot turn such hooks off, and use this file to tell the user why.
import { isPrototype, ownValueOf } from '../../primitives/properties.js';
import { isFunction, type Key } from '../../primitives/values.js';
import { registryOf } from '../chain.js';
import type { Registry } from '../registry.js';
import { isInherited } from '../site.js';
import { isKnownPatch } from './detect.js';
import { activeRegistriesAt } from './wrapper-history.js';

/** A registry whose hooks run only if an override or a patch calls its wrapper. */
export interface IndirectHooks {
  readonly registry: Registry;
  /**
   * The class or prototype whose override stands between the call and the registry's wrapper. It is
   * undefined if only a spy or a patch stands between them.
   */
  readonly overrider: object | undefined;
}

/** Lists the registries of the object and its prototypes that have hooks but are not in `chain`. */
export function* findIndirectHooks(
  from: object,
  key: Key,
  chain: readonly Registry[],
): Generator<IndirectHooks> {
  const onChain = new Set(chain);
  let overrider: object | undefined;
  for (let object = from; object && key in object; object = Object.getPrototypeOf(object)) {
    for (const registry of activeRegistriesAt({ owner: object, key })) {
      if (registry.hooks.size && !onChain.has(registry)) yield { registry, overrider };
    }
    if (overrides(object, key)) overrider ??= object;
  }
}

/**
 * Whether the object is a class or a prototype that defines its own version of the method. A known
 * patch is not an override, and nor is a wrapper around the inherited method. An instance never
 * overrides, because a function on an instance is assumed to be a spy.
 */
function overrides(object: object, key: Key): boolean {
  const own = ownValueOf(object, key);
  const registry = registryOf(own);
  if (!own || (registry && isInherited(registry.site))) return false;
  if (isKnownPatch(registry?.site.method ?? own)) return false;
  return isFunction(object) || isPrototype(object);
}
