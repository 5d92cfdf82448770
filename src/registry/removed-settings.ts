// A subclass's hooks may rely on a style or on `params` that its parent declared. So when the
// parent is restored, or its hook set is cleared, subclasses and instances that are already hooked
// keep the setting. The parent has no list of them, so it records the removed value here, and they
// look it up.
import { nextTimestamp } from './clock.js';
import type { OrderAllocator } from './order-allocator.js';
import type { Registry } from './registry.js';

interface RemovedSetting<Value> {
  readonly value: Value;
  readonly removedAt: number;
}

/** The removed values of one setting, for all hooked methods. */
export class RemovedSettings<Value> {
  /**
   * The key is the method's `OrderAllocator`. Unlike the registry, the allocator still exists after
   * `restore`, and it has a link to the allocator of the parent.
   */
  readonly #byOwner = new WeakMap<OrderAllocator, RemovedSetting<Value>>();
  #lastRemovedAt = 0;

  /** Records that the registry no longer declares this value. */
  record({ orders }: Registry, value: Value | undefined): void {
    if (!value) return;
    this.#lastRemovedAt = nextTimestamp();
    this.#byOwner.set(orders, { value, removedAt: this.#lastRemovedAt });
  }

  /**
   * Returns the value that the nearest ancestor removed after `registry` was hooked. The search
   * stops at `declarer`, which is the nearest ancestor that declares a value now.
   */
  visibleTo(registry: Registry, declarer?: Registry): Value | undefined {
    const { hookedAt } = registry.settings;
    if (hookedAt > this.#lastRemovedAt) return;
    for (let child = registry.orders; child.parent && !child.startsChain; child = child.parent) {
      if (child.parent === declarer?.orders) return;
      const removed = this.#byOwner.get(child.parent);
      if (removed && removed.removedAt > hookedAt) return removed.value;
    }
  }
}
