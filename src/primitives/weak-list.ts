interface Reference<Item> {
  deref(): Item | undefined;
}

/** An engine without weak references keeps the item. */
const referenceTo = <Item extends object>(item: Item): Reference<Item> =>
  typeof WeakRef === 'function' ? new WeakRef(item) : { deref: () => item };

/** A list that keeps none of its items alive. */
export class WeakList<Item extends object> {
  #references: Reference<Item>[] = [];
  /** Sweeping only when the list has doubled keeps `add` cheap. */
  #sweepAt = 1;

  add(item: Item): void {
    if (this.#references.length >= this.#sweepAt) {
      const alive = this.sift(() => true);
      this.#sweepAt = 2 * alive.length + 1;
    }
    this.#references.push(referenceTo(item));
  }

  /** Empties the list, and gives what was in it, the oldest first. */
  takeAll(): Item[] {
    return this.#references.splice(0).flatMap((reference) => reference.deref() ?? []);
  }

  /** Keeps only the items that pass the test, and gives them, the oldest first. */
  sift(test: (item: Item) => unknown): Item[] {
    this.#references = this.#references.filter((reference) => {
      const item = reference.deref();
      return item && test(item);
    });
    return this.#references.map((reference) => reference.deref()!);
  }
}
