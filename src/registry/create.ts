import type { Fn } from '../primitives/values.js';
import { carriedRegistry, registryOf } from './chain.js';
import { tick } from './clock.js';
import { notesOn } from './method-records.js';
import { Rank } from './order-allocator.js';
import { signatureAt } from './other-versions.js';
import { carriedSignature } from './patches/copies.js';
import { styleAt } from './patches/patched-style.js';
import type { Registry } from './registry.js';
import type { Site } from './site.js';

/** What a wrapper takes from the function that it is first made for. */
export function inheritanceAt(
  site: Site,
): Pick<Registry, 'signature' | 'inheritedStyle' | 'hookedAt'> {
  const { method } = site;
  const carried = carriedRegistry(method);
  return {
    signature: carried ? carriedSignature(method, carried) : signatureAt(site),
    inheritedStyle: styleAt(site),
    hookedAt: tick(),
  };
}

/**
 * Returns the site's `Rank`, which hands out order numbers. If the method is already a wrapper, the rank
 * is linked to that wrapper's, so that new hooks run after the inherited ones.
 */
function rankAt({ owner, holder = owner, key, method }: Site): Rank {
  const rank = owner ? notesOn(owner, key!).rank : new Rank();
  const holderRank = holder === owner ? rank : notesOn(holder!, key!).rank;
  const above = registryOf(method)?.rank;
  rank.startsChain = false;
  if (!above) holderRank.startsChain = true;
  else if (above !== holderRank) holderRank.placeBelow(above);
  return rank;
}

/** Creates a registry for the site. If the method is already a wrapper, the new registry inherits its hooks. */
export function createRegistry(site: Site, wrapper: Fn): Registry {
  const { owner, key, label, method, descriptor, givenBy } = site;
  const { signature, inheritedStyle, hookedAt } = inheritanceAt(site);
  // Every field is set, so that calls see registries of one shape.
  return {
    owner,
    key,
    label,
    method,
    descriptor,
    givenBy,
    wrapper,
    hookedAt,
    hooks: new Map(),
    signalHookCount: 0,
    version: 0,
    plan: undefined,
    rank: rankAt(site),
    index: undefined,
    hidden: undefined,
    removal: undefined,
    signature,
    declared: undefined,
    style: undefined,
    inheritedStyle,
    core: undefined,
    adapter: undefined,
    marks: undefined,
    adopt: undefined,
  };
}
