// Hooks a method that a getter returns. The getter may return a different function at each read,
// such as a function that is bound to the current connection. So we replace it with a "hooked
// getter", which calls the original getter at each read and returns a wrapper for the result. Each
// function gets a wrapper of its own, and all of these wrappers share one registry.
import { tryOr } from '../primitives/properties.js';
import { SHARED_KEY } from '../primitives/shared-state.js';
import { getOrCreate, isFunction, type Fn } from '../primitives/values.js';
import { attachedRegistryOf } from '../registry/chain.js';
import { isCleared } from '../registry/hook-sets/state.js';
import { switchWrapper, type Registry } from '../registry/registry.js';
import { wrap } from './wrap.js';

interface HookedGetter {
  (): unknown;
  /** True once the user has assigned to the owner's property. Reads then return no wrapper. */
  isOverwritten?: boolean;
}

/**
 * Returns the wrapper that a hooked getter used most recently. Returns undefined for any other
 * getter, or if an assignment has replaced the method.
 */
export const latestWrapperOf = (getter: HookedGetter | undefined): Fn | undefined =>
  getter?.isOverwritten ? undefined : attachedRegistryOf(getter)?.wrapper;

/**
 * Returns the descriptor of a hooked getter for the original `get`. Assignments still reach the
 * original `set`.
 */
export function hookedAccessorFor(
  registry: Registry,
  { get, set }: PropertyDescriptor,
): PropertyDescriptor {
  const { owner } = registry.site;
  const wrappers = new WeakMap([[registry.site.method, registry.wrapper]]);
  const inheritsFromOwner = (receiver: unknown): boolean =>
    Object.prototype.isPrototypeOf.call(owner, receiver as object);

  /**
   * Whether to hook a function that the getter has returned to `receiver`. If a subclass gets a
   * different function than the owner does, that function counts as an override and is not hooked.
   */
  const shouldHook = (method: Fn, receiver: unknown): boolean =>
    wrappers.has(method) ||
    !inheritsFromOwner(receiver) ||
    tryOr(() => get!.call(owner)) === method;

  const read: HookedGetter = function (this: unknown) {
    const method: unknown = get!.call(this);
    // No wrapper is needed if the user has overwritten the method, or if the registry is cleared
    // and has no assigned `core` to run.
    if (read.isOverwritten || (isCleared(registry) && !registry.core)) return method;
    if (!isFunction(method) || attachedRegistryOf(method) === registry) return method;
    if (!shouldHook(method, this)) return method;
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
    // An assignment to a subclass does not replace the owner's method.
    read.isOverwritten ||= !inheritsFromOwner(this);
  }
  return { get: Object.defineProperty(read, SHARED_KEY, { value: registry }), set: set && assign };
}
