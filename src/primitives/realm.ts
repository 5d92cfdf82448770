// A process that both imports and requires the package runs two copies of this code. Whatever they
// must agree on hangs from this symbol. Its number changes with the shape of what is shared.
export const REALM: unique symbol = Symbol.for('bluebird-hooks.10');

type Host = { [REALM]?: Record<string, unknown> };

// Where the global object is locked, another object that all copies see will do.
const candidates = [globalThis, Reflect, {}] as Host[];
const host = candidates.find((each) => each[REALM] || Object.isExtensible(each))!;
const shared = (host[REALM] ??= {});

/** The process-wide value of this name: the first copy to ask supplies it. */
export const share = <T>(name: string, value: T): T => (shared[name] ??= value) as T;
