import { ownValueOf } from '../primitives/properties.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import type { Fn, Key } from '../primitives/values.js';
import type { Registry } from './registry.js';
import { isInherited } from './site.js';

/**
 * The registry that a function carries. It is a property, since a WeakMap keeps its grown table
 * after the wrappers of short-lived instances are gone.
 */
export const attachedRegistryOf = (value: unknown): Registry | undefined =>
  (value as { [SHARED_KEY]?: Registry } | undefined)?.[SHARED_KEY];

/** The registry of a wrapper. A spy that copied a wrapper's properties is no wrapper. */
export function registryOf(value: unknown): Registry | undefined {
  const registry = attachedRegistryOf(value);
  return registry?.wrapper === value ? registry : undefined;
}

/** Whether a change to one object's method shows on the other, as between a proxy and its target. */
function sharesProperty(one: object, other: object, key: Key): boolean {
  const original = Object.getOwnPropertyDescriptor(one, key);
  // One that does not show its value could not be put back after the probe.
  if (!original?.value) return false;
  const probe = {};
  Reflect.defineProperty(one, key, { value: probe });
  const isShared = ownValueOf(other, key) === probe;
  Reflect.defineProperty(one, key, original);
  return isShared;
}

/** The registry of the wrapper that was made for this very place. A copied wrapper has none. */
export function registryAt(method: Fn, owner?: object, key?: Key): Registry | undefined {
  const registry = registryOf(method);
  if (!registry || registry.site.key !== key) return;
  if (registry.site.owner === owner) return registry;
  if (owner && registry.site.owner && sharesProperty(owner, registry.site.owner, key!)) {
    return registry;
  }
}

/** What a wrapper wraps right now: its owner's own method, or whatever the owner inherits. */
export const wrappedFunctionOf = ({ site }: Registry): unknown =>
  isInherited(site) ? Object.getPrototypeOf(site.owner)?.[site.key!] : site.method;

/** A registry and those above it, nearest first. A chain that loops ends before it repeats. */
export function chainOf(nearest: Registry | undefined): Registry[] {
  const chain: Registry[] = [];
  for (let registry = nearest; registry; registry = registryOf(wrappedFunctionOf(registry))) {
    // A loop soon meets the link that is halfway up. A set for every chain would slow each new plan.
    if (registry === chain[Math.floor(chain.length / 2)]) return [...new Set(chain)];
    chain.push(registry);
  }
  return chain;
}
