// The public types that are specific to the main entry point. `native.ts` has their counterparts.
import type { Resolver } from 'bluebird';
import type { Method, MethodKey, ResultOf } from './methods.js';
import type { MethodStyle } from './options.js';
import type { HookifyTables, Wrapper } from './wrapper.js';

// This is Bluebird's promise type, reached through a named export. A default import would force
// users to enable `esModuleInterop`, and tsup rewrites `import('bluebird')` incorrectly.
type Bluebird<Value> = Resolver<Value>['promise'];

/**
 * The type of a hooked method. It returns a Bluebird promise, unless `Style` specifies otherwise.
 * It also has the properties `core` and `$$hooks`.
 * @example
 * const save = User.prototype.save as HookedMethod<User['save']>;
 */
export type HookedMethod<Fn, Style extends MethodStyle = 'promise'> = Wrapper<
  Fn,
  Style,
  Bluebird<Awaited<ResultOf<Fn>>>
>;

/**
 * The type of an object with hooked methods. `Name` is the union of their names. These methods
 * return Bluebird promises, unless `Style` specifies otherwise.
 * @example
 * const user = new User() as Hooked<User, 'save'>;
 * const table = new Table() as Hooked<Table, 'rows', 'asyncIterator'>;
 */
export type Hooked<Owner, Name extends MethodKey<Owner>, Style extends MethodStyle = 'promise'> = {
  [Key in Name]: HookedMethod<NonNullable<Owner[Key]>, Style>;
} & Owner;

/** The type of `hookify`. */
export type Hookify = <Fn extends Method>(fn: Fn, ...tables: HookifyTables) => HookedMethod<Fn>;
