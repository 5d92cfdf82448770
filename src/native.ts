import { createAdders } from './api/add.js';
import { restore, unhook } from './api/remove.js';
import { HookTimeoutError } from './primitives/timeout-error.js';
import type { Method, MethodKey, ResultOf } from './types/methods.js';
import type { Wrapper } from './types/wrapper.js';

export type * from './types/public.js';
export { HookTimeoutError, restore, unhook };

/**
 * A hooked method: it returns a native promise, and has `core` and `$$hooks`.
 * @example
 * const save = User.prototype.save as HookedMethod<User['save']>;
 */
export type HookedMethod<Fn> = Wrapper<Fn, Promise<Awaited<ResultOf<Fn>>>>;

/**
 * An object whose named methods are hooked, and so return native promises.
 * @example
 * const user = new User() as Hooked<User, 'save'>;
 */
export type Hooked<Owner, Name extends MethodKey<Owner>> = {
  [Key in Name]: HookedMethod<NonNullable<Owner[Key]>>;
} & Owner;

const adders = createAdders();

/**
 * Adds a hook that runs before a method. Assign it to a class, a prototype or an object.
 * @example
 * Model.before = before;
 * Model.before('save', validate);
 */
export const before = adders.before;

/**
 * Adds a hook that runs after a method has succeeded, and is given its result.
 * @example
 * Model.after('save', (saved) => audit(saved));
 */
export const after = adders.after;

/**
 * Adds a hook that wraps the method itself. What it returns is the result.
 * @example
 * Model.around('find', (next, id) => cache.get(id) ?? next());
 */
export const around = adders.around;

/**
 * Adds a hook that runs when a call fails. It can replace the error, but not swallow it.
 * @example
 * Model.onError('save', (error) => report(error));
 */
export const onError = adders.onError;

/**
 * Adds a hook without attaching anything to the target. Returns a function that removes it.
 * @example
 * const remove = addHook(Model, 'before', 'save', validate);
 */
export const addHook = adders.addHook;

/**
 * Attaches `before` and `after`, and `around`, `onError` and `unhook` where the name is free.
 * @example
 * init(Model).before('save', validate);
 */
export const init = adders.init;

/**
 * Returns a wrapper with no hooks yet, which returns a native promise.
 * @example
 * Model.prototype.save = hookify(Model.prototype.save);
 */
export const hookify = adders.hookify as <Fn extends Method>(fn: Fn) => HookedMethod<Fn>;

export default {
  before,
  after,
  around,
  onError,
  addHook,
  init,
  hookify,
  unhook,
  restore,
  HookTimeoutError,
};
