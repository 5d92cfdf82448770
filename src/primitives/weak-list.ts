import { getOrCreate, isObject } from './values.js';

interface Reference<Item> {
  deref(): Item | undefined;
}

/** On a runtime without `WeakRef`, the item is held strongly. */
const referenceTo = <Item extends object>(item: Item): Reference<Item> =>
  typeof WeakRef === 'function' ? new WeakRef(item) : { deref: () => item };

/** A list without duplicates, which holds its items weakly if the runtime has `WeakRef`. */
export class WeakList<Item extends object> {
  readonly #references = new Set<Reference<Item>>();
  readonly #referenceByItem = new WeakMap<Item, Reference<Item>>();
  /**
   * The size at which `add` sweeps the list, by dropping the references to garbage-collected items.
   * Each sweep sets this to about twice the number of remaining items, so that sweeps are rare.
   */
  #sweepAt = 1;

  /** Adds the item at the end, or moves it there. */
  add(item: Item): void {
    this.delete(item);
    if (this.#references.size >= this.#sweepAt) {
      const alive = this.prune();
      this.#sweepAt = 2 * alive.length + 1;
    }
    this.#references.add(getOrCreate(this.#referenceByItem, item, () => referenceTo(item)));
  }

  delete(item: Item): void {
    this.#references.delete(this.#referenceByItem.get(item)!);
  }

  /**
   * Tests the items, the oldest first, and stops once `limit` items have passed. Removes the items
   * that failed, and returns the items that passed. Without a test, every item passes.
   */
  prune(test: (item: Item) => unknown = isObject, limit?: number): Item[] {
    const items: Item[] = [];
    for (const reference of this.#references) {
      const item = reference.deref();
      if (!item || !test(item)) this.#references.delete(reference);
      else if (items.push(item) === limit) break;
    }
    return items;
  }
}
