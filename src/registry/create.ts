import type { Fn } from '../primitives/values.js';
import { attachedRegistryOf, registryOf } from './chain.js';
import { nextTimestamp } from './clock.js';
import { methodRecordOf } from './method-records.js';
import { createOrderAllocator, type OrderAllocator } from './order-allocator.js';
import { readSignature } from './other-versions.js';
import { signatureOfCopy } from './patches/copies.js';
import { inheritedStyleAt } from './patches/patched-style.js';
import type { Registry } from './registry.js';
import type { Settings } from './settings.js';
import type { MethodSite } from './site.js';

/**
 * Returns the settings of a new wrapper, with the parameters and style of the function it wraps.
 */
export function createSettings(site: MethodSite): Settings {
  const { method } = site;
  // The function has a registry if it is a parent's wrapper, or has copied a wrapper's properties.
  const attached = attachedRegistryOf(method);
  return {
    methodSignature: attached ? signatureOfCopy(method, attached) : readSignature(site),
    inheritedStyle: inheritedStyleAt(site),
    hookedAt: nextTimestamp(),
    style: undefined,
    params: undefined,
    adapter: undefined,
    lastRemoval: undefined,
  };
}

/**
 * Returns the `OrderAllocator` for the site. If the method is already a wrapper, this links the two
 * allocators, so that new hooks run after the inherited ones.
 */
function allocatorAt({ owner, key, method }: MethodSite, holder?: object): OrderAllocator {
  const allocator = owner ? methodRecordOf(owner, key!).orders : createOrderAllocator();
  const holderAllocator = holder === owner ? allocator : methodRecordOf(holder!, key!).orders;
  const parentAllocator = registryOf(method)?.orders;
  // The chain starts at the object that has the original method. That is the holder, which may be
  // the owner itself.
  allocator.startsChain = false;
  if (!parentAllocator) holderAllocator.startsChain = true;
  else if (parentAllocator !== holderAllocator) holderAllocator.setParent(parentAllocator);
  return allocator;
}

/** Creates an empty registry. `holder` is the prototype that has the method, if it is inherited. */
export function createRegistry(site: MethodSite, wrapper: Fn, holder?: object): Registry {
  const settings = createSettings(site);
  // Every field is set, so that V8 gives all registries the same shape.
  return {
    site,
    wrapper,
    hooks: new Map(),
    orders: allocatorAt(site, holder),
    settings,
    core: undefined,
    version: 0,
    plan: undefined,
    memberIndex: undefined,
    hiddenMembers: undefined,
    hookSets: undefined,
  };
}
