import type { PromiseAdapter } from '../adapters/adapter.js';
import { setName } from '../primitives/properties.js';
import { HookTimeoutError } from '../primitives/timeout-error.js';
import type { Hooks } from '../types/api.js';
import { KINDS } from '../types/options.js';
import { addHook, createAddHook } from './add.js';
import { callWith } from './call-with.js';
import { createHookSet } from './hook-set.js';
import { hookify } from './hookify.js';
import { attachMixins, withHooks, type MixinFunctions } from './init.js';
import { mixinFunctions } from './patterns.js';
import { restore } from './restore.js';
import { unhook } from './unhook.js';

/**
 * Creates the public functions of the main entry or the native entry. Only the main entry passes an
 * `adapter`, which makes hooked methods return Bluebird promises. `Hookify` is the entry's type for
 * `hookify`.
 */
export function createHooks<Hookify>(adapter?: PromiseAdapter): Hooks<Hookify> {
  // Users attach the mixin functions to a class or an object, as in `Model.before = hooks.before`.
  // Each function works on its `this`.
  const mixins: MixinFunctions = { unhook };
  // The kinds are `before`, `after`, `around` and `onError`.
  for (const kind of KINDS) {
    mixins[kind] = function (methods, ...args) {
      addHook({ adapter }, this, kind, methods, args);
      return this;
    };
  }
  for (const mixin of Object.values(mixins)) mixinFunctions.add(mixin);

  const untyped = {
    ...mixins,
    addHook: setName('addHook', createAddHook({ adapter })),
    createHookSet: () => createHookSet(adapter),
    init: (target: unknown) => attachMixins(mixins, target),
    withHooks: (Base?: new () => object) => withHooks(mixins, Base),
    hookify: (method: unknown, ...tables: unknown[]) => hookify(adapter, method, tables),
    restore,
    callWith,
    HookTimeoutError,
  };
  return untyped as unknown as Hooks<Hookify>;
}
