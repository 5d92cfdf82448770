import { isObject } from './values.js';

/**
 * The limit on the number of primitive keys in a map. Such keys cannot be held weakly, and a string
 * may be large.
 */
const MAX_PRIMITIVES = 100;

/**
 * A map whose keys are results or errors. An around hook may retry the method for ever, so the map
 * must not grow without limit. It holds object keys weakly, and keeps at most `MAX_PRIMITIVES`
 * primitive keys.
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
    // When the map is full, evict the second oldest key. The oldest key is kept because it may be
    // the call's first error, which a failed call reports.
    const [, secondOldest] = primitives.keys();
    if (primitives.size > MAX_PRIMITIVES) primitives.delete(secondOldest);
  }
}
