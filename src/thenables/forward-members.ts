// Forwards the members (properties and methods) of a stand-in to the thenable that it represents.
// This file calls that thenable the original.
import { isEnumerable } from '../primitives/properties.js';
import {
  getOrCreate,
  isFunction,
  isObject,
  type Fn,
  type Hash,
  type Key,
} from '../primitives/values.js';
import { isBuilder, isMethod, PROMISE_METHODS } from './kinds.js';

/** Intercepts the use of the original's members through a stand-in. */
export interface MemberRelay {
  /**
   * Called when a method is called on the stand-in. `perform` calls the original's method. The
   * relay may skip `perform`, and return a result of its own.
   */
  call(perform: () => unknown, args: unknown[], key: Key): unknown;
  /**
   * Returns what the caller gets in place of an object that a method has returned, or in place of a
   * builder that a property holds.
   */
  wrapReturned(returned: object): unknown;
}

/**
 * Returns a function that reads a member of the original for its stand-in. Wrapped members are
 * cached, so that `standIn.where === standIn.where`.
 */
function createMemberReader(
  original: object,
  getStandIn: () => object,
  relay: MemberRelay,
): (key: Key) => unknown {
  const wrappedMethods = new WeakMap<Fn, Fn>();
  const wrappedObjects = new WeakMap<object, unknown>();

  function wrapValue(value: unknown): unknown {
    if (value === original) return getStandIn();
    return isObject(value)
      ? getOrCreate(wrappedObjects, value, () => relay.wrapReturned(value))
      : value;
  }

  const wrapMethod = (method: Fn, key: Key): Fn =>
    new Proxy(method, {
      apply(_, receiver, args) {
        const self = receiver === getStandIn() ? original : receiver;
        return relay.call(() => wrapValue(Reflect.apply(method, self, args)), args, key);
      },
    });

  return (key) => {
    const member = (original as Hash)[key];
    if (isFunction(member)) {
      return getOrCreate(wrappedMethods, member, () =>
        isMethod(member, key) ? wrapMethod(member, key) : member,
      );
    }
    return isBuilder(member) ? wrapValue(member) : member;
  };
}

/**
 * Returns a proxy that has the members of `overrides` and of the original, in that order of
 * precedence. The original's methods run with the original as `this`.
 */
export function createProxy(original: object, relay: MemberRelay, overrides: Hash = {}): object {
  const read = createMemberReader(original, () => standIn, relay);
  // JavaScript restricts what a proxy may return for a non-configurable own property of its target.
  // If the original has such a property, the target is an empty object that inherits from it.
  const hasNonConfigurable = Reflect.ownKeys(original).some(
    (key) => Object.getOwnPropertyDescriptor(original, key)?.configurable === false,
  );
  const standIn: object = new Proxy(hasNonConfigurable ? Object.create(original) : original, {
    get: (_, key) => (Object.hasOwn(overrides, key) ? overrides[key] : read(key)),
    set: (_, key, value) => Reflect.set(original, key, value),
    has: (_, key) => Object.hasOwn(overrides, key) || key in original,
  });
  return standIn;
}

/**
 * Returns a proxy of the original, with its own `then`, `catch` and `finally`. Each of the three
 * calls `start`, and adds its handlers to the promise that `start` returns.
 */
export function createThenableProxy(
  original: object,
  relay: MemberRelay,
  start: () => Promise<unknown>,
): object {
  const overrides: Hash = {};
  for (const key of PROMISE_METHODS as 'then'[]) {
    overrides[key] = (...handlers: never[]) => start()[key](...handlers);
  }
  return createProxy(original, relay, overrides);
}

/**
 * Defines an accessor on `target` for each key, which forwards to the original. This is for a
 * stand-in that is a real promise instead of a proxy.
 */
export function forwardMembers(
  original: object,
  keys: Key[],
  target: object,
  relay: MemberRelay,
): void {
  const read = createMemberReader(original, () => target, relay);
  for (const key of keys) {
    Object.defineProperty(target, key, {
      get: () => read(key),
      set: (value: unknown) => void Reflect.set(original, key, value),
      enumerable: isEnumerable(original, key),
      configurable: true,
    });
  }
}
