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
 * The methods are read from the prototype. Reading them from the thenable would be unreliable if it
 * is a proxy, and would count as configuring a builder if it is guarded (see `thenables/guard.ts`).
 * A proxy that binds its functions has a different `constructor`, and is treated as an ordinary
 * thenable.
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
