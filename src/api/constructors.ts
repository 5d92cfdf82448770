// A wrapper cannot be called with `new`, so a constructor must not be hooked. But the language does
// not tell a method that is written as a function from a constructor. We go by how they are written.
import { isLanguageRoot } from '../primitives/properties.js';
import { isObject, isString, type Fn, type Hash, type Key } from '../primitives/values.js';

export const CONSTRUCTOR = 'it is a constructor, not a method';

const sourceOf = (fn: Fn): string => Function.prototype.toString.call(fn);

const prototypePropertyOf = (fn: Fn): PropertyDescriptor | undefined =>
  Object.getOwnPropertyDescriptor(fn, 'prototype');

const isCapitalised = (name: unknown): boolean => isString(name) && /^[A-Z]/.test(name);

/** The `prototype` of a class or a built-in is read-only. So is that of any frozen function. */
const isClass = (fn: Fn): boolean =>
  prototypePropertyOf(fn)?.writable === false &&
  (!Object.isFrozen(fn) || /^class\b|\[native code]/.test(sourceOf(fn)));

/** Whether its instances would inherit anything. What a generator function's inherit does not count. */
function hasFurnishedPrototype(fn: Fn): boolean {
  const prototype: unknown = prototypePropertyOf(fn)?.value;
  if (!isObject(prototype)) return false;
  const parent: Hash | null = Object.getPrototypeOf(prototype);
  const tag = parent?.[Symbol.toStringTag];
  if (tag === 'Generator' || tag === 'AsyncGenerator') return false;
  const inherits = parent !== null && !isLanguageRoot(parent);
  return inherits || Reflect.ownKeys(prototype).some((key) => key !== 'constructor');
}

const ASKS_FOR_NEW = /\bthis instanceof\b|\bnew\.target\b/;
const SETS_UP_THIS = /\bthis(\.[\w$]+|\[[^\]]*])\s*=[^=]|\bObject\.\w+\(this\b/;
const RETURNS_VALUE = /\breturn\b\s*[^\s;}]/;
const DECLARES_EMPTY_TYPE = /^function\s+[A-Z][\w$]*\s*\(\)\s*{\s*}$/;

function hasConstructorBody(fn: Fn): boolean {
  const source = sourceOf(fn);
  if (!prototypePropertyOf(fn)?.value || !/^function\b\s*[^\s*]/.test(source)) return false;
  if (ASKS_FOR_NEW.test(source) || DECLARES_EMPTY_TYPE.test(source)) return true;
  return SETS_UP_THIS.test(source) && !RETURNS_VALUE.test(source);
}

/** Beyond doubt, so that it is refused even when it is asked for by name. */
export const isConstructor = (fn: Fn, key?: Key): boolean =>
  isClass(fn) || (isCapitalised(key) && hasFurnishedPrototype(fn));

/** Likely enough for a pattern to leave it out. */
export const seemsConstructor = (fn: Fn, key: Key): boolean =>
  isClass(fn) ||
  hasFurnishedPrototype(fn) ||
  ((isCapitalised(key) || isCapitalised(fn.name)) && hasConstructorBody(fn));
