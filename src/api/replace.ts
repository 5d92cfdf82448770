// The option `replace`, where a spy or a patch has covered the hook that it names.
import { removeHook } from '../registry/changes.js';
import { namesakesOf } from '../registry/lookup.js';
import { leadsTo } from '../registry/patches.js';
import { registriesAt } from '../registry/places.js';
import type { Spec } from '../registry/spec.js';
import type { Location } from '../wrapper/install.js';

/**
 * Where the hook goes. Under a patch that still calls the old hook, it takes that one's place, and
 * so keeps its order and its parameters, and outlasts the patch.
 */
export function locationFor(location: Location, spec: Spec): Location {
  if (!spec.options.replace) return location;
  const { owner, key, method } = location;
  const registry = registriesAt(owner, key).find(
    (each) => namesakesOf(each, spec).length && leadsTo(method, each),
  );
  return registry ? { ...location, registry } : location;
}

/** Removes the hooks that the spec replaces from the other wrappers of the place. */
export function removeCovered({ owner, key, registry }: Location, spec: Spec): void {
  if (!spec.options.replace || spec.options.signal?.aborted) return;
  for (const other of registriesAt(owner, key)) {
    if (other !== registry) namesakesOf(other, spec).forEach(removeHook);
  }
}
