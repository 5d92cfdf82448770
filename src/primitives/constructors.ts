// Tells constructors from methods. A constructor must not be wrapped, because a wrapper cannot be
// called with `new`. JavaScript does not distinguish an ES5 constructor from a method that is
// written as a `function`, so these checks look at naming and at source code.
import { isBuiltInRoot, ownValueOf } from './properties.js';
import { isObject, isString, sourceOf, type Fn, type Key } from './values.js';

export const CONSTRUCTOR_MESSAGE = 'it is a constructor, not a method';

const isCapitalised = (name: unknown): boolean => isString(name) && /^[A-Z]/.test(name);

/**
 * Whether the function is a class or a built-in constructor. Both have a read-only `prototype`
 * property. Freezing an ordinary function also makes its `prototype` read-only, so a frozen
 * function counts only if its source starts with `class`.
 */
const isClass = (fn: Fn): boolean =>
  Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable === false &&
  (!Object.isFrozen(fn) || sourceOf(fn).startsWith('class'));

/**
 * Returns the prototype that `new fn()` would use, or undefined if there is none. The test for
 * `Symbol.toStringTag` excludes generator functions, which have a `prototype` but are not
 * constructors.
 */
const instancePrototypeOf = (fn: Fn): unknown =>
  Symbol.toStringTag in fn ? undefined : ownValueOf(fn, 'prototype');

/**
 * Whether `fn.prototype` has properties besides `constructor`, or inherits from a class. Either
 * suggests that `fn` is an ES5 constructor.
 */
function hasPopulatedPrototype(fn: Fn): boolean {
  const prototype = instancePrototypeOf(fn);
  if (!isObject(prototype)) return false;
  const parent: object | null = Object.getPrototypeOf(prototype);
  if (parent && !isBuiltInRoot(parent)) return true;
  return Reflect.ownKeys(prototype).some((key) => key !== 'constructor');
}

const CHECKS_FOR_NEW = /this instanceof|new\.target/;
const SETS_UP_THIS = /this\.[\w$]+\s*=[^=]|Object\.\w+\(this/;
const RETURNS_VALUE = /return\b\s*[^\s;}]/;
/** Matches an empty function with a capitalised name, such as `function Base() {}`. */
const EMPTY_CONSTRUCTOR = /^function [A-Z]\w*\s*\(\)\s*{\s*}/;

/** Whether the function's source looks like that of an ES5 constructor. */
function hasConstructorBody(fn: Fn): boolean {
  if (!instancePrototypeOf(fn)) return false;
  const source = sourceOf(fn);
  if (CHECKS_FOR_NEW.test(source) || EMPTY_CONSTRUCTOR.test(source)) return true;
  return SETS_UP_THIS.test(source) && !RETURNS_VALUE.test(source);
}

/**
 * Whether the function is certainly a constructor. Hooking such a function is an error. `key` is
 * the name of the property that holds it.
 */
export const isConstructor = (fn: Fn, key?: Key): boolean =>
  isClass(fn) || (isCapitalised(key) && hasPopulatedPrototype(fn));

/**
 * Whether the function is probably a constructor. This looser test is for code that discovers
 * methods by itself, as when a hook selects its methods with a pattern.
 */
export const seemsConstructor = (fn: Fn, key: Key): boolean =>
  isClass(fn) ||
  hasPopulatedPrototype(fn) ||
  ((isCapitalised(key) || isCapitalised(fn.name)) && hasConstructorBody(fn));
