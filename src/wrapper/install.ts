import type { Key } from '../primitives/values.js';
import { removeHook } from '../registry/changes.js';
import { notesOn } from '../registry/notes.js';
import type { Registry, Site } from '../registry/registry.js';
import { copyMetadata } from './likeness.js';
import { wrap } from './wrap.js';

/** A method that can be hooked. */
export interface Location extends Site {
  owner: object;
  readonly key: Key;
  /** The property as the owner sees it, its own or inherited. */
  readonly found: PropertyDescriptor;
  /** Set if the owner has hooked the method already. */
  readonly registry: Registry | undefined;
}

/** The registry of the owner's wrapper, which is installed at the first need. */
export function install(location: Location): Registry {
  if (location.registry) return location.registry;
  const { owner, key, descriptor, found } = location;
  const registry = wrap(location);
  Object.defineProperty(owner, key, {
    value: registry.wrapper,
    writable: found.writable,
    enumerable: descriptor?.enumerable ?? false,
    configurable: descriptor?.configurable ?? true,
  });
  notesOn(owner, key).isWrapped = true;
  return registry;
}

/** Drops the hooks, and puts back the owner's own method, or no own property. */
export function uninstall(registry: Registry): void {
  const { wrapper, method, descriptor } = registry;
  const owner = registry.owner!;
  const key = registry.key!;
  if (descriptor) {
    Object.defineProperty(owner, key, descriptor);
    // Decorators above ours have put their routes and guards on the wrapper.
    copyMetadata(wrapper, method);
  } else {
    Reflect.deleteProperty(owner, key);
  }
  notesOn(owner, key).isWrapped = false;
  registry.hooks.forEach(removeHook);
}
