// Checks that a wrapper, or a mixin function such as `before`, can be defined on an object. If it
// cannot, the error explains why.
import { isEnumerable, tryGet } from '../primitives/properties.js';
import { describeValue, refuse } from '../primitives/refuse.js';
import type { Key } from '../primitives/values.js';
import type { FoundMethod } from '../wrapper/find-method.js';

export const FROZEN_MESSAGE = 'the target is frozen, sealed or read-only';

const MODULE_MESSAGE =
  'the exports of an ES module are read-only. Hook a class or an object that it exports, or call what hookify makes of the function';

/**
 * Whether the object seems to be an ES module namespace, or a compiler's imitation of one. The last
 * test matches the object that compilers create for `import * as` of a CommonJS module.
 */
const isModule = (owner: object): boolean =>
  describeValue(owner) === '[object Module]' ||
  tryGet(owner, '__esModule') === true ||
  (Object.hasOwn(owner, 'default') && Object.isExtensible(owner));

export const whyReadOnly = (owner: object): string =>
  isModule(owner) ? MODULE_MESSAGE : FROZEN_MESSAGE;

/**
 * Throws if the owner is a Web Storage object, such as `localStorage`. Defining a property on such
 * an object stores an item instead, and `delete` does not remove that item.
 */
export function checkNotWebStorage(request: string, owner: object): void {
  const prototype: object | null = Object.getPrototypeOf(owner);
  // `instanceof` would miss an object from another window, so compare the class's name. Enumerable
  // methods tell the built-in `Storage` from a user's class of the same name.
  const isStorage =
    prototype &&
    isEnumerable(prototype, 'setItem') &&
    isEnumerable(prototype, 'length') &&
    prototype.constructor?.name === 'Storage';
  if (isStorage) {
    refuse(request, 'a Storage turns what is put on it into an item. Use Storage.prototype');
  }
}

/** Whether a wrapper can be stored in the owner's own property `key`. */
function canRedefine(
  { owner, method, ownDescriptor, visibleDescriptor }: FoundMethod,
  key: Key,
): boolean {
  if (!ownDescriptor) return Object.isExtensible(owner);
  // A non-configurable property can be replaced only if it is writable. A module's read-only
  // exports report `writable: true`, so test by assigning the value that the property already has.
  return (
    visibleDescriptor.configurable ||
    ('value' in visibleDescriptor && Reflect.set(owner, key, method))
  );
}

/**
 * Throws if the method cannot be replaced, or if `target` is frozen. `target` is the object that
 * the user passed, so it can be a class whose prototype is the owner.
 */
export function checkReplaceable(
  request: string,
  target: object,
  found: FoundMethod,
  key: Key,
): void {
  if (canRedefine(found, key) && !Object.isFrozen(target)) return;
  refuse(request, whyReadOnly(found.owner));
}
