import { isEnumerable, withName } from '../primitives/properties.js';
import { REALM } from '../primitives/realm.js';
import type { Fn, Hash, Key } from '../primitives/values.js';
import { registryOf } from '../registry/chain.js';

/**
 * A `function` has these, and cannot have them redefined. So the wrapper only inherits them, or
 * `util.promisify` and the like could not copy its properties to a function of their own.
 */
const FIXED: readonly Key[] = ['prototype', 'arguments', 'caller'];

const NOT_FORWARDED: readonly Key[] = ['name', 'length', 'core', '$$hooks', REALM, ...FIXED];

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

/** A property that reads and sets the method's, so that a spy's call count stays true. */
function forwarded(method: Fn, key: Key): PropertyDescriptor {
  const properties = method as unknown as Hash;
  return {
    get: () => properties[key],
    set(value: unknown) {
      properties[key] = value;
    },
    enumerable: isEnumerable(method, key),
    configurable: true,
  };
}

function forward(wrapper: Fn, method: Fn, keys: readonly Key[]): void {
  for (const key of keys) Object.defineProperty(wrapper, key, forwarded(method, key));
}

/** Makes all that hangs on the method show on the wrapper, but for the wrapper's own members. */
export function resemble(wrapper: Fn, method: Fn): void {
  // For what the method inherits, and what is put on it later.
  Object.setPrototypeOf(wrapper, method);
  copyMetadata(method, wrapper);
  // `bind` reads only a function's own length.
  Object.defineProperty(wrapper, 'length', { value: method.length });
  // `util.callbackify` throws for a function that only inherits its name.
  withName(method.name, wrapper);
  if (registryOf(method)) {
    // Below another wrapper it can inherit the rest, which makes hooking an instance cheaper.
    forward(wrapper, method, Object.keys(method));
  } else {
    forward(
      wrapper,
      method,
      Reflect.ownKeys(method).filter((key) => !NOT_FORWARDED.includes(key)),
    );
  }
}

/** Gives the method what others have put on its wrapper, such as a decorator's routes and guards. */
export function handBack(wrapper: Fn, method: Fn): void {
  copyMetadata(wrapper, method);
  for (const key of Reflect.ownKeys(wrapper)) {
    if (NOT_FORWARDED.includes(key) || Object.hasOwn(method, key)) continue;
    const added = Object.getOwnPropertyDescriptor(wrapper, key)!;
    if ('value' in added) Reflect.defineProperty(method, key, added);
  }
}
