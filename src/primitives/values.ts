/** Any function, as the engine calls it. */
export type Fn = (this: unknown, ...args: unknown[]) => unknown;

export const isFunction = (value: unknown): value is Fn => typeof value === 'function';

export const isString = (value: unknown): value is string => typeof value === 'string';

export const isObject = (value: unknown): value is object => Object(value) === value;

/** Most hooks return nothing, so that is tested first. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  value !== undefined && typeof (value as PromiseLike<unknown> | null)?.then === 'function';

export const ignore = (): void => {};

/** Throws the error for bad input: what was asked, and why it cannot be done. */
export function refuse(request: string, cause: string): never {
  throw new TypeError(`Cannot ${request}: ${cause}.`);
}

/** The entry of a map, which is `initial` on first use. */
export function entryOf<K, V>(
  map: Map<K, V> | WeakMap<K & object, V>,
  key: K,
  initial: NoInfer<V>,
): V {
  const entry = map.get(key as K & object);
  if (!entry) map.set(key as K & object, initial);
  return entry ?? initial;
}
