import { setName } from '../../primitives/properties.js';
import { isFunction } from '../../primitives/values.js';
import { createTable, hasOwnTable } from './hook-table.js';
import { defineMethods, emitterMethods, hookableMethods, prePostMethods } from './methods.js';
import type { Constructor, Emitter, Hookable, PrePost } from './types.js';

/**
 * Returns a subclass of `base` that has `hook` and the trigger methods.
 * @example
 * class Store extends CrispHooksMixin(Map) {}
 */
export function CrispHooksMixin<Base extends Constructor>(
  base: Base,
): Base & Constructor<Hookable> {
  class CrispHooks extends (base as Constructor) {
    constructor(...args: unknown[]) {
      super(...args);
      // If `base` is a crisphooks class, its constructor has already created the hook table. A new
      // table would lose any hooks that the constructor added.
      if (!hasOwnTable(this)) createTable(this);
    }
  }
  defineMethods(CrispHooks.prototype, hookableMethods);
  return setName('CrispHooks', CrispHooks) as Base & Constructor<Hookable>;
}

/** Applies `CrispHooksMixin` to `base`, unless `base` already has the mixin's methods. */
const ensureHookable = (base: Constructor): Constructor =>
  isFunction(base.prototype.triggerWrap) ? base : CrispHooksMixin(base);

/**
 * Returns a subclass of `base` that has `pre`, `post`, `triggerPre` and `triggerPost`, as well as
 * `hook` and the other trigger methods.
 * @example
 * class Store extends CrispPrePostHooksMixin(Map) {}
 */
export function CrispPrePostHooksMixin<Base extends Constructor>(
  base: Base,
): Base & Constructor<Hookable & PrePost> {
  class CrispPrePostHooks extends ensureHookable(base) {}
  defineMethods(CrispPrePostHooks.prototype, prePostMethods);
  return setName('CrispPrePostHooks', CrispPrePostHooks) as Base & Constructor<Hookable & PrePost>;
}

/**
 * Returns a subclass of `base` that has `on` and `emit`, as well as `hook` and the trigger methods.
 * @example
 * class Bus extends EventEmitterMixin(CrispHooks) {}
 */
export function EventEmitterMixin<Base extends Constructor>(
  base: Base,
): Base & Constructor<Hookable & Emitter> {
  class EventEmitter extends ensureHookable(base) {}
  defineMethods(EventEmitter.prototype, emitterMethods);
  return setName('EventEmitter', EventEmitter) as Base & Constructor<Hookable & Emitter>;
}
