// The main entry point. A hooked method returns a Bluebird promise.
import { createHooks } from './api/create-hooks.js';
import { bluebirdAdapter } from './adapters/bluebird.js';
import type { Hookify } from './types/bluebird.js';

export { HookTimeoutError } from './primitives/timeout-error.js';
export type * from './types/bluebird.js';
export type * from './types/public.js';

const hooks = createHooks<Hookify>(bluebirdAdapter);

// An editor shows the doc comment of the export itself, not that of the property it was read from.
// The comments below therefore repeat those of `Hooks` and `Mixins` in `types/api.ts`. Keep the
// copies identical, including their line breaks.

/**
 * Adds a hook that runs before a method. To use this function, assign it to a class, a prototype
 * or an object, and call it as a method.
 * @example
 * Model.before = hooks.before;
 * Model.before('save', validate);
 */
export const before = hooks.before;

/**
 * Adds a hook that runs after a method has succeeded. The hook receives the method's result.
 * @example
 * Model.after('save', (saved) => audit(saved));
 */
export const after = hooks.after;

/**
 * Adds a hook that wraps a method. With the option `outer`, the hook wraps the before and after
 * hooks too. The hook's return value becomes the result.
 * @example
 * Model.around('find', (next, id) => cache.get(id) ?? next());
 */
export const around = hooks.around;

/**
 * Adds a hook that runs when a call fails. The hook can replace the error, but cannot make the
 * call succeed.
 * @example
 * Model.onError('save', (error) => report(error));
 */
export const onError = hooks.onError;

/**
 * Removes a method's hooks, of every kind, that have the given function or name. A matching
 * inherited hook is hidden from this owner and from the objects that inherit from it. The method
 * stays wrapped.
 * @example
 * Model.unhook('save', validate);
 */
export const unhook = hooks.unhook;

/**
 * Adds a hook without attaching the mixin functions to the target. Returns a function that
 * removes the hook.
 * @example
 * const remove = addHook(Model, 'before', 'save', validate);
 */
export const addHook = hooks.addHook;

/**
 * Creates a set of hooks that can be removed together. Clearing the set also restores each method
 * that has no hooks left, unless a hook was ever added to it outside a set.
 * @example
 * const plugin = createHookSet();
 * plugin.addHook(Model, 'before', 'save', validate);
 * plugin.clear();
 */
export const createHookSet = hooks.createHookSet;

/**
 * Attaches `before` and `after` to the target. Also attaches each of `around`, `onError` and
 * `unhook`, unless the target already has a property of that name.
 * @example
 * init(Model).before('save', validate);
 */
export const init = hooks.init;

/**
 * Returns a base class that has the mixin functions, both as static methods and as instance
 * methods. If you pass a class, the result extends that class.
 * @example
 * class Model extends withHooks() {}
 * class Bus extends withHooks(EventEmitter) {}
 */
export const withHooks = hooks.withHooks;

/**
 * Returns a wrapper for a function. The wrapper starts with no hooks, unless you pass a table of
 * before hooks, a table of after hooks, or both.
 * @example
 * Model.prototype.save = hookify(Model.prototype.save);
 */
export const hookify = hooks.hookify;

/**
 * Removes this owner's wrapper with its hooks, and puts back what it replaced. Throws if other code
 * has replaced the wrapper. Does nothing if the owner never hooked the method.
 * @example
 * restore(Model, 'save');
 */
export const restore = hooks.restore;

/**
 * Calls a method with options that apply only to this call.
 * @example
 * await callWith(user, 'save', { skip: 'sendMail', state: { by: admin } });
 */
export const callWith = hooks.callWith;

export default hooks;
