import { isFunction } from '../../primitives/values.js';
import type {
  Constructor,
  Emitter,
  Hookable,
  HookArguments,
  Name,
  PrePost,
  TriggerArguments,
} from './types.js';
import { prefixed, trigger, triggerError, triggerPrefixed, triggerWrap } from './triggers.js';
import { addHandler } from './handlers.js';

/**
 * Extends a class with `hook` and the triggers.
 * @example
 * class Store extends CrispHooksMixin(Map) {}
 */
export function CrispHooksMixin<Base extends Constructor>(
  base: Base,
): Base & Constructor<Hookable> {
  return class CrispHooks extends base {
    hook(name: Name, ...args: HookArguments): this {
      addHandler(this, name, args);
      return this;
    }
    trigger(...args: unknown[]): unknown {
      return trigger(this, args, false);
    }
    triggerSync(...args: unknown[]): unknown {
      return trigger(this, args, true);
    }
    triggerError(...args: unknown[]): unknown {
      return triggerError(this, args, false);
    }
    triggerErrorSync(...args: unknown[]): unknown {
      return triggerError(this, args, true);
    }
    triggerWrap(...args: unknown[]): unknown {
      return triggerWrap(this, args);
    }
  } as Base & Constructor<Hookable>;
}

/** A class with `hook` and the triggers: the base itself if it has them. */
const hookable = (base: Constructor): Constructor<Hookable> =>
  isFunction(base.prototype.triggerWrap) ? (base as Constructor<Hookable>) : CrispHooksMixin(base);

/**
 * Extends a class with `pre`, `post`, `triggerPre` and `triggerPost`, as well as `hook` and the triggers.
 * @example
 * class Store extends CrispPrePostHooksMixin(Map) {}
 */
export function CrispPrePostHooksMixin<Base extends Constructor>(
  base: Base,
): Base & Constructor<Hookable & PrePost> {
  const extended: Constructor<Hookable & PrePost> = class CrispPrePostHooks extends hookable(base) {
    pre(name: string, ...args: HookArguments): this {
      return this.hook(prefixed('pre', name), ...args);
    }
    post(name: string, ...args: HookArguments): this {
      return this.hook(prefixed('post', name), ...args);
    }
    triggerPre(...args: TriggerArguments): Promise<unknown[]> {
      return triggerPrefixed(this, 'pre', args);
    }
    triggerPost(...args: TriggerArguments): Promise<unknown[]> {
      return triggerPrefixed(this, 'post', args);
    }
  };
  return extended as Base & typeof extended;
}

/**
 * Extends a class that has hooks with `on` and `emit`.
 * @example
 * class Bus extends EventEmitterMixin(CrispHooks) {}
 */
export function EventEmitterMixin<Base extends Constructor>(
  base: Base,
): Base & Constructor<Hookable & Emitter> {
  const extended: Constructor<Hookable & Emitter> = class EventEmitter extends hookable(base) {
    on(name: Name, ...args: HookArguments): this {
      return this.hook(name, ...args);
    }
    emit(...args: TriggerArguments): unknown[] {
      return this.triggerSync(...args);
    }
  };
  return extended as Base & typeof extended;
}
