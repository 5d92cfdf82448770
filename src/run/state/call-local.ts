/** What one feature keeps for a call. A call has few of these, so they are a list. */
export interface CallLocalEntry {
  readonly name: string;
  value: unknown;
  readonly next: CallLocalEntry | undefined;
}

interface HasLocals {
  locals: CallLocalEntry | undefined;
}

/**
 * A feature's own field of a call: no file reaches it but the one that has the slot. Unlike a
 * `WeakMap` it is cheap to fill, and another copy of this code finds the value by the slot's name.
 */
export class CallLocal<Value> {
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  get(call: HasLocals): Value | undefined {
    return this.#entryOf(call)?.value as Value | undefined;
  }

  set(call: HasLocals, value: Value): Value {
    const entry = this.#entryOf(call);
    if (entry) entry.value = value;
    else call.locals = { name: this.#name, value, next: call.locals };
    return value;
  }

  #entryOf(call: HasLocals): CallLocalEntry | undefined {
    let entry = call.locals;
    while (entry && entry.name !== this.#name) entry = entry.next;
    return entry;
  }
}
