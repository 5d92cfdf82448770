import { isThenable } from '../primitives/promises.js';
import { isFunction, type Fn, type Hash } from '../primitives/values.js';
import { isBuilder, PROMISE_METHODS } from './kinds.js';

export interface StandInParts {
  /** Gives the promise that `then`, `catch` and `finally` are called on. */
  start(): Promise<unknown>;
  /** Told before a member is called. */
  onUse?(): void;
  /** Replaces a thenable that a member gives. */
  follow?(thenable: PromiseLike<unknown>): unknown;
}

/** An object that has all the members of the original, which run on the original. */
export function standInFor(original: PromiseLike<unknown>, parts: StandInParts): object {
  function replace(value: unknown): unknown {
    if (value === original) return standIn;
    return parts.follow && isThenable(value) ? parts.follow(value) : value;
  }

  function callMember(member: Fn, receiver: unknown, args: unknown[]): unknown {
    parts.onUse?.();
    return replace(Reflect.apply(member, receiver === standIn ? original : receiver, args));
  }

  // A proxy must report its target's fixed properties as they are, but not inherited ones.
  const isFixed = Reflect.ownKeys(original).some(
    (key) => !Object.getOwnPropertyDescriptor(original, key)!.configurable,
  );
  const standIn: object = new Proxy(isFixed ? Object.create(original) : original, {
    get(_, key) {
      if (PROMISE_METHODS.includes(key)) {
        return (...handlers: never[]) => parts.start()[key as 'then'](...handlers);
      }
      const member = (original as unknown as Hash)[key];
      if (isFunction(member) && key !== 'constructor') {
        return new Proxy(member, { apply: callMember });
      }
      return isBuilder(member) ? replace(member) : member;
    },
    set: (_, key, value) => Reflect.set(original, key, value),
    has: (_, key) => PROMISE_METHODS.includes(key) || key in original,
  });
  return standIn;
}
