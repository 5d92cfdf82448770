import { isEnumerable, setName } from '../primitives/properties.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import type { Fn, Hash, Key } from '../primitives/values.js';
import { registryOf, wrappedFunctionOf } from '../registry/chain.js';
import { hasOwnPatchProperties } from '../registry/patches/detect.js';
import type { Registry } from '../registry/registry.js';
import { isInherited } from '../registry/site.js';

/**
 * A `function` has these, and cannot have them redefined. So the wrapper only inherits them, or
 * `util.promisify` and the like could not copy its properties to a function of their own.
 */
const NON_CONFIGURABLE: readonly Key[] = ['prototype', 'arguments', 'caller'];

const NOT_FORWARDED: readonly Key[] = [
  'name',
  'length',
  'core',
  '$$hooks',
  SHARED_KEY,
  ...NON_CONFIGURABLE,
];

/** What reflect-metadata adds to `Reflect`, if the application has loaded it. */
interface MetadataApi {
  getOwnMetadataKeys?(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

function copyMetadata(from: Fn, to: Fn): void {
  const api = Reflect as unknown as MetadataApi;
  for (const key of api.getOwnMetadataKeys?.(from) ?? []) {
    api.defineMetadata(key, api.getOwnMetadata(key, from), to);
  }
}

/** Returns the function whose properties the wrapper shows now. */
type GetOriginal = () => unknown;

/** Makes the wrapper read and write these properties on the source, so that a spy's call count stays true. */
function forward(wrapper: Fn, method: Fn, getOriginal: GetOriginal, keys: readonly Key[]): void {
  for (const key of keys) {
    Object.defineProperty(wrapper, key, {
      get: () => (getOriginal() as Hash | undefined)?.[key],
      set(value: unknown) {
        (getOriginal() as Hash)[key] = value;
      },
      enumerable: isEnumerable(method, key),
      configurable: true,
    });
  }
}

/** Makes all of the method's properties show on the registry's wrapper, except the wrapper's own members. */
export function mirrorMethod(registry: Registry): void {
  const { wrapper, site } = registry;
  const { method } = site;
  // For what the method inherits, and what is put on it later.
  Object.setPrototypeOf(wrapper, method);
  copyMetadata(method, wrapper);
  // `bind` reads only a function's own length.
  Object.defineProperty(wrapper, 'length', { value: method.length });
  // `util.callbackify` throws for a function that only inherits its name.
  setName(method.name, wrapper);

  // An inherited method may be a spy. Once that is restored, the wrapper must stop looking like one.
  const getOriginal: GetOriginal = isInherited(site)
    ? () => wrappedFunctionOf(registry)
    : () => method;
  // Below another wrapper it can inherit the properties that are not enumerable, which makes hooking
  // an instance cheaper.
  const keys =
    registryOf(method) && !hasOwnPatchProperties(method)
      ? Object.keys(method)
      : Reflect.ownKeys(method).filter((key) => !NOT_FORWARDED.includes(key));
  forward(wrapper, method, getOriginal, keys);
}

/** Gives the method what others have put on its wrapper, such as a decorator's routes and guards. */
export function copyBackToMethod(wrapper: Fn, method: Fn): void {
  copyMetadata(wrapper, method);
  for (const key of Reflect.ownKeys(wrapper)) {
    if (NOT_FORWARDED.includes(key) || Object.hasOwn(method, key)) continue;
    const added = Object.getOwnPropertyDescriptor(wrapper, key)!;
    if ('value' in added) Reflect.defineProperty(method, key, added);
  }
}
