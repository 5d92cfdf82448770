// Owners that cannot take a wrapper, or a mixin function.
import { isEnumerable, tryGet } from '../primitives/properties.js';
import { describeValue, refuse } from '../primitives/refuse.js';
import type { Key } from '../primitives/values.js';
import type { FoundMethod } from './find-method.js';

export const FROZEN = 'the target is frozen, sealed or read-only';

const MODULE =
  'the exports of an ES module are read-only. Hook a class or an object that it exports, or call what hookify makes of the function';

/** The language's own, or what a compiler makes of its exports or of `import * as`. */
const isModule = (owner: object): boolean =>
  describeValue(owner) === '[object Module]' ||
  tryGet(owner, '__esModule') === true ||
  (Object.hasOwn(owner, 'default') && Object.isExtensible(owner));

export const whyReadOnly = (owner: object): string => (isModule(owner) ? MODULE : FROZEN);

/**
 * To try would store an item that `delete` does not take out again. It may be another window's, so
 * it is told by its prototype, whose members are enumerable as those of a user's class are not.
 */
export function checkNoStorage(request: string, owner: object): void {
  const prototype: object | null = Object.getPrototypeOf(owner);
  const isStorage =
    prototype &&
    isEnumerable(prototype, 'setItem') &&
    isEnumerable(prototype, 'length') &&
    prototype.constructor?.name === 'Storage';
  if (isStorage) {
    refuse(request, 'a Storage turns what is put on it into an item. Use Storage.prototype');
  }
}

function canRedefine(
  { owner, method, ownDescriptor: descriptor, visibleDescriptor: found }: FoundMethod,
  key: Key,
): boolean {
  if (!descriptor) return Object.isExtensible(owner);
  // A module's exports claim to be writable and are not, so the method is assigned to itself.
  return found.configurable || ('value' in found && Reflect.set(owner, key, method));
}

export function checkOwner(request: string, target: object, found: FoundMethod, key: Key): void {
  if (canRedefine(found, key) && !Object.isFrozen(target)) return;
  refuse(request, whyReadOnly(found.owner));
}
