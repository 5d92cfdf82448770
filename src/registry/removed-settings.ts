// The hooks below an owner may rely on the style and the parameters that it declared, and so keep
// them when the owner gives them up. A parent knows none of its children, so they have to come and look.
import { share } from '../primitives/shared-state.js';
import type { Signature } from '../signature/signature.js';
import type { MethodStyle } from '../types/options.js';
import { tick } from './clock.js';
import type { Rank } from './order-allocator.js';
import type { Registry } from './registry.js';

interface Bequest<Value> {
  readonly value: Value;
  readonly time: number;
}

class Legacy<Value> {
  /** A rank stands for its owner and key, and knows the one above. */
  readonly #bequests = new WeakMap<Rank, Bequest<Value>>();
  #latest = 0;

  /** Leaves the value to the wrappers that are below the registry now. */
  leave({ rank }: Registry, value: Value | undefined): void {
    if (!value) return;
    this.#latest = tick();
    this.#bequests.set(rank, { value, time: this.#latest });
  }

  /** What the nearest owner above has left since the registry was hooked, short of one that has its own. */
  of({ rank: own, hookedAt }: Registry, declarer?: Registry): Value | undefined {
    if (hookedAt > this.#latest) return;
    for (let rank = own; rank.parent && !rank.startsChain; rank = rank.parent) {
      if (rank.parent === declarer?.rank) return;
      const bequest = this.#bequests.get(rank.parent);
      if (bequest && bequest.time > hookedAt) return bequest.value;
    }
  }
}

export const leftStyles = share('left styles', new Legacy<MethodStyle>());

export const leftSignatures = share('left signatures', new Legacy<Signature>());
