// Support for a target that is an object literal written in the call:
//
//   addHook({ add(n: number) {} }, 'before', 'add', (n) => n.toFixed());
//
// The compiler checks this call in two passes. The first pass skips the literal's methods, so it
// would find no method named 'add' and reject the overload. The placeholders here let any name and
// any hook through the first pass. The second pass knows the real types, and still reports a
// misspelt name or a wrong hook.
import type { Method } from './methods.js';

/**
 * The default for the type parameter `Target` in the overloads of `addHook`. The compiler uses this
 * default in the first pass. `$$placeholder` exists only so that `PlaceholderName` can recognise
 * this type.
 */
export interface PlaceholderTarget {
  [key: PropertyKey]: unknown;
  $$placeholder?: true;
}

/**
 * Any method name in the first pass. In the second pass this type is `never`, so it allows no names
 * beyond those of the target's real methods.
 */
export type PlaceholderName<Target> =
  Required<Target> extends { $$placeholder: true } ? string | symbol : never;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must accept every hook
type PlaceholderMethod = (...args: any) => any;

/**
 * `Fn` if it is a function type, and otherwise a method type that every hook matches. The fallback
 * is for the first pass, in which the method is either not found or not yet known to be a function.
 * Without the fallback, the compiler would reject the return value of this hook:
 *
 *   addHook({ add(n: number) { return n; } }, 'around', 'add', { sync: true }, () => 1);
 */
export type MethodOrPlaceholder<Fn> = [Fn] extends [never]
  ? PlaceholderMethod
  : [Fn] extends [Method]
    ? Fn
    : PlaceholderMethod;
