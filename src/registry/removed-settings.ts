// The hooks below an owner may rely on the style and the parameters that it declared, and so keep
// them when the owner gives them up. A parent knows none of its children, so they have to come and look.
import { share } from '../primitives/shared-state.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import { nextTimestamp } from './clock.js';
import type { OrderAllocator } from './order-allocator.js';
import type { Registry } from './registry.js';

interface RemovedSetting<Value> {
  readonly value: Value;
  readonly time: number;
}

class RemovedSettings<Value> {
  /** A rank stands for its owner and key, and knows the one above. */
  readonly #byOwner = new WeakMap<OrderAllocator, RemovedSetting<Value>>();
  #latest = 0;

  /** Leaves the value to the wrappers that are below the registry now. */
  record({ orders: allocator }: Registry, value: Value | undefined): void {
    if (!value) return;
    this.#latest = nextTimestamp();
    this.#byOwner.set(allocator, { value, time: this.#latest });
  }

  /** What the nearest owner above has left since the registry was hooked, short of one that has its own. */
  visibleTo({ orders: own, hookedAt }: Registry, declarer?: Registry): Value | undefined {
    if (hookedAt > this.#latest) return;
    for (
      let allocator = own;
      allocator.parent && !allocator.startsChain;
      allocator = allocator.parent
    ) {
      if (allocator.parent === declarer?.orders) return;
      const removed = this.#byOwner.get(allocator.parent);
      if (removed && removed.time > hookedAt) return removed.value;
    }
  }
}

export const removedStyles = share('left styles', new RemovedSettings<MethodStyle>());

export const removedParams = share('left signatures', new RemovedSettings<Signature>());
