// A process that both imports and requires the package runs two copies of this code. The copies
// keep their shared state on the global object, under the symbol `SHARED_KEY`. A wrapper stores its
// registry under the same symbol, and a promise stores its guard there.
//
// Another version of the package may structure that state differently, so each version needs its
// own symbol. The build therefore replaces SOURCE_HASH with a hash of the source files. SOURCE_HASH
// is undefined in tests that run the unbuilt source.
declare const SOURCE_HASH: string | undefined;
export const SHARED_KEY: unique symbol = Symbol.for(
  `bluebird-hooks.${typeof SOURCE_HASH === 'string' ? SOURCE_HASH : 'source'}`,
);

type StateHolder = { [SHARED_KEY]?: Record<string, unknown> };

// If the global object is frozen, keep the state on `Reflect`, which all copies can also see. If
// that is frozen too, each copy keeps its own state.
const candidates = [globalThis, Reflect, {}] as StateHolder[];
const holder = candidates.find((each) => each[SHARED_KEY] || Object.isExtensible(each))!;
const shared = (holder[SHARED_KEY] ??= {});

/**
 * Returns the process-wide value with this name. The first copy of the package to call this
 * supplies the value. Each name must be used in only one place.
 */
export const share = <T>(name: string, value: T): T => (shared[name] ??= value) as T;
