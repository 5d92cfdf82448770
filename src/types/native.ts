import type { Method, MethodKey } from './methods.js';
import type { MethodStyle } from './options.js';
import type { NativeWrapper, HookifyTables } from './wrapper.js';

/**
 * A hooked method: it returns a native promise, or what its style says, and has `core` and `$$hooks`.
 * @example
 * const save = User.prototype.save as HookedMethod<User['save']>;
 */
export type HookedMethod<Fn, Style extends MethodStyle = 'promise'> = NativeWrapper<Fn, Style>;

/**
 * An object whose named methods are hooked, and so return native promises, or what their style says.
 * @example
 * const user = new User() as Hooked<User, 'save'>;
 * const table = new Table() as Hooked<Table, 'rows', 'asyncIterator'>;
 */
export type Hooked<Owner, Name extends MethodKey<Owner>, Style extends MethodStyle = 'promise'> = {
  [Key in Name]: HookedMethod<NonNullable<Owner[Key]>, Style>;
} & Owner;

/** The type of `hookify`. */
export type Hookify = <Fn extends Method>(fn: Fn, ...tables: HookifyTables) => HookedMethod<Fn>;
