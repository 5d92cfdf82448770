import { refuse } from '../primitives/refuse.js';
import type { Key } from '../primitives/values.js';
import { removeHook } from '../registry/add-remove.js';
import { renew } from '../registry/hook-sets/clear.js';
import { isVacant } from '../registry/hook-sets/records.js';
import { notePlace, noteRestored, noteVacated } from '../registry/patches/wrapper-history.js';
import type { Registry } from '../registry/registry.js';
import { leftSignatures, leftStyles } from '../registry/removed-settings.js';
import type { Site } from '../registry/site.js';
import { isInPlace, put, putBack } from './property.js';
import { wrap } from './wrap.js';

export const NOT_SHOWN =
  'the target does not give back what is put on it. Hook the object behind it, or a method that calls it';

/** A method that can be hooked. */
export interface Location extends Site {
  owner: object;
  readonly key: Key;
  /** The property as the owner sees it, its own or inherited. */
  readonly found: PropertyDescriptor;
  /** Set if the owner has hooked the method already. */
  readonly registry: Registry | undefined;
}

/** The registries of the owners' wrappers, which are installed at the first need: all, or none. */
export function install(locations: readonly Location[]): Registry[] {
  const made: Registry[] = [];
  const registries = locations.map((location) => {
    if (location.registry) return location.registry;
    const registry = wrap(location);
    if (!put(registry, location.found)) {
      made.forEach(putBack);
      refuse(`hook ${location.label}`, NOT_SHOWN);
    }
    made.push(registry);
    return registry;
  });
  registries.forEach(renew);
  registries.forEach(notePlace);
  return registries;
}

/** Drops the hooks, and puts back what was there. */
export function uninstall(registry: Registry): void {
  putBack(registry);
  noteRestored(registry);
  leftStyles.leave(registry, registry.style);
  leftSignatures.leave(registry, registry.declared);
  registry.hooks.forEach(removeHook);
  // The sets have nothing left to take away here.
  if (!isVacant(registry)) registry.marks = undefined;
}

/** Takes a vacant wrapper away, unless something has covered it, or it has been given a core. */
export function withdraw(registry: Registry): void {
  noteVacated(registry);
  if (!registry.core && isInPlace(registry)) putBack(registry);
}
