// Puts a wrapper into its owner's property, and takes it out again. The owner may be a proxy that
// throws, or that silently ignores a change. So these functions catch errors and read the result
// back.
import { ownValueOf, tryGet, tryOr, WRITABLE_DESCRIPTOR } from '../primitives/properties.js';
import { isFunction } from '../primitives/values.js';
import { attachedRegistryOf } from '../registry/chain.js';
import type { Registry } from '../registry/registry.js';
import type { MethodSite } from '../registry/site.js';
import { hookedAccessorFor } from './accessor.js';
import { copyBackToMethod } from './mirror.js';

/** Marks a read that threw. */
const THREW = Symbol();

const define = ({ owner, key }: MethodSite, descriptor: PropertyDescriptor): boolean =>
  tryOr(() => Reflect.defineProperty(owner!, key!, descriptor), false);

/** Reads the property as a caller would. Returns `THREW` if the read throws. */
const readProperty = ({ owner, key }: MethodSite): unknown => tryGet(owner!, key!, THREW);

/**
 * Replaces the method with the wrapper. `visible` is the method's descriptor, whether the owner's
 * own or inherited. If reading the property does not then lead to the wrapper, this undoes the
 * change and returns false.
 */
export function defineWrapper(registry: Registry, visible: PropertyDescriptor): boolean {
  const { site, wrapper } = registry;
  const enumerable = site.ownDescriptor?.enumerable ?? false;
  const configurable = site.ownDescriptor?.configurable ?? true;
  const writable = visible.writable ?? !!visible.set;
  if (!define(site, { value: wrapper, writable, enumerable, configurable })) return false;
  // If the method came from a getter that still works, switch to a hooked getter (`accessor.ts`).
  // MobX's getters throw once their property has been redefined, so the plain value stays there.
  if (visible.get && tryOr(() => visible.get!.call(site.owner), THREW) !== THREW) {
    define(site, hookedAccessorFor(registry, visible));
  }
  if (readLeadsToWrapper(registry)) return true;
  restoreProperty(registry);
  return false;
}

/** Whether a call of `owner[key]` will reach the wrapper. */
function readLeadsToWrapper(registry: Registry): boolean {
  const { site } = registry;
  const current = readProperty(site);
  // Read `registry.wrapper` after the property, because a hooked getter may switch the wrapper.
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
  const hadHookedGetter = tryOr(() => Object.getOwnPropertyDescriptor(owner, key!)?.get);
  if (ownDescriptor) {
    define(site, ownDescriptor);
    copyBackToMethod(wrapper, method);
  } else {
    tryOr(() => Reflect.deleteProperty(owner!, key!));
  }
  if (providedBy !== 'proxy' && providedBy !== 'getter') return;

  // The getter or the proxy should provide the method again. Check that it does, and repair the
  // property otherwise.
  const current = readProperty(site);
  // Keep a getter that survived our redefinition of the property. `hadHookedGetter` is proof of
  // that even if the read throws, because `defineWrapper` only hooks a getter that still works.
  if (providedBy === 'getter' && (hadHookedGetter || current !== THREW)) {
    // When a test library restores a spy, it may pass our wrapper to the setter, and the getter
    // then returns that wrapper. Undo this by assigning the original method.
    if (current === wrapper) tryOr(() => Reflect.set(owner!, key!, method));
  } else if (current === wrapper || !isFunction(current)) {
    // Our redefinition has broken the getter or the proxy, so store the method as a plain value.
    // For example, Prisma's proxies stop providing a method once its property has been defined.
    define(site, { ...WRITABLE_DESCRIPTOR, enumerable: ownDescriptor?.enumerable, value: method });
  }
}
