// An object's method is what reading it gives. Mostly a descriptor holds that, and nothing need be run.
import {
  CHANGEABLE,
  findProperty,
  isBuiltInRoot,
  isPrototype,
  tryGet,
} from '../primitives/properties.js';
import { isFunction, type Key } from '../primitives/values.js';
import { latestWrapperOf } from '../wrapper/accessor.js';
import type { LocatedMethod } from '../wrapper/install.js';

export type FoundMethod = Omit<LocatedMethod['site'], 'key' | 'label'> &
  Pick<LocatedMethod, 'holder' | 'visibleDescriptor'>;

/** The method that a descriptor holds: the owner's, or one that it inherits. */
export function findStoredMethod(owner: object, key: Key): FoundMethod | undefined {
  const property = findProperty(owner, key);
  if (!property) return;
  const { descriptor: visibleDescriptor, holder } = property;
  if (!isFunction(visibleDescriptor.value)) return;
  const ownDescriptor = holder === owner ? visibleDescriptor : undefined;
  return {
    owner,
    holder,
    method: visibleDescriptor.value,
    ownDescriptor,
    visibleDescriptor,
    providedBy: undefined,
  };
}

/** The method that a getter or a proxy gives. A prototype's getter is written for its instances. */
export function findProvidedMethod(
  owner: object,
  key: Key,
  isForInstances = isPrototype(owner),
): FoundMethod | undefined {
  const property = findProperty(owner, key);
  const getter = property?.descriptor.get;
  if (getter && isForInstances) return;
  const before = property?.holder === owner ? property.descriptor : undefined;
  const value = tryGet(owner, key);
  // A hooked getter can be restored even while it throws, for example after its connection has closed.
  const method = isFunction(value) ? value : latestWrapperOf(before?.get);
  if (!method) return;

  const after = Object.getOwnPropertyDescriptor(owner, key);
  const visibleDescriptor = after ?? property?.descriptor ?? CHANGEABLE;
  if (!getter) {
    return {
      owner,
      holder: owner,
      method,
      ownDescriptor: after,
      visibleDescriptor,
      providedBy: 'proxy',
    };
  }
  // A subclass that gets what its parent does simply inherits it, and so follows the parent's hooks.
  if (isFunction(owner) && !after && tryGet(Object.getPrototypeOf(owner), key) === method) {
    const inherited = { writable: !!visibleDescriptor.set, configurable: true };
    return {
      owner,
      holder: property.holder,
      method,
      ownDescriptor: undefined,
      visibleDescriptor: inherited,
    };
  }
  // A lazy getter has changed the property. That is taken back later, unless it is for good.
  const providedBy = visibleDescriptor.get === getter ? 'getter' : 'lazy getter';
  const ownDescriptor = after?.configurable === false ? after : before;
  return { owner, holder: owner, method, ownDescriptor, visibleDescriptor, providedBy };
}

/** `call`, `bind` and the like are no methods of a class. */
const isBuiltInFunctionMethod = (target: object, key: Key): boolean =>
  key in Function.prototype && isBuiltInRoot(findProperty(target, key)?.holder ?? target);

/** A method of a class or else, unless `onProto`, of its prototype. No getter is run if one is held. */
export function findClassMethod(
  target: object,
  key: Key,
  onProto: unknown,
): FoundMethod | undefined {
  const { prototype } = target as { prototype?: object };
  const mayBeStatic = !onProto && !isBuiltInFunctionMethod(target, key);
  return (
    // Asking the engine first spares a walk up a long chain of classes.
    (mayBeStatic && key in target && findStoredMethod(target, key)) ||
    (prototype && findStoredMethod(prototype, key)) ||
    (mayBeStatic && findProvidedMethod(target, key)) ||
    (prototype && findProvidedMethod(prototype, key, true)) ||
    undefined
  );
}
