import { isObject } from './values.js';

/** Primitive keys cannot be held weakly, and a string may be large. So only this many are kept. */
const MAX_PRIMITIVES = 100;

/**
 * A map whose keys are results or errors. A hook may retry its method for ever, so the map must not
 * grow without limit. It holds objects weakly, and keeps only the first and the most recent
 * primitives.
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
    // Evict the second key. The oldest stays, because a call reports its first failure.
    const [, second] = primitives.keys();
    if (primitives.size > MAX_PRIMITIVES) primitives.delete(second);
  }
}
