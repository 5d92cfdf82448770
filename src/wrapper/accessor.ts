// Hooks a method that a getter returns. The getter may return another function at each read, such
// as one that is bound to the current connection. So the getter still runs at each read, and each
// function gets a wrapper of its own. All of these wrappers share one registry.
import { tryOr } from '../primitives/properties.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import { getOrCreate, isFunction, type Fn } from '../primitives/values.js';
import { attachedRegistryOf } from '../registry/chain.js';
import { isCleared } from '../registry/hook-sets/state.js';
import { switchWrapper, type Registry } from '../registry/registry.js';
import { wrap } from './wrap.js';

interface HookedGetter {
  (): unknown;
  /** True after an assignment to the property, which replaces the hooked method. */
  isOverwritten?: boolean;
}

/**
 * Returns the latest wrapper of a getter that `accessorFor` created, unless an assignment has
 * replaced the method.
 */
export const latestWrapperOf = (getter: HookedGetter | undefined): Fn | undefined =>
  getter?.isOverwritten ? undefined : attachedRegistryOf(getter)?.wrapper;

/**
 * Returns the accessor property that replaces the original one. Assignments still reach the
 * original setter.
 */
export function accessorFor(
  registry: Registry,
  { get, set }: PropertyDescriptor,
): PropertyDescriptor {
  const { owner } = registry.site;
  const wrappers = new WeakMap([[registry.site.method, registry.wrapper]]);
  const inheritsFromOwner = (receiver: unknown): boolean =>
    Object.prototype.isPrototypeOf.call(owner, receiver as object);

  /** A subclass gets the hooks only for a function that the getter also returns to the owner. */
  const isOwnersMethod = (method: Fn, receiver: unknown): boolean =>
    wrappers.has(method) ||
    !inheritsFromOwner(receiver) ||
    tryOr(() => get!.call(owner), undefined) === method;

  const read: HookedGetter = function (this: unknown) {
    const method: unknown = get!.call(this);
    if (read.isOverwritten || (isCleared(registry) && !registry.core)) return method;
    if (!isFunction(method) || attachedRegistryOf(method) === registry) return method;
    if (!isOwnersMethod(method, this)) return method;
    const wrapper = getOrCreate(
      wrappers,
      method,
      () => wrap({ ...registry.site, method }, owner, registry).wrapper,
    );
    switchWrapper(registry, wrapper, method);
    return wrapper;
  };
  function assign(this: unknown, value: unknown): void {
    set!.call(this, value);
    read.isOverwritten ||= !inheritsFromOwner(this);
  }
  return { get: Object.defineProperty(read, SHARED_KEY, { value: registry }), set: set && assign };
}
