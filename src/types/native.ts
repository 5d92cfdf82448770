import type { Method, MethodKey } from './methods.js';
import type { NativeWrapper, Tables } from './wrapper.js';

/**
 * A hooked method: it returns a native promise, and has `core` and `$$hooks`.
 * @example
 * const save = User.prototype.save as HookedMethod<User['save']>;
 */
export type HookedMethod<Fn> = NativeWrapper<Fn>;

/**
 * An object whose named methods are hooked, and so return native promises.
 * @example
 * const user = new User() as Hooked<User, 'save'>;
 */
export type Hooked<Owner, Name extends MethodKey<Owner>> = {
  [Key in Name]: HookedMethod<NonNullable<Owner[Key]>>;
} & Owner;

/** The type of `hookify`. */
export type Hookify = <Fn extends Method>(fn: Fn, ...tables: Tables) => HookedMethod<Fn>;
