import { CONSTRUCTOR, isConstructor } from '../primitives/constructors.js';
import { findProperty, peek } from '../primitives/properties.js';
import { refuse, spell } from '../primitives/refuse.js';
import { REALM } from '../primitives/shared-state.js';
import { isFunction, isKey, isObject, isString, type Key } from '../primitives/values.js';
import { registryAt, registryOf } from '../registry/chain.js';
import { inherits } from '../registry/site.js';
import { NOT_SHOWN, type Location } from '../wrapper/install.js';
import { checkNoStorage, checkOwner } from './check-owner.js';
import { givenMethod, heldMethod, methodOfClass, type FoundMethod } from './find-method.js';
import { isPattern, keysMatching } from './patterns.js';

export function classNameOf(target: object): string {
  const name: unknown = (isFunction(target) ? target : target.constructor)?.name;
  return (isString(name) && name) || 'Object';
}

/** `User#save`, or `User.create` where the owner is the class itself. */
export const labelOf = (target: object, owner: unknown, key: unknown): string =>
  classNameOf(target) + (isFunction(owner) ? '.' : '#') + spell(key);

function toLocation(verb: string, target: object, key: Key, found: FoundMethod): Location {
  const { owner, holder, method, descriptor, givenBy } = found;
  const label = labelOf(target, owner, key);
  const request = `${verb} ${label}`;
  // A remote proxy gives a function for any key, and to convert one to text would call the other side.
  if (givenBy && isFunction(peek(method, REALM))) refuse(request, NOT_SHOWN);
  if (verb === 'hook') {
    if (isConstructor(method, key)) refuse(request, CONSTRUCTOR);
    checkNoStorage(request, owner);
  }
  checkOwner(request, target, found, key);

  registryOf(method)?.adopt?.(holder!);
  const registry = inherits(found) ? undefined : registryAt(method, owner, key);
  return { owner, holder, key, label, method, descriptor, found: found.found, givenBy, registry };
}

function locateName(verb: string, target: object, key: unknown, onProto: unknown): Location {
  const owner = isFunction(target) ? target.prototype : target;
  const refuseName: (cause: string) => never = (cause) =>
    refuse(`${verb} ${labelOf(target, owner, key)}`, cause);
  if (!isKey(key)) refuseName('name the method by a string or a symbol');
  if (key === 'constructor' || key === '__proto__') refuseName('that name is reserved');

  const found = isFunction(target)
    ? methodOfClass(target, key, onProto)
    : (heldMethod(target, key) ?? givenMethod(target, key));
  if (found) return toLocation(verb, target, key, found);

  const other = (findProperty(owner, key) ?? findProperty(target, key))?.descriptor;
  if (other && 'get' in other) refuseName('it is an accessor, not a method');
  refuseName(
    `${classNameOf(target)} has no such method. A class field can only be hooked on an instance`,
  );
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
    keysMatching(owner, pattern).map((key) =>
      toLocation(verb, target, key, heldMethod(owner, key)!),
    ),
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
    return [locateName(verb, target, method, onProto)];
  }
  const isList = Array.isArray(methods) && methods.length;
  return isList ? distinct([...methods].flatMap(locateOne)) : locateOne(methods);
}
