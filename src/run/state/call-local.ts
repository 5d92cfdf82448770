/**
 * The value of one `CallLocal` in one call. A call has few entries, so it keeps them in a linked
 * list.
 */
export interface CallLocalEntry {
  readonly name: string;
  value: unknown;
  readonly next: CallLocalEntry | undefined;
}

interface HasLocals {
  locals: CallLocalEntry | undefined;
}

/**
 * A variable that has a separate value for each call. It lets one feature keep its state in its own
 * file, without adding a field to `Call`.
 *
 * The value is stored on the call, because a `WeakMap` keyed by call would be slower to fill. It is
 * looked up by name, so that the ESM and the CommonJS copy of the package can both find it. Each
 * `CallLocal` must therefore have a unique name.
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
