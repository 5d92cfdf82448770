import { notesOn } from './notes.js';
import { chainOf } from './chain.js';
import { slotOf, type Registry, type Site } from './registry.js';
import type { Kind } from './spec.js';

/**
 * Takes the next automatic order: above those of the owner's chain and of everything below it.
 * Each owner tells its ancestors what it took but never hears from its siblings, so a million
 * instances all take the same number.
 */
export function takeOrder(registry: Registry, kind: Kind): number {
  const { owner, key } = registry;
  const chain = chainOf(registry);
  let order = Math.max(notesOn(registry).orderBelow, ...chain.map((link) => link.topOrder)) + 1;
  while (chain.some((link) => link.hooks.has(slotOf(kind, order)))) order++;

  // The chain includes the source of a copied wrapper; the prototypes, parents not yet hooked.
  const ancestors: Pick<Site, 'owner' | 'key'>[] = chain.slice(1);
  for (let above = owner; (above &&= Object.getPrototypeOf(above)) && key! in above;) {
    ancestors.push({ owner: above, key });
  }
  for (const notes of ancestors.map(notesOn)) notes.orderBelow = Math.max(notes.orderBelow, order);
  return (registry.topOrder = order);
}
