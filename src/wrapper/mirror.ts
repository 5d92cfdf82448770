// Makes a wrapper look like the method that it replaces. Frameworks and test tools read a method's
// name, length, properties and metadata, and must see the same values after it is hooked.
import { isEnumerable, setName } from '../primitives/properties.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import type { Fn, Hash, Key } from '../primitives/values.js';
import { registryOf, wrappedFunctionOf } from '../registry/chain.js';
import { hasOwnPatchProperties } from '../registry/patches/detect.js';
import type { Registry } from '../registry/registry.js';
import { isInherited } from '../registry/site.js';

const NOT_FORWARDED: readonly Key[] = [
  'name',
  'length',
  'core',
  '$$hooks',
  SHARED_KEY,
  // These three cannot be redefined on an ordinary `function`. If the wrapper had them as own
  // properties, `util.promisify` would throw when it copied them to a new function.
  'prototype',
  'arguments',
  'caller',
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

/** Returns the function that the wrapper currently wraps. */
type GetWrapped = () => unknown;

/**
 * Defines an accessor on the wrapper for each key, which reads and writes that property of the
 * wrapped function. Copied values, such as a spy's call count, would go out of date. `method` only
 * decides which of the accessors are enumerable.
 */
function forward(wrapper: Fn, method: Fn, getWrapped: GetWrapped, keys: readonly Key[]): void {
  for (const key of keys) {
    Object.defineProperty(wrapper, key, {
      get: () => (getWrapped() as Hash | undefined)?.[key],
      set(value: unknown) {
        (getWrapped() as Hash)[key] = value;
      },
      enumerable: isEnumerable(method, key),
      configurable: true,
    });
  }
}

/**
 * Makes the method's properties visible on its wrapper. The method's `core` and `$$hooks` are not
 * forwarded, because those names describe the wrapper itself.
 */
export function mirrorMethod(registry: Registry): void {
  const { wrapper, site } = registry;
  const { method } = site;
  // The wrapper inherits from the method, so it also shows the properties that the method inherits
  // or gets later.
  Object.setPrototypeOf(wrapper, method);
  copyMetadata(method, wrapper);
  // The wrapper needs a `length` of its own, because `bind` ignores an inherited length.
  Object.defineProperty(wrapper, 'length', { value: method.length });
  // It also needs a `name` of its own, or `util.callbackify` would throw.
  setName(method.name, wrapper);

  // An inherited method is looked up again at each access. It may be a spy, and the wrapper must
  // stop showing the spy's properties once the spy is restored.
  const getWrapped: GetWrapped = isInherited(site)
    ? () => wrappedFunctionOf(registry)
    : () => method;
  // Hooking an instance is faster if its wrapper simply inherits the non-enumerable properties of
  // the parent's wrapper. A patch's properties need forwarding, because inherited ones would stay
  // visible after the patch is removed.
  const keys =
    registryOf(method) && !hasOwnPatchProperties(method)
      ? Object.keys(method)
      : Reflect.ownKeys(method).filter((key) => !NOT_FORWARDED.includes(key));
  forward(wrapper, method, getWrapped, keys);
}

/**
 * Copies to the method the properties and metadata that were added to its wrapper, so that they
 * survive the wrapper's removal. An example is the route metadata of a NestJS decorator.
 */
export function copyBackToMethod(wrapper: Fn, method: Fn): void {
  copyMetadata(wrapper, method);
  for (const key of Reflect.ownKeys(wrapper)) {
    if (NOT_FORWARDED.includes(key) || Object.hasOwn(method, key)) continue;
    const added = Object.getOwnPropertyDescriptor(wrapper, key)!;
    if ('value' in added) Reflect.defineProperty(method, key, added);
  }
}
