import type { Resolver } from 'bluebird';
import type { Method, MethodKey, ResultOf } from './methods.js';
import type { Tables, Wrapper } from './wrapper.js';

// A default import would need `esModuleInterop`, and tsup rewrites `import('bluebird')` wrongly.
type Bluebird<Value> = Resolver<Value>['promise'];

/**
 * A hooked method: it returns a Bluebird promise, and has `core` and `$$hooks`.
 * @example
 * const save = User.prototype.save as HookedMethod<User['save']>;
 */
export type HookedMethod<Fn> = Wrapper<Fn, Bluebird<Awaited<ResultOf<Fn>>>>;

/**
 * An object whose named methods are hooked, and so return Bluebird promises.
 * @example
 * const user = new User() as Hooked<User, 'save'>;
 */
export type Hooked<Owner, Name extends MethodKey<Owner>> = {
  [Key in Name]: HookedMethod<NonNullable<Owner[Key]>>;
} & Owner;

/** The type of `hookify`. */
export type Hookify = <Fn extends Method>(fn: Fn, ...tables: Tables) => HookedMethod<Fn>;
