import { isFunction, isObject, isString, refuse } from '../values.js';
import type {
  Constructor,
  Emitter,
  Hookable,
  HookArguments,
  Name,
  PrePost,
  TriggerArguments,
} from './crisp-types.js';
import { addHandler, handlersOf } from './handlers.js';
import { toName } from './names.js';
import { Trigger } from './trigger.js';

/** Reads `(receiver?, name, ...args)`. */
function readTrigger(
  host: object,
  given: unknown[],
): [receiver: object, name: Name, args: unknown[]] {
  const [receiver, name, ...args] = isObject(given[0]) ? given : [host, ...given];
  return [receiver as object, toName('trigger hooks', name), args];
}

const prefixed = (prefix: string, name: unknown): string =>
  isString(name) ? `${prefix}-${name}` : refuse(`use ${prefix} hooks`, 'the name must be a string');

function trigger(host: object, given: unknown[], isSync: boolean): unknown {
  const [receiver, name, args] = readTrigger(host, given);
  const running = new Trigger(receiver, args, isSync);
  const results: unknown[] = [];
  return running.complete([() => running.run(handlersOf(host, name), results)], () => results);
}

function triggerError(host: object, given: unknown[], isSync: boolean): unknown {
  const [receiver, name, [error, ...args]] = readTrigger(host, given);
  const running = new Trigger(receiver, args, isSync);
  return running.complete(
    [() => running.undo(handlersOf(host, name), error || new Error())],
    () => undefined,
  );
}

function triggerWrap(host: object, given: unknown[]): unknown {
  const [receiver, name, [fn, ...args]] = readTrigger(host, given);
  if (!isFunction(fn)) refuse(`wrap ${String(name)}`, 'what is wrapped must be a function');
  const [pre, post] = [prefixed('pre', name), prefixed('post', name)];
  const running = new Trigger(receiver, args, false);
  const results: unknown[] = [];
  const stages = [
    () => running.run(handlersOf(host, pre)),
    () => running.run(handlersOf(host, name)),
    () => running.run([{ run: fn, undo: undefined, priority: 0 }], results),
    () => running.run(handlersOf(host, post)),
  ];
  return running.complete(stages, () => results[0]);
}

function triggerPrefixed(host: Hookable, prefix: string, given: unknown[]): Promise<unknown[]> {
  const [receiver, name, args] = readTrigger(host, given);
  const full = prefixed(prefix, name);
  // A subclass that overrides `trigger` sees the name first unless the caller gave a receiver.
  return receiver === host ? host.trigger(full, ...args) : host.trigger(receiver, full, ...args);
}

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
  isFunction(base?.prototype?.triggerWrap)
    ? (base as Constructor<Hookable>)
    : CrispHooksMixin(base);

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
