// The methods of crisphooks' objects, which its classes, mixins and `addHooks` all hand out.
import { refuse } from '../../primitives/refuse.js';
import { isFunction, type Fn } from '../../primitives/values.js';
import { addHandler, withCallback } from './hook-table.js';
import { throwGlobally } from './trigger-run.js';
import { prefixed, trigger, triggerError, triggerPrefixed, triggerWrap } from './triggers.js';
import type { Emitter, Hookable, HookArguments, Name, PrePost, TriggerArguments } from './types.js';

type Methods<Api> = { [Name in keyof Api]: (this: Hookable, ...args: never) => unknown };

/** Takes the callback off the end of a trigger's arguments. */
function takeCallback(args: unknown[]): Fn {
  const callback = args.pop();
  return isFunction(callback) ? callback : refuse('trigger hooks', 'the callback must come last');
}

function hook(this: Hookable, name: unknown, ...args: unknown[]): Hookable {
  addHandler(this, name, args);
  return this;
}

export const hookableMethods: Methods<Hookable> = {
  hook,
  hookSync: hook,
  hookAsync(name: unknown, ...args: unknown[]) {
    const promising = args.map((each) => (isFunction(each) ? withCallback(each) : each));
    return hook.call(this, name, ...promising);
  },
  trigger(...args: unknown[]) {
    return trigger(this, args, 'async');
  },
  triggerSync(...args: unknown[]) {
    return trigger(this, args, 'sync');
  },
  triggerAsync(...args: unknown[]) {
    const callback = takeCallback(args);
    const triggered = trigger(this, args, 'async') as Promise<unknown>;
    triggered.then((results) => void callback(null, results), callback).catch(throwGlobally);
  },
  triggerError(...args: unknown[]) {
    return triggerError(this, args, 'async');
  },
  triggerErrorSync(...args: unknown[]) {
    return triggerError(this, args, 'sync');
  },
  triggerErrorAsync(...args: unknown[]) {
    const callback = takeCallback(args);
    const triggered = triggerError(this, args, 'async') as Promise<unknown>;
    triggered.then(() => void callback(), callback).catch(throwGlobally);
  },
  triggerWrap(...args: unknown[]) {
    return triggerWrap(this, args);
  },
};

export const prePostMethods: Methods<PrePost> = {
  pre(name: unknown, ...args: HookArguments) {
    return this.hook(prefixed('pre', name), ...args);
  },
  post(name: unknown, ...args: HookArguments) {
    return this.hook(prefixed('post', name), ...args);
  },
  triggerPre(...args: unknown[]) {
    return triggerPrefixed(this, 'pre', args);
  },
  triggerPost(...args: unknown[]) {
    return triggerPrefixed(this, 'post', args);
  },
};

export const emitterMethods: Methods<Emitter> = {
  on(name: Name, ...args: HookArguments) {
    return this.hook(name, ...args);
  },
  emit(...args: TriggerArguments) {
    return this.triggerSync(...args);
  },
};

/** Puts methods on a prototype as a class would. */
export function defineMethods(prototype: object, methods: object): void {
  for (const [name, value] of Object.entries(methods)) {
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}
