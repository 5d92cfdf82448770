// A process that both imports and requires the package runs two copies of this code. They keep the
// state that they share under this symbol. It is also the key of a wrapper's registry, and of a
// promise's guard.
//
// Another version may give that state another shape, so it must not find ours. The build therefore
// replaces SOURCE_HASH with a hash of the source files. Tests that run the source have no hash.
declare const SOURCE_HASH: string | undefined;
export const SHARED_KEY: unique symbol = Symbol.for(
  `bluebird-hooks.${typeof SOURCE_HASH === 'string' ? SOURCE_HASH : 'source'}`,
);

type StateHolder = { [SHARED_KEY]?: Record<string, unknown> };

// If the global object is frozen, use `Reflect`, which all copies can also see.
const candidates = [globalThis, Reflect, {}] as StateHolder[];
const holder = candidates.find((each) => each[SHARED_KEY] || Object.isExtensible(each))!;
const shared = (holder[SHARED_KEY] ??= {});

/**
 * Returns the process-wide value with this name. The first copy of the package to call this
 * supplies the value. Each name must be used in only one place.
 */
export const share = <T>(name: string, value: T): T => (shared[name] ??= value) as T;
