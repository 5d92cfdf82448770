// The public types that are specific to the native entry point. `bluebird.ts` has their
// counterparts.
import type { Method, MethodKey } from './methods.js';
import type { MethodStyle } from './options.js';
import type { NativeWrapper, HookifyTables } from './wrapper.js';

/**
 * The type of a hooked method. It returns a native promise, unless `Style` specifies otherwise. It
 * also has the properties `core` and `$$hooks`.
 * @example
 * const save = User.prototype.save as HookedMethod<User['save']>;
 */
export type HookedMethod<Fn, Style extends MethodStyle = 'promise'> = NativeWrapper<Fn, Style>;

/**
 * The type of an object with hooked methods. `Name` is the union of their names. These methods
 * return native promises, unless `Style` specifies otherwise.
 * @example
 * const user = new User() as Hooked<User, 'save'>;
 * const table = new Table() as Hooked<Table, 'rows', 'asyncIterator'>;
 */
export type Hooked<Owner, Name extends MethodKey<Owner>, Style extends MethodStyle = 'promise'> = {
  [Key in Name]: HookedMethod<NonNullable<Owner[Key]>, Style>;
} & Owner;

/** The type of `hookify`. */
export type Hookify = <Fn extends Method>(fn: Fn, ...tables: HookifyTables) => HookedMethod<Fn>;
