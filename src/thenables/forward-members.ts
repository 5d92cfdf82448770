// Passing on the members of a thenable, to the object that is returned in its place.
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

/** What happens between the members of the original and whoever uses them. */
export interface MemberRelay {
  /** Calls a method through `perform`, or answers in its place. */
  call(perform: () => unknown, args: unknown[], key: Key): unknown;
  /** What to pass on for an object that a member has given. */
  replace(returned: object): unknown;
}

/** Reads the original's members for its substitute. A member that is read again is the same. */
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

/** An object that has all the members of the original, which run on it, and some of its own. */
export function createProxy(original: object, relay: MemberRelay, own: Hash = {}): object {
  const read = createMemberReader(original, () => standIn, relay);
  // A proxy must report its target's fixed properties as they are, but not inherited ones.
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

/** A substitute whose `then`, `catch` and `finally` are those of the promise that `start` gives. */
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

/** Gives a real promise these members of the original. */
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
