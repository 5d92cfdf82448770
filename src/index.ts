import { createHooks } from './api/create-hooks.js';
import { bluebirdAdapter } from './adapters/bluebird.js';
import type { Hookify } from './types/bluebird.js';

export { HookTimeoutError } from './primitives/timeout-error.js';
export type * from './types/bluebird.js';
export type * from './types/public.js';

const hooks = createHooks<Hookify>(bluebirdAdapter);

// Editors show only a comment that stands on the export itself, so these repeat those of `Hooks`.

/**
 * Adds a hook that runs before a method. Assign it to a class, a prototype or an object.
 * @example
 * Model.before = hooks.before;
 * Model.before('save', validate);
 */
export const before = hooks.before;

/**
 * Adds a hook that runs after a method has succeeded, and is given its result.
 * @example
 * Model.after('save', (saved) => audit(saved));
 */
export const after = hooks.after;

/**
 * Adds a hook that wraps the method itself or, with `outer`, the whole call. What it returns is
 * the result.
 * @example
 * Model.around('find', (next, id) => cache.get(id) ?? next());
 */
export const around = hooks.around;

/**
 * Adds a hook that runs when a call fails. It can replace the error, but not swallow it.
 * @example
 * Model.onError('save', (error) => report(error));
 */
export const onError = hooks.onError;

/**
 * Removes the hooks of every kind that have this function or name, and hides inherited ones from
 * this owner down. The method stays wrapped.
 * @example
 * Model.unhook('save', validate);
 */
export const unhook = hooks.unhook;

/**
 * Adds a hook without attaching anything to the target. Returns a function that removes it.
 * @example
 * const remove = addHook(Model, 'before', 'save', validate);
 */
export const addHook = hooks.addHook;

/**
 * Makes a set of hooks that come off together. A method that only sets have hooked is then as it was.
 * @example
 * const plugin = createHookSet();
 * plugin.addHook(Model, 'before', 'save', validate);
 * plugin.clear();
 */
export const createHookSet = hooks.createHookSet;

/**
 * Attaches `before` and `after`, and `around`, `onError` and `unhook` where the name is free.
 * @example
 * init(Model).before('save', validate);
 */
export const init = hooks.init;

/**
 * Returns a wrapper, with no hooks or with those of two tables.
 * @example
 * Model.prototype.save = hookify(Model.prototype.save);
 */
export const hookify = hooks.hookify;

/**
 * Drops this owner's hooks and puts back what was there. Throws if something else has since
 * replaced the wrapper, and does nothing if the owner never hooked the method.
 * @example
 * restore(Model, 'save');
 */
export const restore = hooks.restore;

/**
 * Calls a method with options that hold for that call alone.
 * @example
 * await callWith(user, 'save', { skip: 'sendMail', state: { by: admin } });
 */
export const callWith = hooks.callWith;

export default hooks;
