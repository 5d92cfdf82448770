import { isFunction, isObject, isString, refuse } from '../primitives/values.js';
import { registryAt, registryOf } from './chain.js';
import type { Key, Registry, Site } from './registry.js';

export const FROZEN = 'the target is frozen, sealed or read-only';

/** A method that can be hooked. */
export interface Location extends Site {
  owner: object;
  readonly key: Key;
  /** The property as the owner sees it, its own or inherited. */
  readonly found: PropertyDescriptor;
  /** Set if the owner has hooked the method already. */
  readonly registry: Registry | undefined;
}

/** The descriptor of a property, and the nearest object that has it. */
export function findProperty(holder: object | undefined, key: Key): [PropertyDescriptor?, object?] {
  if (!holder) return [];
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return descriptor ? [descriptor, holder] : findProperty(Object.getPrototypeOf(holder), key);
}

function classNameOf(target: object): string {
  const name: unknown = (isFunction(target) ? target : target.constructor)?.name;
  return (isString(name) && name) || 'Object';
}

/** `User#save`, or `User.create` where the owner is the class itself. */
export const labelOf = (target: object, owner: unknown, key: unknown): string =>
  classNameOf(target) + (isFunction(owner) ? '.' : '#') + String(key);

function hasStaticMethod(target: object, key: Key): boolean {
  const [found, holder] = findProperty(target, key);
  // What every function has is told by its holder being a prototype, which holds across realms.
  return (
    isFunction(found?.value) &&
    !(key in Function.prototype && Object.hasOwn(holder!, 'constructor'))
  );
}

function locateOne(verb: string, target: unknown, key: Key, onProto: unknown): Location {
  if (!isObject(target)) {
    refuse(`${verb} ${String(key)}`, 'there is no target. Call this on a class or an object');
  }
  const isClass = isFunction(target) && (onProto || !hasStaticMethod(target, key));
  const owner: object = isClass ? target.prototype : target;
  const label = labelOf(target, owner, key);
  const request = `${verb} ${label}`;
  if (!isString(key) && typeof key !== 'symbol') {
    refuse(request, 'name the method by a string or a symbol');
  }
  if (key === 'constructor' || key === '__proto__') refuse(request, 'that name is reserved');

  const [found, holder] = findProperty(owner, key);
  const method: unknown = found?.value;
  if (!isFunction(method)) {
    refuse(
      request,
      'get' in { ...(found ?? findProperty(target, key)[0]) }
        ? 'it is an accessor, not a method'
        : `${classNameOf(target)} has no such method. A class field can only be hooked on an instance`,
    );
  }
  const descriptor = holder === owner ? found : undefined;
  // A module's exports claim to be writable and are not, so the method is assigned to itself.
  const isFree = descriptor
    ? descriptor.configurable || Reflect.set(owner, key, method)
    : Object.isExtensible(owner);
  if (!isFree || Object.isFrozen(target)) refuse(request, FROZEN);

  registryOf(method)?.adopt?.(holder!);
  const registry = registryAt(method, owner, key);
  return { owner, key, label, method, descriptor, found: found!, registry };
}

/** Finds each of the methods named, and changes none. */
export function locate(
  verb: string,
  target: unknown,
  methods: unknown,
  onProto?: unknown,
): Location[] {
  const keys = Array.isArray(methods) && methods.length ? [...new Set(methods)] : [methods];
  return keys.map((key) => locateOne(verb, target, key, onProto));
}
