import { isObject } from './values.js';

/**
 * The limit on the number of primitive keys in a map. Such keys cannot be held weakly, and a string
 * may be large.
 */
const MAX_PRIMITIVES = 100;

/**
 * A map whose keys are results or errors. An around hook may retry the method for ever, so the map
 * must not grow without limit. It holds object keys weakly. When it has too many primitive keys, it
 * evicts old keys, but never the oldest.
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
    // Evict the second oldest key. The oldest may be the call's first error, which is the error
    // that a failed call reports.
    const [, second] = primitives.keys();
    if (primitives.size > MAX_PRIMITIVES) primitives.delete(second);
  }
}
