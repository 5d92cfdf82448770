import { isFunction } from '../primitives/values.js';

export interface BluebirdLike extends Promise<unknown> {
  cancel(): void;
  isCancelled(): boolean;
  isFulfilled(): boolean;
  isPending(): boolean;
  isRejected(): boolean;
  reason(): unknown;
  reflect(): Promise<unknown>;
  suppressUnhandledRejections(): void;
  value(): unknown;
}

/**
 * Told by its members, since only the main entry loads Bluebird. They are read on the prototype: a
 * builder may be a proxy that gives any member, and to read one on a guarded promise configures that.
 * A proxy that binds its functions has hidden the constructor, and counts as any other thenable.
 */
export function isBluebird(thenable: PromiseLike<unknown>): thenable is BluebirdLike {
  const members: Partial<BluebirdLike> = Object.getPrototypeOf(thenable) ?? {};
  return (
    isFunction(members.isFulfilled) &&
    isFunction(members.isCancelled) &&
    isFunction(members.value) &&
    thenable.constructor === members.constructor
  );
}
