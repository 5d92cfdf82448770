/** Counts positive integers, and knows the highest that is left. */
class Tally {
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
export class Rank {
  /** Whether the owner has a method of its own, so that the hooks above it do not run. */
  startsChain = false;
  /** The slots that explicit orders hold here. */
  explicitSlots: Set<string> | undefined = undefined;
  /** The automatic orders that are in use here. */
  own = new Tally();
  /** The highest order that each child has reported, for itself and all below it. */
  below: Tally | undefined = undefined;
  reported = 0;
  /**
   * The one child whose report is overdue. Telling every ancestor at once would make hooking a
   * chain of classes quadratic.
   */
  overdue: Rank | undefined = undefined;

  constructor(public parent?: Rank) {}

  /** For a copied wrapper, whose parent is not its prototype. */
  placeBelow(parent: Rank): void {
    for (let above: Rank | undefined = parent; above; above = above.parent) {
      if (above === this) return;
    }
    this.parent?.collectReports();
    this.parent?.below?.remove(this.reported);
    this.parent = parent;
    this.startsChain = false;
    this.reported = 0;
    this.markOverdue();
  }

  /** The next automatic order. `slotOf` names the slot that an order would take. */
  nextOrder(slotOf: (order: number) => string): number {
    this.collectReports();
    let order = this.below?.highest ?? 0;
    const taken: Set<string>[] = [];
    for (let rank = this as Rank | undefined; rank; rank = rank.parent) {
      order = Math.max(order, rank.own.highest);
      if (rank.explicitSlots) taken.push(rank.explicitSlots);
      if (rank.startsChain) break;
    }
    do order++;
    while (taken.some((slots) => slots.has(slotOf(order))));
    return order;
  }

  take(order: number): void {
    this.own.add(order);
    this.markOverdue();
  }

  release(order: number): void {
    this.own.remove(order);
    this.markOverdue();
  }

  private markOverdue(): void {
    for (let rank = this as Rank; rank.parent && rank.parent.overdue !== rank; rank = rank.parent) {
      rank.parent.collectReports();
      rank.parent.overdue = rank;
    }
  }

  /** Brings `below` up to date, from the lowest overdue rank upwards. */
  private collectReports(): void {
    let rank = this as Rank;
    while (rank.overdue) rank = rank.overdue;
    for (; rank !== this; rank = rank.parent!) {
      const parent = rank.parent!;
      const previous = rank.reported;
      rank.reported = Math.max(rank.own.highest, rank.below?.highest ?? 0);
      parent.below ??= new Tally();
      parent.below.add(rank.reported);
      parent.below.remove(previous);
      parent.overdue = undefined;
    }
  }
}
