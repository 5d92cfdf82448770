/** Counts positive integers, and knows the highest that is left. */
class OrderCounts {
  highest = 0;
  readonly #counts = new Map<number, number>();

  add(order: number): void {
    this.#counts.set(order, (this.#counts.get(order) ?? 0) + 1);
    this.highest = Math.max(this.highest, order);
  }

  remove(order: number): void {
    const counts = this.#counts;
    const left = (counts.get(order) ?? 0) - 1;
    if (left > 0) counts.set(order, left);
    else counts.delete(order);
    if (!counts.size) this.highest = 0;
    while (this.highest && !counts.has(this.highest)) this.highest--;
  }
}

/**
 * The orders in use for one method of one object. A new automatic order is above those of the
 * owner's chain and of everything below it. Siblings never hear of each other, so a million
 * instances all take the same number. A rank holds only numbers, so it keeps no owner alive.
 */
export class OrderAllocator {
  /** Whether the owner has a method of its own, so that the hooks above it do not run. */
  startsChain = false;
  /** The slots that explicit orders hold here. */
  explicitKeys: Set<string> | undefined = undefined;
  /** The automatic orders that are in use here. */
  own = new OrderCounts();
  /** The highest order that each child has reported, for itself and all below it. */
  descendants: OrderCounts | undefined = undefined;
  reportedToParent = 0;
  /**
   * The one child whose report is overdue. Telling every ancestor at once would make hooking a
   * chain of classes quadratic.
   */
  unreportedChild: OrderAllocator | undefined = undefined;

  constructor(public parent?: OrderAllocator) {}

  /** For a copied wrapper, whose parent is not its prototype. */
  setParent(parent: OrderAllocator): void {
    for (let above: OrderAllocator | undefined = parent; above; above = above.parent) {
      if (above === this) return;
    }
    this.parent?.collectReports();
    this.parent?.descendants?.remove(this.reportedToParent);
    this.parent = parent;
    this.startsChain = false;
    this.reportedToParent = 0;
    this.markUnreported();
  }

  /** The next automatic order. `slotOf` names the slot that an order would take. */
  nextOrder(keyOf: (order: number) => string): number {
    this.collectReports();
    let order = this.descendants?.highest ?? 0;
    const taken: Set<string>[] = [];
    for (
      let allocator = this as OrderAllocator | undefined;
      allocator;
      allocator = allocator.parent
    ) {
      order = Math.max(order, allocator.own.highest);
      if (allocator.explicitKeys) taken.push(allocator.explicitKeys);
      if (allocator.startsChain) break;
    }
    do order++;
    while (taken.some((keys) => keys.has(keyOf(order))));
    return order;
  }

  take(order: number): void {
    this.own.add(order);
    this.markUnreported();
  }

  release(order: number): void {
    this.own.remove(order);
    this.markUnreported();
  }

  private markUnreported(): void {
    for (
      let allocator = this as OrderAllocator;
      allocator.parent && allocator.parent.unreportedChild !== allocator;
      allocator = allocator.parent
    ) {
      allocator.parent.collectReports();
      allocator.parent.unreportedChild = allocator;
    }
  }

  /** Brings `below` up to date, from the lowest overdue rank upwards. */
  private collectReports(): void {
    let allocator = this as OrderAllocator;
    while (allocator.unreportedChild) allocator = allocator.unreportedChild;
    for (; allocator !== this; allocator = allocator.parent!) {
      const parent = allocator.parent!;
      const previous = allocator.reportedToParent;
      allocator.reportedToParent = Math.max(
        allocator.own.highest,
        allocator.descendants?.highest ?? 0,
      );
      parent.descendants ??= new OrderCounts();
      parent.descendants.add(allocator.reportedToParent);
      parent.descendants.remove(previous);
      parent.unreportedChild = undefined;
    }
  }
}
