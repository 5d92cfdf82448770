// Checks that a wrapper or a mixin function can be defined on an object, and explains why if it
// cannot.
import { isEnumerable, tryGet } from '../primitives/properties.js';
import { describeValue, refuse } from '../primitives/refuse.js';
import type { Key } from '../primitives/values.js';
import type { FoundMethod } from './find-method.js';

export const FROZEN = 'the target is frozen, sealed or read-only';

const MODULE =
  'the exports of an ES module are read-only. Hook a class or an object that it exports, or call what hookify makes of the function';

/**
 * Whether the object is an ES module namespace, or the object that a compiler emits in place of
 * one. For `import * as` of a CommonJS module, that is an extensible object with a `default`
 * property.
 */
const isModule = (owner: object): boolean =>
  describeValue(owner) === '[object Module]' ||
  tryGet(owner, '__esModule') === true ||
  (Object.hasOwn(owner, 'default') && Object.isExtensible(owner));

export const whyReadOnly = (owner: object): string => (isModule(owner) ? MODULE : FROZEN);

/**
 * Throws if the owner is a Web Storage object, such as `localStorage`. Defining a property on one
 * stores an item, which `delete` does not remove again.
 *
 * The object may come from another window, so `instanceof` would not work. A built-in `Storage` has
 * enumerable methods, which distinguishes it from a user's class of the same name.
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
  // A module's exports are reported as writable although they are not. Test by assigning the same
  // value.
  return found.configurable || ('value' in found && Reflect.set(owner, key, method));
}

export function checkOwner(request: string, target: object, found: FoundMethod, key: Key): void {
  if (canRedefine(found, key) && !Object.isFrozen(target)) return;
  refuse(request, whyReadOnly(found.owner));
}
