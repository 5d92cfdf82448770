// The compiler checks a call once before it has typed the methods of an object literal in it. That
// check has to pass with any name and any hook. The second one is exact.
import type { Method } from './methods.js';

/** The default type of a target, which it has until it is inferred. */
export interface Pending {
  [key: PropertyKey]: unknown;
  $$pending?: true;
}

export type PendingName<Target> =
  Required<Target> extends { $$pending: true } ? string | symbol : never;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- every hook has to fit it
type PendingMethod = (...args: any) => any;

/** Until then, the method is either not found or not known to be a function. */
export type OrPending<Fn> = [Fn] extends [never]
  ? PendingMethod
  : [Fn] extends [Method]
    ? Fn
    : PendingMethod;
