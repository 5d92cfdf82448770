// A hook without the option `order` gets an automatic order number. The number must be higher than
// the automatic numbers of the owner, its ancestors and its descendants, so that hooks run in the
// order in which they were added:
//
//   User.before('save', a);    // 1
//   Model.before('save', b);   // 2, because its subclass User has taken 1.
//   User.before('save', c);    // 3
//
// Siblings do not affect each other, so a million hooked instances can all take the same number.
import { share } from '../primitives/shared-state.js';
import type { HookKind } from '../types/options.js';
import { OrderCounts } from './order-counts.js';
import { orderKeyOf } from './registered-hook.js';

/**
 * Hands out the automatic order numbers for one method of one owner. The allocators form a tree, in
 * which the children belong to the owner's subclasses and instances. An allocator refers only to
 * other allocators, so it keeps no subclass or instance in memory.
 */
export class OrderAllocator {
  /** True if the owner defines the method itself, so that it inherits no hooks from ancestors. */
  startsChain = false;
  /**
   * The `orderKey` of each of the owner's hooks that has the option `order`. `nextOrder` skips
   * these keys, so that a new hook does not replace one of those hooks.
   */
  explicitKeys: Set<string> | undefined;
  /** The automatic orders of the owner's own hooks. */
  readonly #own = new OrderCounts();
  /** One number for each child: the highest order of that child and its descendants. */
  #descendants: OrderCounts | undefined;
  /** The number that the parent's `#descendants` currently holds for this allocator, or 0. */
  #reported = 0;
  /**
   * The one child, if any, whose number in `#descendants` is out of date. The number is updated
   * only when it is needed. Updating every ancestor after each change would take quadratic time for
   * a deep class hierarchy.
   */
  #staleChild: OrderAllocator | undefined;

  constructor(public parent?: OrderAllocator) {}

  /**
   * Changes the parent, unless that would create a cycle. The parent is normally the allocator of
   * the owner's prototype. But if the owner's method is a wrapper that was copied from another
   * object, the parent must be that wrapper's allocator.
   */
  setParent(parent: OrderAllocator): void {
    for (let above: OrderAllocator | undefined = parent; above; above = above.parent) {
      if (above === this) return;
    }
    if (this.parent) {
      this.parent.#updateDescendants();
      this.parent.#descendants?.remove(this.#reported);
    }
    this.parent = parent;
    this.startsChain = false;
    this.#reported = 0;
    this.#markStale();
  }

  /** Returns the automatic order for a new hook of this kind. */
  nextOrder(kind: HookKind): number {
    this.#updateDescendants();
    let order = this.#descendants?.highest ?? 0;
    const explicitKeySets: Set<string>[] = [];
    for (let each = this as OrderAllocator | undefined; each; each = each.parent) {
      order = Math.max(order, each.#own.highest);
      if (each.explicitKeys) explicitKeySets.push(each.explicitKeys);
      if (each.startsChain) break;
    }
    do order++;
    while (explicitKeySets.some((keys) => keys.has(orderKeyOf(kind, order))));
    return order;
  }

  /** Records that one of the owner's hooks now has this automatic order. */
  take(order: number): void {
    this.#own.add(order);
    this.#markStale();
  }

  release(order: number): void {
    this.#own.remove(order);
    this.#markStale();
  }

  /**
   * Tells each ancestor that its `#descendants` is out of date, by setting its `#staleChild`. That
   * field holds only one child, so the number of any other stale child is updated first.
   */
  #markStale(): void {
    let child = this as OrderAllocator;
    for (; child.parent && child.parent.#staleChild !== child; child = child.parent) {
      child.parent.#updateDescendants();
      child.parent.#staleChild = child;
    }
  }

  /** Updates `#descendants`. Follows `#staleChild` down, then reports each number back upwards. */
  #updateDescendants(): void {
    let child = this as OrderAllocator;
    while (child.#staleChild) child = child.#staleChild;
    for (; child !== this; child = child.parent!) {
      const parent = child.parent!;
      const previous = child.#reported;
      child.#reported = Math.max(child.#own.highest, child.#descendants?.highest ?? 0);
      parent.#descendants ??= new OrderCounts();
      parent.#descendants.add(child.#reported);
      parent.#descendants.remove(previous);
      parent.#staleChild = undefined;
    }
  }
}

/**
 * Creates an allocator. The ESM and the CommonJS build share this function, so that all allocators
 * are instances of the same class. Otherwise they could not read each other's private fields.
 */
export const createOrderAllocator = share(
  'orders',
  (parent?: OrderAllocator) => new OrderAllocator(parent),
);
