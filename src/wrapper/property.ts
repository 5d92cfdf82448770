// Putting a wrapper into its owner's property, and taking it out. The owner may be a proxy that does
// something else than it is asked, so what matters is read back.
import { CHANGEABLE, ownValueOf, peek, THROWS, tryReading } from '../primitives/properties.js';
import { isFunction, type Hash, type Key } from '../primitives/values.js';
import { carriedRegistry } from '../registry/chain.js';
import type { Registry } from '../registry/registry.js';
import { accessorFor } from './accessor.js';
import { handBack } from './mirror.js';

/** A proxy may refuse by a throw, which is no reason to leave a change half made. */
function attempt(change: () => boolean): boolean {
  try {
    return change();
  } catch {
    return false;
  }
}

const define = (owner: object, key: Key, descriptor: PropertyDescriptor): boolean =>
  attempt(() => Reflect.defineProperty(owner, key, descriptor));

/** Whether callers get the wrapper. */
function isShown(registry: Registry): boolean {
  const shown = peek(registry.owner!, registry.key!);
  // Reading a getter can change the registry's wrapper and method, so these are read afterwards.
  const { owner, key, method, givenBy, wrapper } = registry;
  if (shown === wrapper) return true;
  // Some proxies give a function of their own for each method that they hold: a bound one, say.
  return !givenBy && shown !== method && ownValueOf(owner!, key!) === wrapper;
}

/** `found` is the property as the owner saw it. If the wrapper does not show, nothing is changed. */
export function put(registry: Registry, found: PropertyDescriptor): boolean {
  const { descriptor, wrapper } = registry;
  const [owner, key] = [registry.owner!, registry.key!];
  const enumerable = descriptor?.enumerable ?? false;
  const configurable = descriptor?.configurable ?? true;
  const writable = found.writable ?? !!found.set;
  if (!define(owner, key, { value: wrapper, writable, enumerable, configurable })) return false;
  // MobX's getters throw once their key has been defined.
  if (found.get && tryReading(() => found.get!.call(owner)) !== THROWS) {
    define(owner, key, accessorFor(registry, found));
  }
  if (isShown(registry)) return true;
  putBack(registry);
  return false;
}

/** Whether nothing has covered or replaced the property that was put there. */
export function isInPlace(registry: Registry): boolean {
  const { owner, key, givenBy, wrapper } = registry;
  return attempt(() => {
    const own = Object.getOwnPropertyDescriptor(owner, key!);
    if (own?.get) return carriedRegistry(own.get) === registry;
    return (givenBy ? peek(owner!, key!) : own?.value) === wrapper;
  });
}

/** Makes sure that a getter or a proxy gives the method again. */
function reinstate(registry: Registry, hadAccessor: boolean): void {
  const { owner, key, givenBy, descriptor, wrapper, method } = registry;
  const shown = tryReading(() => (owner as Hash)[key!]);
  // If the getter worked after we hooked it, an error that it throws now is its own. Leave it in place.
  if (givenBy === 'getter' && (hadAccessor || shown !== THROWS)) {
    // A patch that was taken off has handed the wrapper to the setter.
    if (shown === wrapper) attempt(() => Reflect.set(owner!, key!, method));
  } else if (shown === wrapper || !isFunction(shown)) {
    // Once a key has been defined, Prisma's proxies supply it no more.
    define(owner!, key!, { ...CHANGEABLE, enumerable: descriptor?.enumerable, value: method });
  }
}

/** Puts back the owner's own property, or none, as far as the owner allows. */
export function putBack(registry: Registry): void {
  const { wrapper, method, descriptor, givenBy } = registry;
  const [owner, key] = [registry.owner!, registry.key!];
  const hadAccessor = attempt(() => !!Object.getOwnPropertyDescriptor(owner, key)?.get);
  if (descriptor) {
    define(owner, key, descriptor);
    handBack(wrapper, method);
  } else {
    attempt(() => Reflect.deleteProperty(owner, key));
  }
  if (givenBy === 'proxy' || givenBy === 'getter') reinstate(registry, hadAccessor);
}
