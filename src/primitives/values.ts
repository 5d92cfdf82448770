/** Any function. */
export type Fn = (this: unknown, ...args: unknown[]) => unknown;

/** The name of a method. */
export type Key = string | symbol;

/** An object that is used as a dictionary. */
export type Hash = Record<PropertyKey, unknown>;

export const isFunction = (value: unknown): value is Fn => typeof value === 'function';

/**
 * Returns `'AsyncFunction'`, `'GeneratorFunction'` or `'AsyncGeneratorFunction'`, or undefined for
 * a plain function.
 */
export const functionTagOf = (fn: Fn): unknown => (fn as unknown as Hash)[Symbol.toStringTag];

export const isAsyncFunction = (fn: Fn): boolean => functionTagOf(fn) === 'AsyncFunction';

export const isString = (value: unknown): value is string => typeof value === 'string';

export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';

export const isKey = (value: unknown): value is Key => isString(value) || typeof value === 'symbol';

export const isObject = (value: unknown): value is object =>
  (typeof value === 'object' && value !== null) || isFunction(value);

/**
 * Whether the value is an object other than an array or a function. It need not be a plain object.
 */
export const isHash = (value: unknown): value is Hash =>
  isObject(value) && !isFunction(value) && !Array.isArray(value);

export const sourceOf = (fn: Fn): string => Function.prototype.toString.call(fn);

export const ignore = (): void => {};

/**
 * Returns the map's value for the key. If that value is missing or falsy, this stores and returns
 * the result of `create`.
 */
export function getOrCreate<K, V>(
  map: Map<K, V> | WeakMap<K & object, V>,
  key: K,
  create: () => NoInfer<V>,
): V {
  let entry = map.get(key as K & object);
  if (!entry) {
    entry = create();
    map.set(key as K & object, entry);
  }
  return entry;
}

const EMPTY_PROTOTYPE: object = Object.create(null);

/**
 * Creates an object that inherits no keys, so that any string is a safe key, even `__proto__`. V8
 * creates such an object faster than a `Map`, and faster than an object without a prototype.
 */
export const createDictionary = (): Hash => Object.create(EMPTY_PROTOTYPE);
