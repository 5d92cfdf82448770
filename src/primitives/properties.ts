import { isFunction, type Hash, type Key } from './values.js';

export interface Property {
  readonly descriptor: PropertyDescriptor;
  /** The nearest object on the prototype chain that has the property. */
  readonly holder: object;
}

/** The descriptor flags of a property that can be reassigned, redefined and deleted. */
export const WRITABLE_DESCRIPTOR: PropertyDescriptor = { writable: true, configurable: true };

export function findProperty(target: object | undefined, key: Key): Property | undefined {
  for (let holder = target; holder; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return { descriptor, holder };
  }
}

/**
 * Returns the result of `action`, or `fallback` if it throws. Any access to a user's object can
 * throw, because the object may be a proxy or have getters.
 */
export function tryOr<Result, Fallback = undefined>(
  action: () => Result,
  fallback?: Fallback,
): Result | Fallback {
  try {
    return action();
  } catch {
    return fallback as Fallback;
  }
}

/** Returns `target[key]`, or `fallback` if reading the property throws. */
export const tryGet = (target: object, key: Key, fallback?: unknown): unknown =>
  tryOr(() => (target as Hash)[key], fallback);

export const ownValueOf = (owner: object, key: Key): unknown =>
  Object.getOwnPropertyDescriptor(owner, key)?.value;

export const isEnumerable = (holder: object, key: Key): boolean =>
  Object.prototype.propertyIsEnumerable.call(holder, key);

/** Whether the object is the `prototype` of a class, judging by its own `constructor`. */
export const isPrototype = (holder: object): boolean =>
  (ownValueOf(holder, 'constructor') as Hash | undefined)?.prototype === holder;

/**
 * Whether the object is the `Object.prototype` or `Function.prototype` of any realm. Each realm has
 * its own copies, so `===` would not work. Instead, `Object.prototype` is recognised by its own
 * `isPrototypeOf`, and `Function.prototype` by its own `constructor`.
 */
export const isBuiltInRoot = (holder: object): boolean =>
  Object.hasOwn(holder, isFunction(holder) ? 'constructor' : 'isPrototypeOf');

export function isPlainObject(object: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(object);
  return !prototype || isBuiltInRoot(prototype);
}

/**
 * Lists an object's own and inherited properties. It skips `Object.prototype` and
 * `Function.prototype`, and the keys `constructor` and `__proto__`.
 */
export function* allPropertiesOf(target: object): Generator<[Key, PropertyDescriptor | undefined]> {
  const seen = new Set<Key>(['constructor', '__proto__']);
  for (let holder = target; holder; holder = Object.getPrototypeOf(holder)) {
    if (isBuiltInRoot(holder)) return;
    for (const key of Reflect.ownKeys(holder)) {
      if (!seen.has(key)) yield [key, findProperty(holder, key)?.descriptor];
      seen.add(key);
    }
  }
}

/** Lists the keys of an object's own and inherited methods. Getters are not run. */
export function* methodKeysOf(target: object): Generator<Key> {
  for (const [key, descriptor] of allPropertiesOf(target)) {
    if (isFunction(descriptor?.value)) yield key;
  }
}

/**
 * Sets a function's `name`. Use this where users see the name, because a bundler may rename the
 * function.
 */
export const setName = <Fn extends object>(name: string, fn: Fn): Fn =>
  Object.defineProperty(fn, 'name', { value: name });
