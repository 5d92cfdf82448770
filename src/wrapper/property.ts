// Puts a wrapper into its owner's property, and takes it out again. The owner may be a proxy that
// throws, or that silently ignores a change. So these functions catch errors and read the result
// back.
import { CHANGEABLE, ownValueOf, tryGet, tryOr } from '../primitives/properties.js';
import { isFunction } from '../primitives/values.js';
import { attachedRegistryOf } from '../registry/chain.js';
import type { Registry } from '../registry/registry.js';
import type { MethodSite } from '../registry/site.js';
import { accessorFor } from './accessor.js';
import { copyBackToMethod } from './mirror.js';

/** Marks a read that threw. */
const THREW = Symbol();

const define = ({ owner, key }: MethodSite, descriptor: PropertyDescriptor): boolean =>
  tryOr(() => Reflect.defineProperty(owner!, key!, descriptor), false);

/** Returns what a caller gets now when it reads the property. */
const readProperty = ({ owner, key }: MethodSite): unknown => tryGet(owner!, key!, THREW);

/**
 * Replaces the method with the wrapper. `visible` is the descriptor that the owner had or
 * inherited. Returns false, and changes nothing, if callers would not get the wrapper.
 */
export function defineWrapper(registry: Registry, visible: PropertyDescriptor): boolean {
  const { site, wrapper } = registry;
  const enumerable = site.ownDescriptor?.enumerable ?? false;
  const configurable = site.ownDescriptor?.configurable ?? true;
  const writable = visible.writable ?? !!visible.set;
  if (!define(site, { value: wrapper, writable, enumerable, configurable })) return false;
  // A getter is kept, and hooked, only if it still works. MobX's getters throw once their property
  // has been redefined.
  if (visible.get && tryOr(() => visible.get!.call(site.owner), THREW) !== THREW) {
    define(site, accessorFor(registry, visible));
  }
  if (callersGetWrapper(registry)) return true;
  restoreProperty(registry);
  return false;
}

function callersGetWrapper(registry: Registry): boolean {
  const { site } = registry;
  const current = readProperty(site);
  // A hooked getter may have changed `registry.wrapper` during that read, so compare only now.
  if (current === registry.wrapper) return true;
  // Some proxies store the wrapper but return another function that calls it, such as a bound one.
  return (
    !site.providedBy &&
    current !== site.method &&
    ownValueOf(site.owner!, site.key!) === registry.wrapper
  );
}

/** Whether the property still holds the wrapper, and has not been patched or overwritten. */
export function isInPlace(registry: Registry): boolean {
  const { site, wrapper } = registry;
  return tryOr(() => {
    const own = Object.getOwnPropertyDescriptor(site.owner, site.key!);
    if (own?.get) return attachedRegistryOf(own.get) === registry;
    return (site.providedBy ? readProperty(site) : own?.value) === wrapper;
  }, false);
}

/** Restores the owner's own property, or deletes the wrapper if the method was inherited. */
export function restoreProperty({ site, wrapper }: Registry): void {
  const { owner, key, method, ownDescriptor, providedBy } = site;
  const wasHookedAsGetter = tryOr(
    () => Object.getOwnPropertyDescriptor(owner, key!)?.get,
    undefined,
  );
  if (ownDescriptor) {
    define(site, ownDescriptor);
    copyBackToMethod(wrapper, method);
  } else {
    tryOr(() => Reflect.deleteProperty(owner!, key!), false);
  }
  if (providedBy !== 'proxy' && providedBy !== 'getter') return;

  // Check that the getter or the proxy returns the method again.
  const current = readProperty(site);
  // Keep the getter if it works. Also keep it if it was hooked as a getter, because an error that
  // it throws is then its own. Otherwise our redefinition has broken it, so store the method as a
  // value.
  if (providedBy === 'getter' && (wasHookedAsGetter || current !== THREW)) {
    // Restoring a spy can assign our wrapper through the setter. Assign the method in its place.
    if (current === wrapper) tryOr(() => Reflect.set(owner!, key!, method), false);
  } else if (current === wrapper || !isFunction(current)) {
    // Prisma's proxies stop providing a method once its property has been defined.
    define(site, { ...CHANGEABLE, enumerable: ownDescriptor?.enumerable, value: method });
  }
}
