import { setName } from '../../primitives/properties.js';
import { isFunction } from '../../primitives/values.js';
import { createTable, hasOwnTable } from './hook-table.js';
import { defineMethods, emitterMethods, hookableMethods, prePostMethods } from './methods.js';
import type { Constructor, Emitter, Hookable, PrePost } from './types.js';

/**
 * Extends a class with `hook` and the triggers.
 * @example
 * class Store extends CrispHooksMixin(Map) {}
 */
export function CrispHooksMixin<Base extends Constructor>(
  base: Base,
): Base & Constructor<Hookable> {
  class CrispHooks extends (base as Constructor) {
    constructor(...args: unknown[]) {
      super(...args);
      if (!hasOwnTable(this)) createTable(this);
    }
  }
  defineMethods(CrispHooks.prototype, hookableMethods);
  return setName('CrispHooks', CrispHooks) as Base & Constructor<Hookable>;
}

/** A class with `hook` and the triggers: the base itself if it has them. */
const ensureHookable = (base: Constructor): Constructor =>
  isFunction(base.prototype.triggerWrap) ? base : CrispHooksMixin(base);

/**
 * Extends a class with `pre`, `post`, `triggerPre` and `triggerPost`, as well as `hook` and the triggers.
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
 * Extends a class that has hooks with `on` and `emit`.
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
