// The compiler checks a call once before it has typed the methods of an object literal in it. That
// check has to pass with any name and any hook. The second one is exact.
import type { Method } from './methods.js';

/** The default type of a target, which it has until it is inferred. */
export interface PlaceholderTarget {
  [key: PropertyKey]: unknown;
  $$placeholder?: true;
}

export type PlaceholderName<Target> =
  Required<Target> extends { $$placeholder: true } ? string | symbol : never;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- every hook has to fit it
type PlaceholderMethod = (...args: any) => any;

/** Until then, the method is either not found or not known to be a function. */
export type MethodOrPlaceholder<Fn> = [Fn] extends [never]
  ? PlaceholderMethod
  : [Fn] extends [Method]
    ? Fn
    : PlaceholderMethod;
