// A process that both imports and requires the package runs two copies of this code. They keep the
// state that they share under this symbol.
//
// Another version may give that state another shape, so it must not find ours. The build therefore
// replaces SOURCE_HASH with a hash of the source files. Tests that run the source have no hash.
declare const SOURCE_HASH: string | undefined;
export const SHARED_KEY: unique symbol = Symbol.for(
  `bluebird-hooks.${typeof SOURCE_HASH === 'string' ? SOURCE_HASH : 'source'}`,
);

type StateHolder = { [SHARED_KEY]?: Record<string, unknown> };

// Where the global object is locked, another object that all copies see will do.
const candidates = [globalThis, Reflect, {}] as StateHolder[];
const holder = candidates.find((each) => each[SHARED_KEY] || Object.isExtensible(each))!;
const shared = (holder[SHARED_KEY] ??= {});

/** The process-wide value of this name: the first copy to ask supplies it. */
export const share = <T>(name: string, value: T): T => (shared[name] ??= value) as T;
