import { isObject } from './values.js';

/**
 * The most primitive keys that a map keeps. They cannot be held weakly, and a string may be large.
 */
const MAX_PRIMITIVES = 100;

/**
 * A map whose keys are results or errors. A hook may retry its method for ever, so the map must not
 * grow without limit. It holds object keys weakly. Of the primitive keys, it keeps only the oldest
 * and the most recent ones, up to `MAX_PRIMITIVES` in all.
 */
export class OutcomeMap<Entry> {
  readonly #objects = new WeakMap<object, Entry>();
  readonly #primitives = new Map<unknown, Entry>();

  #mapFor(key: unknown): Pick<Map<unknown, Entry>, 'get' | 'has'> {
    return isObject(key) ? this.#objects : this.#primitives;
  }

  has(key: unknown): boolean {
    return this.#mapFor(key).has(key);
  }

  get(key: unknown): Entry | undefined {
    return this.#mapFor(key).get(key);
  }

  set(key: unknown, entry: Entry): void {
    if (isObject(key)) return void this.#objects.set(key, entry);
    const primitives = this.#primitives;
    // Deleting first moves an existing key to the end.
    primitives.delete(key);
    primitives.set(key, entry);
    // If the map is too large, evict the second oldest key. The oldest stays, because a call
    // reports its first failure.
    const [, second] = primitives.keys();
    if (primitives.size > MAX_PRIMITIVES) primitives.delete(second);
  }
}
