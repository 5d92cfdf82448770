import type { Fn } from '../primitives/values.js';
import { attachedRegistryOf, registryOf } from './chain.js';
import { nextTimestamp } from './clock.js';
import { methodRecordOf } from './method-records.js';
import { createOrderAllocator, type OrderAllocator } from './order-allocator.js';
import { readSignature } from './other-versions.js';
import { signatureOfWrapperOrCopy } from './patches/copies.js';
import { inheritedStyleAt } from './patches/patched-style.js';
import type { Registry } from './registry.js';
import type { Settings } from './settings.js';
import type { MethodSite } from './site.js';

/**
 * Returns the settings of a new wrapper, with the parameters and style of the function it wraps.
 */
export function createSettings(site: MethodSite): Settings {
  const { method } = site;
  // A parent's wrapper has a registry attached. So does a function, such as a spy, that has copied
  // a wrapper's properties.
  const attached = attachedRegistryOf(method);
  return {
    methodSignature: attached ? signatureOfWrapperOrCopy(method, attached) : readSignature(site),
    inheritedStyle: inheritedStyleAt(site),
    hookedAt: nextTimestamp(),
  };
}

/**
 * Returns the site's `OrderAllocator`, set up so that new hooks get higher order numbers than the
 * inherited hooks. `holder` is the object that has the method, and may be the owner itself.
 */
function allocatorAt({ owner, key, method }: MethodSite, holder?: object): OrderAllocator {
  const allocator = owner ? methodRecordOf(owner, key!).orders : createOrderAllocator();
  const holderAllocator = holder === owner ? allocator : methodRecordOf(holder!, key!).orders;
  const wrappedAllocator = registryOf(method)?.orders;
  // Clear the owner's flag first, since the owner may now inherit hooks. If the method is not a
  // wrapper, no hooks come from above the holder. If it is a wrapper that was copied from another
  // object, that wrapper's allocator becomes the holder's parent.
  allocator.startsChain = false;
  if (!wrappedAllocator) holderAllocator.startsChain = true;
  else if (wrappedAllocator !== holderAllocator) holderAllocator.setParent(wrappedAllocator);
  return allocator;
}

/**
 * Creates an empty registry. `holder` is the object that has the method: the owner, or the
 * prototype from which the owner inherits it.
 */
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
    setTracker: undefined,
  };
}
