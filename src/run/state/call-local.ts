import { createDictionary, type Hash } from '../../primitives/values.js';

interface HasLocals {
  locals: Hash | undefined;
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
    return call.locals?.[this.#name] as Value | undefined;
  }

  set(call: HasLocals, value: Value): Value {
    return ((call.locals ??= createDictionary())[this.#name] = value);
  }
}
