// Finds the function that `object[key]` returns. A method is either "stored" in a data property,
// which is the usual case, or "provided" by a getter or a proxy. Finding a provided method runs the
// user's code.
import {
  findProperty,
  isBuiltInRoot,
  isPrototype,
  tryGet,
  WRITABLE_DESCRIPTOR,
} from '../primitives/properties.js';
import { isFunction, type Key } from '../primitives/values.js';
import { latestWrapperOf } from './accessor.js';
import type { LocatedMethod } from './install.js';

/**
 * A method as this file finds it. `locate.ts` adds the key, the label and the registry to make a
 * `LocatedMethod`.
 */
export type FoundMethod = Omit<LocatedMethod['site'], 'key' | 'label'> &
  Pick<LocatedMethod, 'holder' | 'visibleDescriptor'>;

/** Finds a method in a data property, either the owner's own or an inherited one. */
export function findDataPropertyMethod(owner: object, key: Key): FoundMethod | undefined {
  const property = findProperty(owner, key);
  const method: unknown = property?.descriptor.value;
  if (!isFunction(method)) return;
  const { descriptor: visibleDescriptor, holder } = property!;
  const ownDescriptor = holder === owner ? visibleDescriptor : undefined;
  return { owner, holder, method, ownDescriptor, visibleDescriptor };
}

/**
 * Finds a method that a getter or a proxy returns.
 */
function findGetterOrProxyMethod(
  owner: object,
  key: Key,
  ownerIsPrototype = isPrototype(owner),
): FoundMethod | undefined {
  const property = findProperty(owner, key);
  const getter = property?.descriptor.get;
  // Do not run a getter on a prototype, because it expects an instance as `this`.
  if (getter && ownerIsPrototype) return;
  // A lazy getter redefines its property when it is read, so the owner's descriptor is recorded
  // both before and after the read.
  const descriptorBeforeRead = property?.holder === owner ? property.descriptor : undefined;
  const value = tryGet(owner, key);
  // `restore` must find a hooked method even if its getter now throws, for example because a
  // connection has closed. So fall back to the last wrapper that the getter returned.
  const method = isFunction(value) ? value : latestWrapperOf(descriptorBeforeRead?.get);
  if (!method) return;

  const descriptorAfterRead = Object.getOwnPropertyDescriptor(owner, key);
  // A proxy may report no property at all. The property then counts as writable and configurable.
  const visibleDescriptor = descriptorAfterRead ?? property?.descriptor ?? WRITABLE_DESCRIPTOR;
  const found = {
    owner,
    holder: owner,
    method,
    ownDescriptor: descriptorAfterRead,
    visibleDescriptor,
  };
  if (!getter) return { ...found, providedBy: 'proxy' };
  // If a static getter returns the same function for a subclass and its parent, treat the method as
  // inherited. The subclass then runs the parent's hooks.
  if (
    isFunction(owner) &&
    !descriptorAfterRead &&
    tryGet(Object.getPrototypeOf(owner), key) === method
  ) {
    // Leave the getter out of this descriptor, so that the subclass's wrapper is stored as a plain
    // value.
    const plainDescriptor = { writable: !!visibleDescriptor.set, configurable: true };
    return { ...found, holder: property.holder, visibleDescriptor: plainDescriptor };
  }
  const providedBy = visibleDescriptor.get === getter ? 'getter' : 'lazy getter';
  // Choose the descriptor that `restore` will put back. The earlier descriptor brings back a lazy
  // getter, but can only be used while the property is still configurable.
  const ownDescriptor =
    descriptorAfterRead?.configurable === false ? descriptorAfterRead : descriptorBeforeRead;
  return { ...found, ownDescriptor, providedBy };
}

/**
 * Whether `target[key]` is a built-in method that every function inherits, such as `call`.
 * `Model.before('call', fn)` must not mistake that method for a static method of `Model`.
 */
const isBuiltInFunctionMethod = (target: object, key: Key): boolean =>
  key in Function.prototype && isBuiltInRoot(findProperty(target, key)?.holder ?? target);

/**
 * Finds a static method or, failing that, a method of the prototype. `onProto` skips static
 * methods. Data properties are tried first, so that getters run only if necessary.
 */
function findClassMethod(target: object, key: Key, onProto: unknown): FoundMethod | undefined {
  const { prototype } = target as { prototype?: object };
  const mayBeStatic = !onProto && !isBuiltInFunctionMethod(target, key);
  return (
    // `key in target` is only a shortcut. In a long chain of classes, it rules out a static method
    // much faster than `findDataPropertyMethod` does.
    (mayBeStatic && key in target && findDataPropertyMethod(target, key)) ||
    (prototype && findDataPropertyMethod(prototype, key)) ||
    (mayBeStatic && findGetterOrProxyMethod(target, key)) ||
    (prototype && findGetterOrProxyMethod(prototype, key, true)) ||
    undefined
  );
}

/** Finds the method that `key` names on a class or an object. `onProto` skips static methods. */
export const findMethod = (target: object, key: Key, onProto?: unknown): FoundMethod | undefined =>
  isFunction(target)
    ? findClassMethod(target, key, onProto)
    : (findDataPropertyMethod(target, key) ?? findGetterOrProxyMethod(target, key));
