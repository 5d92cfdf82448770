import { isObject } from './values.js';

/** Nothing tells when a primitive is out of use, and a text may be large. So only this many are kept. */
const MAX_PRIMITIVES = 100;

/** A map whose keys are the results or errors of a call's runs, of which there may be no end. */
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
    // A key that comes again is the newest.
    primitives.delete(key);
    primitives.set(key, entry);
    // The oldest stays, since the first failure is the one that counts.
    const [, second] = primitives.keys();
    if (primitives.size > MAX_PRIMITIVES) primitives.delete(second);
  }
}
