// A subclass's hooks may rely on a style or on `params` that its parent declared. So when `restore`
// or a hook set's `clear` removes that setting from the parent, the subclasses and instances that
// are already hooked keep it. The parent has no list of these descendants. Instead, the removed
// value is recorded here, and each descendant looks it up.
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
  readonly #byAllocator = new WeakMap<OrderAllocator, RemovedSetting<Value>>();
  /** When `record` last stored a value. A wrapper created after this time has no value to keep. */
  #lastRemovedAt = 0;

  /** Records that the registry no longer declares this value. */
  record({ orders }: Registry, value: Value | undefined): void {
    if (!value) return;
    this.#lastRemovedAt = nextTimestamp();
    this.#byAllocator.set(orders, { value, removedAt: this.#lastRemovedAt });
  }

  /**
   * Returns the value that the registry keeps because an ancestor removed it after the registry's
   * wrapper was created. The search goes from the parent upwards. It stops at `declarer`, the
   * nearest registry that still declares the setting, whose value overrides anything further up.
   */
  visibleTo(registry: Registry, declarer?: Registry): Value | undefined {
    const { hookedAt } = registry.settings;
    if (hookedAt > this.#lastRemovedAt) return;
    for (let child = registry.orders; child.parent && !child.startsChain; child = child.parent) {
      if (child.parent === declarer?.orders) return;
      const removed = this.#byAllocator.get(child.parent);
      if (removed && removed.removedAt > hookedAt) return removed.value;
    }
  }
}
