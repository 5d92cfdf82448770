// Putting a wrapper into its owner's property, and taking it out. The owner may be a proxy that does
// something else than it is asked, so what matters is read back.
import { CHANGEABLE, ownValueOf, tryGet, tryOr } from '../primitives/properties.js';
import { isFunction, type Key } from '../primitives/values.js';
import { attachedRegistryOf } from '../registry/chain.js';
import type { Registry } from '../registry/registry.js';
import { accessorFor } from './accessor.js';
import { copyBackToMethod } from './mirror.js';

/** Marks a read that threw. */
const THREW = Symbol();

const define = (owner: object, key: Key, descriptor: PropertyDescriptor): boolean =>
  tryOr(() => Reflect.defineProperty(owner, key, descriptor), false);

/** Whether callers get the wrapper. */
function callersGetWrapper(registry: Registry): boolean {
  const current = tryGet(registry.site.owner!, registry.site.key!);
  // Reading a getter can change the registry's wrapper and method, so these are read afterwards.
  const { wrapper } = registry;
  const { owner, key, method, providedBy } = registry.site;
  if (current === wrapper) return true;
  // Some proxies give a function of their own for each method that they hold: a bound one, say.
  return !providedBy && current !== method && ownValueOf(owner!, key!) === wrapper;
}

/** `found` is the property as the owner saw it. If the wrapper does not show, nothing is changed. */
export function defineWrapper(registry: Registry, visibleDescriptor: PropertyDescriptor): boolean {
  const { wrapper } = registry;
  const { ownDescriptor } = registry.site;
  const [owner, key] = [registry.site.owner!, registry.site.key!];
  const enumerable = ownDescriptor?.enumerable ?? false;
  const configurable = ownDescriptor?.configurable ?? true;
  const writable = visibleDescriptor.writable ?? !!visibleDescriptor.set;
  if (!define(owner, key, { value: wrapper, writable, enumerable, configurable })) return false;
  // MobX's getters throw once their key has been defined.
  if (visibleDescriptor.get && tryOr(() => visibleDescriptor.get!.call(owner), THREW) !== THREW) {
    define(owner, key, accessorFor(registry, visibleDescriptor));
  }
  if (callersGetWrapper(registry)) return true;
  restoreProperty(registry);
  return false;
}

/** Whether nothing has covered or replaced the property that was put there. */
export function isInPlace(registry: Registry): boolean {
  const { wrapper } = registry;
  const { owner, key, providedBy } = registry.site;
  return tryOr(() => {
    const own = Object.getOwnPropertyDescriptor(owner, key!);
    if (own?.get) return attachedRegistryOf(own.get) === registry;
    return (providedBy ? tryGet(owner!, key!) : own?.value) === wrapper;
  }, false);
}

/** Makes sure that a getter or a proxy gives the method again. */
function restoreProvidedMethod(registry: Registry, hadAccessor: boolean): void {
  const { wrapper } = registry;
  const { owner, key, providedBy, ownDescriptor, method } = registry.site;
  const current = tryGet(owner!, key!, THREW);
  // If the getter worked after we hooked it, an error that it throws now is its own. Leave it in place.
  if (providedBy === 'getter' && (hadAccessor || current !== THREW)) {
    // A patch that was taken off has handed the wrapper to the setter.
    if (current === wrapper) tryOr(() => Reflect.set(owner!, key!, method), false);
  } else if (current === wrapper || !isFunction(current)) {
    // Once a key has been defined, Prisma's proxies supply it no more.
    define(owner!, key!, { ...CHANGEABLE, enumerable: ownDescriptor?.enumerable, value: method });
  }
}

/** Puts back the owner's own property, or none, as far as the owner allows. */
export function restoreProperty(registry: Registry): void {
  const { wrapper } = registry;
  const { method, ownDescriptor, providedBy } = registry.site;
  const [owner, key] = [registry.site.owner!, registry.site.key!];
  const hadAccessor = tryOr(() => !!Object.getOwnPropertyDescriptor(owner, key)?.get, false);
  if (ownDescriptor) {
    define(owner, key, ownDescriptor);
    copyBackToMethod(wrapper, method);
  } else {
    tryOr(() => Reflect.deleteProperty(owner, key), false);
  }
  if (providedBy === 'proxy' || providedBy === 'getter') {
    restoreProvidedMethod(registry, hadAccessor);
  }
}
