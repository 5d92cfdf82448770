// Makes a wrapper look like the method that it replaces. Frameworks and test tools read a method's
// name, length, properties and metadata, and must see the same values after it is hooked.
import { isEnumerable, setName } from '../primitives/properties.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import type { Fn, Hash, Key } from '../primitives/values.js';
import { registryOf, wrappedFunctionOf } from '../registry/chain.js';
import { hasOwnPatchProperties } from '../registry/patches/detect.js';
import type { Registry } from '../registry/registry.js';
import { isInherited } from '../registry/site.js';

/**
 * An ordinary `function` has these properties, and they cannot be redefined. If they were the
 * wrapper's own, `util.promisify` would throw when it copies them to its function. So the wrapper
 * only inherits them.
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

/** Returns the function whose properties the wrapper forwards at present. */
type GetOriginal = () => unknown;

/**
 * Makes the wrapper read and write these properties on the original function. A copy of a spy's
 * call count, for example, would go out of date.
 */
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

/**
 * Makes the method's properties visible on its wrapper, except for the wrapper's own `core` and
 * `$$hooks`.
 */
export function mirrorMethod(registry: Registry): void {
  const { wrapper, site } = registry;
  const { method } = site;
  // This covers the properties that the method inherits, and those that are added to it later.
  Object.setPrototypeOf(wrapper, method);
  copyMetadata(method, wrapper);
  // `bind` reads only a function's own length.
  Object.defineProperty(wrapper, 'length', { value: method.length });
  // `util.callbackify` throws for a function that only inherits its name.
  setName(method.name, wrapper);

  // An inherited method may be a spy. Once that is restored, the wrapper must stop looking like
  // one.
  const getOriginal: GetOriginal = isInherited(site)
    ? () => wrappedFunctionOf(registry)
    : () => method;
  // If the method is a parent's wrapper, its non-enumerable properties can simply be inherited.
  // That makes hooking an instance faster.
  const keys =
    registryOf(method) && !hasOwnPatchProperties(method)
      ? Object.keys(method)
      : Reflect.ownKeys(method).filter((key) => !NOT_FORWARDED.includes(key));
  forward(wrapper, method, getOriginal, keys);
}

/**
 * Copies to the method what was added to its wrapper, such as the route metadata of a NestJS
 * decorator.
 */
export function copyBackToMethod(wrapper: Fn, method: Fn): void {
  copyMetadata(wrapper, method);
  for (const key of Reflect.ownKeys(wrapper)) {
    if (NOT_FORWARDED.includes(key) || Object.hasOwn(method, key)) continue;
    const added = Object.getOwnPropertyDescriptor(wrapper, key)!;
    if ('value' in added) Reflect.defineProperty(method, key, added);
  }
}
