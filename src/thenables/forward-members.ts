// Forwards the properties and methods of a thenable to its stand-in.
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
   * Handles a method call. `perform` makes the real call, and the relay may return a result without
   * using it.
   */
  call(perform: () => unknown, args: unknown[], key: Key): unknown;
  /** Returns the value that the caller gets in place of an object that a member has returned. */
  replace(returned: object): unknown;
}

/**
 * Returns a function that reads a member of the original for its stand-in. Reading a member twice
 * returns the same object.
 */
function createMemberReader(
  original: object,
  standIn: () => object,
  relay: MemberRelay,
): (key: Key) => unknown {
  const methods = new WeakMap<Fn, Fn>();
  const replacements = new WeakMap<object, unknown>();

  function replace(value: unknown): unknown {
    if (value === original) return standIn();
    return isObject(value) ? getOrCreate(replacements, value, () => relay.replace(value)) : value;
  }

  const relayed = (method: Fn, key: Key): Fn =>
    new Proxy(method, {
      apply(_, receiver, args) {
        const self = receiver === standIn() ? original : receiver;
        return relay.call(() => replace(Reflect.apply(method, self, args)), args, key);
      },
    });

  return (key) => {
    const member = (original as Hash)[key];
    if (isFunction(member)) {
      return getOrCreate(methods, member, () =>
        isMethod(member, key) ? relayed(member, key) : member,
      );
    }
    return isBuilder(member) ? replace(member) : member;
  };
}

/**
 * Returns a proxy with all members of the original, and with the additional members in `own`.
 * Methods run with the original as `this`.
 */
export function createProxy(original: object, relay: MemberRelay, own: Hash = {}): object {
  const read = createMemberReader(original, () => standIn, relay);
  // A proxy may not return another value for a non-configurable property of its target. That rule
  // does not apply to inherited properties, so the target is then an object that inherits from the
  // original.
  const isFixed = Reflect.ownKeys(original).some(
    (key) => Object.getOwnPropertyDescriptor(original, key)?.configurable === false,
  );
  const standIn: object = new Proxy(isFixed ? Object.create(original) : original, {
    get: (_, key) => (Object.hasOwn(own, key) ? own[key] : read(key)),
    set: (_, key, value) => Reflect.set(original, key, value),
    has: (_, key) => Object.hasOwn(own, key) || key in original,
  });
  return standIn;
}

/**
 * Returns a proxy of the original whose `then`, `catch` and `finally` use the promise that `start`
 * returns.
 */
export function createThenableProxy(
  original: object,
  relay: MemberRelay,
  start: () => Promise<unknown>,
): object {
  const own: Hash = {};
  for (const key of PROMISE_METHODS as 'then'[]) {
    own[key] = (...handlers: never[]) => start()[key](...handlers);
  }
  return createProxy(original, relay, own);
}

/** Defines accessors on a real promise that forward these members to the original. */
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
