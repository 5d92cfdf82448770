import { ownValueOf } from '../primitives/properties.js';
import { REALM } from '../primitives/realm.js';
import type { Fn, Key } from '../primitives/values.js';
import type { MethodStyle } from '../types/options.js';
import { carriedSignature, isCalledAlike } from './copies.js';
import { leftStyles } from './legacy.js';
import { notesOn } from './notes.js';
import { Rank } from './order.js';
import { inherits, tick, type Registry, type Site } from './registry.js';
import { signOfWaiting } from './spec.js';
import { signatureAt } from './versions.js';

/**
 * The registry that a function carries. It is a property, since a WeakMap keeps its grown table
 * after the wrappers of short-lived instances are gone.
 */
export const carriedRegistry = (value: unknown): Registry | undefined =>
  (value as { [REALM]?: Registry } | undefined)?.[REALM];

/** The registry of a wrapper. A spy that copied a wrapper's properties is no wrapper. */
export function registryOf(value: unknown): Registry | undefined {
  const registry = carriedRegistry(value);
  return registry?.wrapper === value ? registry : undefined;
}

/** The registry whose style a function has: that of the wrapper which it is, or spies on. */
export function registryBehind(method: Fn): Registry | undefined {
  const registry = carriedRegistry(method);
  return registry && isCalledAlike(method, registry) ? registry : undefined;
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
  if (!registry || registry.key !== key) return;
  if (registry.owner === owner) return registry;
  if (owner && registry.owner && sharesProperty(owner, registry.owner, key!)) return registry;
}

/** What a wrapper wraps right now: its owner's own method, or whatever the owner inherits. */
export const wrappedBy = (registry: Registry): unknown =>
  inherits(registry) ? Object.getPrototypeOf(registry.owner)?.[registry.key!] : registry.method;

/** A registry and those above it, nearest first. A chain that loops ends before it repeats. */
export function chainOf(nearest: Registry | undefined): Registry[] {
  const chain: Registry[] = [];
  for (let link = nearest; link; link = registryOf(wrappedBy(link))) {
    // A loop soon meets the link that is halfway up. A set for every chain would slow each new plan.
    if (link === chain[Math.floor(chain.length / 2)]) return [...new Set(chain)];
    chain.push(link);
  }
  return chain;
}

function leftStyleOf(registry: Registry, declarer?: Registry): MethodStyle | undefined {
  const style = leftStyles.of(registry, declarer);
  // A hook that waits has failed under this one, and so does not rely on it.
  const isUnwanted = style === 'value' && [...registry.hooks.values()].some(signOfWaiting);
  return isUnwanted ? undefined : style;
}

/** The nearest style that is declared on a chain, or was until its owner left it to those below. */
export function styleOf(chain: readonly Registry[]): MethodStyle | undefined {
  const declarer = chain.find((link) => link.style);
  for (const link of chain) {
    const style = link.style ?? leftStyleOf(link, declarer);
    if (style) return style;
  }
  return chain.find((link) => link.inheritedStyle)?.inheritedStyle;
}

/** What a wrapper takes from the function that it is first made for. */
export function inheritanceAt(
  site: Site,
): Pick<Registry, 'signature' | 'inheritedStyle' | 'hookedAt'> {
  const { method } = site;
  const carried = carriedRegistry(method);
  const above = registryBehind(method);
  return {
    signature: carried ? carriedSignature(method, carried) : signatureAt(site),
    inheritedStyle: above && styleOf([above]),
    hookedAt: tick(),
  };
}

/** The site's rank, placed as the chain now stands. */
function rankAt({ owner, holder = owner, key, method }: Site): Rank {
  const rank = owner ? notesOn(owner, key!).rank : new Rank();
  const holderRank = holder === owner ? rank : notesOn(holder!, key!).rank;
  const above = registryOf(method)?.rank;
  rank.startsChain = false;
  if (!above) holderRank.startsChain = true;
  else if (above !== holderRank) holderRank.placeBelow(above);
  return rank;
}

/** A new link, below whatever the site's method is. */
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
