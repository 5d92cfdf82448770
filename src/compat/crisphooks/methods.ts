// The methods of a crisphooks object. The classes, the mixins and `addHooks` all install these same
// functions. `types.ts` documents each method.
import { refuse } from '../../primitives/refuse.js';
import { isFunction, type Fn } from '../../primitives/values.js';
import { storeHook, promisifyCallbackFirst } from './hook-table.js';
import { throwUncaught } from './trigger-run.js';
import { prefixedName, trigger, triggerError, triggerPrefixed, triggerWrap } from './triggers.js';
import type {
  Emitter,
  Hookable,
  HookArguments,
  HookName,
  PrePost,
  TriggerArguments,
} from './types.js';

/** Requires a function for each method of `Api`, without checking the function's signature. */
type ImplementationOf<Api> = {
  [MethodName in keyof Api]: (this: Hookable, ...args: never) => unknown;
};

/** Removes the callback from the end of a trigger's arguments, and returns it. */
function takeCallback(args: unknown[]): Fn {
  const callback = args.pop();
  return isFunction(callback) ? callback : refuse('trigger hooks', 'the callback must come last');
}

function hook(this: Hookable, name: unknown, ...args: unknown[]): Hookable {
  storeHook(this, name, args);
  return this;
}

export const hookableMethods: ImplementationOf<Hookable> = {
  hook,
  hookSync: hook,
  hookAsync(name: unknown, ...args: unknown[]) {
    const promisified = args.map((arg) => (isFunction(arg) ? promisifyCallbackFirst(arg) : arg));
    return hook.call(this, name, ...promisified);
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
    // If the callback itself throws, report its error as an uncaught exception.
    triggered.then((results) => void callback(null, results), callback).catch(throwUncaught);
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
    triggered.then(() => void callback(), callback).catch(throwUncaught);
  },
  triggerWrap(...args: unknown[]) {
    return triggerWrap(this, args);
  },
};

export const prePostMethods: ImplementationOf<PrePost> = {
  pre(name: unknown, ...args: HookArguments) {
    return this.hook(prefixedName('pre', name), ...args);
  },
  post(name: unknown, ...args: HookArguments) {
    return this.hook(prefixedName('post', name), ...args);
  },
  triggerPre(...args: unknown[]) {
    return triggerPrefixed(this, 'pre', args);
  },
  triggerPost(...args: unknown[]) {
    return triggerPrefixed(this, 'post', args);
  },
};

export const emitterMethods: ImplementationOf<Emitter> = {
  on(name: HookName, ...args: HookArguments) {
    return this.hook(name, ...args);
  },
  emit(...args: TriggerArguments) {
    return this.triggerSync(...args);
  },
};

/** Defines the methods as non-enumerable properties, as a `class` does. */
export function defineMethods(prototype: object, methods: object): void {
  for (const [name, value] of Object.entries(methods)) {
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}
