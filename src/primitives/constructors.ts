// A constructor is no method: a wrapper cannot be called with `new`, and to a stand-in it is data. But
// the language does not tell it from a method that is written as a function. We go by how they are written.
import { isBuiltInRoot, ownValueOf } from './properties.js';
import { isObject, isString, sourceOf, type Fn, type Key } from './values.js';

export const IS_A_CONSTRUCTOR = 'it is a constructor, not a method';

const isCapitalised = (name: unknown): boolean => isString(name) && /^[A-Z]/.test(name);

/** The `prototype` of a class or a built-in is read-only. So is that of any frozen function. */
const isClass = (fn: Fn): boolean =>
  Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable === false &&
  (!Object.isFrozen(fn) || sourceOf(fn).startsWith('class'));

/** What `new` would give its instances. A generator function, which has a tag, makes none. */
const instancePrototypeOf = (fn: Fn): unknown =>
  Symbol.toStringTag in fn ? undefined : ownValueOf(fn, 'prototype');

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
const DECLARES_EMPTY_TYPE = /^function [A-Z]\w*\s*\(\)\s*{\s*}/;

function hasConstructorBody(fn: Fn): boolean {
  if (!instancePrototypeOf(fn)) return false;
  const source = sourceOf(fn);
  if (CHECKS_FOR_NEW.test(source) || DECLARES_EMPTY_TYPE.test(source)) return true;
  return SETS_UP_THIS.test(source) && !RETURNS_VALUE.test(source);
}

/** Beyond doubt, so that it is refused even when it is asked for by name. */
export const isConstructor = (fn: Fn, key?: Key): boolean =>
  isClass(fn) || (isCapitalised(key) && hasPopulatedPrototype(fn));

/** Likely enough for a pattern to leave it out, and for a stand-in to give it as it is. */
export const seemsConstructor = (fn: Fn, key: Key): boolean =>
  isClass(fn) ||
  hasPopulatedPrototype(fn) ||
  ((isCapitalised(key) || isCapitalised(fn.name)) && hasConstructorBody(fn));
