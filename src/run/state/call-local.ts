/** What one feature keeps for a call. A call has few of these, so they are a list. */
export interface Entry {
  readonly name: string;
  value: unknown;
  readonly next: Entry | undefined;
}

interface Holder {
  entries: Entry | undefined;
}

/**
 * A feature's own field of a call: no file reaches it but the one that has the slot. Unlike a
 * `WeakMap` it is cheap to fill, and another copy of this code finds the value by the slot's name.
 */
export class Slot<Value> {
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  get(call: Holder): Value | undefined {
    return this.#entryOf(call)?.value as Value | undefined;
  }

  set(call: Holder, value: Value): Value {
    const entry = this.#entryOf(call);
    if (entry) entry.value = value;
    else call.entries = { name: this.#name, value, next: call.entries };
    return value;
  }

  #entryOf(call: Holder): Entry | undefined {
    let entry = call.entries;
    while (entry && entry.name !== this.#name) entry = entry.next;
    return entry;
  }
}
