import { findProperty, isLanguageRoot } from '../primitives/properties.js';
import { refuse, spell } from '../primitives/refuse.js';
import { isFunction, isKey, isObject, isString, type Key } from '../primitives/values.js';
import { registryAt, registryOf } from '../registry/chain.js';
import type { Location } from '../wrapper/install.js';
import { CONSTRUCTOR, isConstructor } from '../primitives/constructors.js';
import { isPattern, keysMatching } from './patterns.js';

export const FROZEN = 'the target is frozen, sealed or read-only';

function classNameOf(target: object): string {
  const name: unknown = (isFunction(target) ? target : target.constructor)?.name;
  return (isString(name) && name) || 'Object';
}

/** `User#save`, or `User.create` where the owner is the class itself. */
export const labelOf = (target: object, owner: unknown, key: unknown): string =>
  classNameOf(target) + (isFunction(owner) ? '.' : '#') + spell(key);

function hasStaticMethod(target: object, key: Key): boolean {
  // Asking the engine first spares a walk up a long chain of classes.
  if (!(key in target)) return false;
  const property = findProperty(target, key);
  return (
    isFunction(property?.descriptor.value) &&
    !(key in Function.prototype && isLanguageRoot(property.holder))
  );
}

function locateKey(verb: string, target: object, owner: object, key: unknown): Location {
  const label = labelOf(target, owner, key);
  const request = `${verb} ${label}`;
  if (!isKey(key)) refuse(request, 'name the method by a string or a symbol');
  if (key === 'constructor' || key === '__proto__') refuse(request, 'that name is reserved');

  const property = findProperty(owner, key);
  const method: unknown = property?.descriptor.value;
  if (!property || !isFunction(method)) {
    const other = (property ?? findProperty(target, key))?.descriptor;
    if (other && 'get' in other) refuse(request, 'it is an accessor, not a method');
    refuse(
      request,
      `${classNameOf(target)} has no such method. A class field can only be hooked on an instance`,
    );
  }
  if (verb === 'hook' && isConstructor(method, key)) refuse(request, CONSTRUCTOR);
  const { descriptor: found, holder } = property;
  const descriptor = holder === owner ? found : undefined;
  // A module's exports claim to be writable and are not, so the method is assigned to itself.
  const isFree = descriptor
    ? descriptor.configurable || Reflect.set(owner, key, method)
    : Object.isExtensible(owner);
  if (!isFree || Object.isFrozen(target)) refuse(request, FROZEN);

  registryOf(method)?.adopt?.(holder);
  const registry = descriptor && registryAt(method, owner, key);
  return { owner, holder, key, label, method, descriptor, found, registry };
}

function locatePattern(
  verb: string,
  target: object,
  pattern: RegExp,
  onProto: unknown,
): Location[] {
  const owners = [target];
  if (isFunction(target)) {
    if (onProto) owners.pop();
    if (isObject(target.prototype)) owners.push(target.prototype);
  }
  const locations = owners.flatMap((owner) =>
    keysMatching(owner, pattern).map((key) => locateKey(verb, target, owner, key)),
  );
  if (!locations.length) {
    refuse(`${verb} ${pattern}`, `${classNameOf(target)} has no method that matches it`);
  }
  return locations;
}

/** The first of each method: a name and a pattern may both lead to it. */
function distinct(locations: Location[]): Location[] {
  const seen = { static: new Set<Key>(), other: new Set<Key>() };
  return locations.filter(({ owner, key }) => {
    const keys = isFunction(owner) ? seen.static : seen.other;
    const isNew = !keys.has(key);
    keys.add(key);
    return isNew;
  });
}

/** Finds each of the methods named or matched, and changes none. */
export function locate(
  verb: string,
  target: unknown,
  methods: unknown,
  onProto?: unknown,
): Location[] {
  function locateOne(method: unknown): Location[] {
    if (!isObject(target)) {
      refuse(`${verb} ${spell(method)}`, 'there is no target. Call this on a class or an object');
    }
    if (isPattern(method)) return locatePattern(verb, target, method, onProto);
    const isOnPrototype =
      isFunction(target) && (onProto || !isKey(method) || !hasStaticMethod(target, method));
    return [locateKey(verb, target, isOnPrototype ? target.prototype : target, method)];
  }
  const isList = Array.isArray(methods) && methods.length;
  return isList ? distinct([...methods].flatMap(locateOne)) : locateOne(methods);
}
