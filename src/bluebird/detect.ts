import { isFunction } from '../primitives/values.js';

/** The public methods of a Bluebird promise that we use. */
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
 * Whether the thenable is a Bluebird promise. This checks for Bluebird's methods, because the
 * native entry does not import Bluebird.
 *
 * The methods are read from the prototype, for two reasons. The thenable may be a proxy that
 * returns a function for any key. Or it may have a guard, which would record each read as a
 * possible attempt to configure a builder (see `thenables/guard.ts`).
 */
export function isBluebird(thenable: PromiseLike<unknown>): thenable is BluebirdLike {
  const members: Partial<BluebirdLike> = Object.getPrototypeOf(thenable) ?? {};
  return (
    isFunction(members.isFulfilled) &&
    isFunction(members.isCancelled) &&
    isFunction(members.value) &&
    // Exclude a proxy that binds every function, because we could not use its bound `constructor`
    // as the Bluebird class. Such a proxy is treated as an ordinary thenable.
    thenable.constructor === members.constructor
  );
}
