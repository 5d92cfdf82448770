// Implements inheritance. When a subclass or an instance hooks an inherited method, it gets a
// wrapper of its own. The method that it inherits may be its parent's wrapper, and so on. Following
// these links gives a chain of registries:
//
//   doc.save  →  User.prototype.save  →  Model.prototype.save  →  the original method
//
// A call runs only the first wrapper. That wrapper reads the hooks of the other registries, but
// never calls their wrappers.
import { ownValueOf } from '../primitives/properties.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import type { Fn, Key } from '../primitives/values.js';
import type { Registry } from './registry.js';
import { isInherited } from './site.js';

/**
 * Returns the registry that is stored on a function. The function may be a wrapper, or a spy that
 * has copied a wrapper's properties.
 *
 * The registry is a property rather than an entry in a WeakMap, because V8 does not shrink a
 * WeakMap's table after many hooked instances have been collected.
 */
export const attachedRegistryOf = (value: unknown): Registry | undefined =>
  (value as { [SHARED_KEY]?: Registry } | undefined)?.[SHARED_KEY];

/** Returns the registry if the value is a wrapper itself, and undefined for anything else. */
export function registryOf(value: unknown): Registry | undefined {
  const registry = attachedRegistryOf(value);
  return registry?.wrapper === value ? registry : undefined;
}

/** Whether writing `one[key]` also changes `other[key]`, as with a proxy and its target. */
function sharesProperty(one: object, other: object, key: Key): boolean {
  const original = Object.getOwnPropertyDescriptor(one, key);
  // Write a probe to `one`, look for it on `other`, and put the original value back. Only a data
  // property can be tested in this way.
  if (!original?.value) return false;
  const probe = {};
  Reflect.defineProperty(one, key, { value: probe });
  const isShared = ownValueOf(other, key) === probe;
  Reflect.defineProperty(one, key, original);
  return isShared;
}

/**
 * Returns the method's registry if the method is a wrapper that was created for `owner[key]`.
 * Returns undefined for a wrapper that was copied there from somewhere else.
 */
export function ownRegistryAt(method: Fn, owner?: object, key?: Key): Registry | undefined {
  const registry = registryOf(method);
  if (!registry || registry.site.key !== key) return;
  if (registry.site.owner === owner) return registry;
  // The method may have been hooked through a proxy and now be read from its target, or vice versa.
  if (owner && registry.site.owner && sharesProperty(owner, registry.site.owner, key!)) {
    return registry;
  }
}

/**
 * Returns the function that the registry's wrapper wraps. An inherited method is looked up again
 * each time, so that a subclass sees a wrapper that its parent installs later.
 */
export const wrappedFunctionOf = ({ site }: Registry): unknown =>
  isInherited(site) ? Object.getPrototypeOf(site.owner)?.[site.key!] : site.method;

/** Returns the registry followed by the registries that it inherits from, the nearest first. */
export function chainOf(nearest: Registry | undefined): Registry[] {
  const chain: Registry[] = [];
  for (let registry = nearest; registry; registry = registryOf(wrappedFunctionOf(registry))) {
    // Copying wrappers between prototypes can create a cycle. In a cycle, the next registry
    // eventually equals the one in the middle of the list. Testing for that is cheaper than keeping
    // a Set for every chain.
    if (registry === chain[Math.floor(chain.length / 2)]) return [...new Set(chain)];
    chain.push(registry);
  }
  return chain;
}
