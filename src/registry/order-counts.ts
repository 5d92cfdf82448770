/** A multiset of order numbers, which are positive integers, that knows its highest number. */
export class OrderCounts {
  /** The highest number in the set, or 0 if the set is empty. */
  highest = 0;
  /**
   * How often each number occurs. A hooked instance usually has one hook, and a `Map` takes 180
   * bytes. So the map is created only when a second number is added. Until then, the set is either
   * empty or contains just `highest`.
   */
  #counts: Map<number, number> | undefined;

  add(order: number): void {
    if (this.highest) this.#counts ??= new Map([[this.highest, 1]]);
    this.#counts?.set(order, (this.#counts.get(order) ?? 0) + 1);
    this.highest = Math.max(this.highest, order);
  }

  /** Removes one occurrence of the number. Does nothing if the number is not in the set. */
  remove(order: number): void {
    const counts = this.#counts;
    if (!counts) {
      if (order === this.highest) this.highest = 0;
      return;
    }
    const left = (counts.get(order) ?? 0) - 1;
    if (left > 0) counts.set(order, left);
    else counts.delete(order);
    if (!counts.size) this.highest = 0;
    while (this.highest && !counts.has(this.highest)) this.highest--;
  }
}
