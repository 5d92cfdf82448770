import { REALM } from '../primitives/realm.js';
import type { Fn } from '../primitives/values.js';
import type { Key, Registry, Site } from './registry.js';
import { scanSignature, type Signature } from '../signature/signature.js';

/**
 * The registry that a function carries. It is a property, since a WeakMap keeps its grown table
 * after the wrappers of short-lived instances are gone.
 */
const carriedRegistry = (value: unknown): Registry | undefined =>
  (value as { [REALM]?: Registry } | undefined)?.[REALM];

/** The registry of a wrapper. A spy that copied a wrapper's properties is no wrapper. */
export function registryOf(value: unknown): Registry | undefined {
  const registry = carriedRegistry(value);
  return registry?.wrapper === value ? registry : undefined;
}

/** The registry of the wrapper that was made for this very place. A copied wrapper has none. */
export function registryAt(method: Fn, owner?: object, key?: Key): Registry | undefined {
  const registry = registryOf(method);
  return registry?.owner === owner && registry?.key === key ? registry : undefined;
}

/** What a wrapper wraps right now: its owner's own method, or whatever the owner inherits. */
export const wrappedBy = (registry: Registry): unknown =>
  registry.descriptor ? registry.method : Object.getPrototypeOf(registry.owner)?.[registry.key!];

/** A registry and those above it, nearest first. A chain that loops ends before it repeats. */
export function chainOf(registry: Registry | undefined): Registry[] {
  const chain: Registry[] = [];
  for (; registry && !chain.includes(registry); registry = registryOf(wrappedBy(registry))) {
    chain.push(registry);
  }
  return chain;
}

/** The parameters that hooks on the first owner of a chain are given. */
export const signatureOf = (chain: readonly Registry[]): Signature =>
  chain.find((link) => link.declared)?.declared ?? chain.at(-1)!.signature;

/** A new link, below whatever the site's method is. */
export function createRegistry(
  { owner, key, label, method, descriptor }: Site,
  wrapper: Fn,
): Registry {
  const above = carriedRegistry(method);
  // Every field is set, so that calls see registries of one shape.
  return {
    owner,
    key,
    label,
    method,
    descriptor,
    wrapper,
    hooks: new Map(),
    version: 0,
    topOrder: 0,
    signature: above
      ? signatureOf(chainOf(above))
      : scanSignature(Function.prototype.toString.call(method), method.length),
    declared: undefined,
    hidden: undefined,
    removal: undefined,
    core: undefined,
    adapter: undefined,
  };
}
