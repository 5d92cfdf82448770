import type { Fn } from '../primitives/values.js';
import { attachedRegistryOf, registryOf } from './chain.js';
import { nextTimestamp } from './clock.js';
import { methodRecordOf } from './method-records.js';
import { OrderAllocator } from './order-allocator.js';
import { readSignature } from './other-versions.js';
import { signatureOfCopy } from './patches/copies.js';
import { inheritedStyleAt } from './patches/patched-style.js';
import type { Registry } from './registry.js';
import type { MethodSite } from './site.js';

/** What a wrapper takes from the function that it is first made for. */
export function inheritanceAt(
  site: MethodSite,
): Pick<Registry, 'signature' | 'inheritedStyle' | 'hookedAt'> {
  const { method } = site;
  const carried = attachedRegistryOf(method);
  return {
    signature: carried ? signatureOfCopy(method, carried) : readSignature(site),
    inheritedStyle: inheritedStyleAt(site),
    hookedAt: nextTimestamp(),
  };
}

/**
 * Returns the site's `Rank`, which hands out order numbers. If the method is already a wrapper, the rank
 * is linked to that wrapper's, so that new hooks run after the inherited ones.
 */
function allocatorAt({ owner, key, method }: MethodSite, holder = owner): OrderAllocator {
  const allocator = owner ? methodRecordOf(owner, key!).orders : new OrderAllocator();
  const holderAllocator = holder === owner ? allocator : methodRecordOf(holder!, key!).orders;
  const above = registryOf(method)?.orders;
  allocator.startsChain = false;
  if (!above) holderAllocator.startsChain = true;
  else if (above !== holderAllocator) holderAllocator.setParent(above);
  return allocator;
}

/** Creates a registry for the site. If the method is already a wrapper, the new registry inherits its hooks. */
export function createRegistry(site: MethodSite, wrapper: Fn, holder?: object): Registry {
  const { owner, key, label, method, ownDescriptor, providedBy } = site;
  const { signature, inheritedStyle, hookedAt } = inheritanceAt(site);
  // Every field is set, so that calls see registries of one shape.
  return {
    site: { owner, key, label, method, ownDescriptor, providedBy },
    wrapper,
    hookedAt,
    hooks: new Map(),
    signalHookCount: 0,
    version: 0,
    plan: undefined,
    orders: allocatorAt(site, holder),
    memberIndex: undefined,
    hiddenMembers: undefined,
    lastRemoval: undefined,
    signature,
    params: undefined,
    style: undefined,
    inheritedStyle,
    core: undefined,
    adapter: undefined,
    hookSets: undefined,
  };
}
