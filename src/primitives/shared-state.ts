// A process that both imports and requires the package runs two copies of this code. They keep the
// state that they share under this symbol.
//
// Another version may give that state another shape, so it must not find ours. The build therefore
// replaces SOURCE_HASH with a hash of the source files. Tests that run the source have no hash.
declare const SOURCE_HASH: string | undefined;
export const REALM: unique symbol = Symbol.for(
  `bluebird-hooks.${typeof SOURCE_HASH === 'string' ? SOURCE_HASH : 'source'}`,
);

type Host = { [REALM]?: Record<string, unknown> };

// Where the global object is locked, another object that all copies see will do.
const candidates = [globalThis, Reflect, {}] as Host[];
const host = candidates.find((each) => each[REALM] || Object.isExtensible(each))!;
const shared = (host[REALM] ??= {});

/** The process-wide value of this name: the first copy to ask supplies it. */
export const share = <T>(name: string, value: T): T => (shared[name] ??= value) as T;
