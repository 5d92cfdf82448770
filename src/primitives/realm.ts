// A process that both imports and requires the package runs two copies of this code. Whatever they
// must agree on hangs from this symbol. Its number changes with the shape of what is shared.
export const REALM: unique symbol = Symbol.for('bluebird-hooks.1');

const shared = ((globalThis as { [REALM]?: Record<string, unknown> })[REALM] ??= {});

/** The process-wide value of this name: the first copy to ask supplies it. */
export const share = <T>(name: string, value: T): T => (shared[name] ??= value) as T;
