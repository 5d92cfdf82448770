import type { HookTimeoutError } from '../primitives/timeout-error.js';
import type { AddHook, HookSet } from './add-hook.js';
import type {
  ArgumentsOf,
  MethodKey,
  MethodName,
  Methods,
  PropertyOf,
  ResultOf,
} from './methods.js';
import type { Mixin } from './mixin.js';
import type { ConstraintMethodName, InferProperties, InferConstraint } from './generic-target.js';
import type { CallOptions, HookSelector } from './options.js';

/** The type of `unhook`. */
export interface Unhook {
  /** Removes the hooks that have this function or name, and returns `this`. */
  <Target extends object, Props, Instance>(
    this: Target & InferConstraint<Props, Instance>,
    method: Methods<NoInfer<ConstraintMethodName<Props, Instance>>>,
    hook: HookSelector,
  ): Target;
  /** Removes the hooks that have this function or name, and returns `this`. */
  <Target extends object>(
    this: Target,
    method: Methods<MethodName<Target> | RegExp>,
    hook: HookSelector,
  ): Target;
}

/** The type of `restore`. */
export interface Restore {
  /** Drops the owner's hooks, and puts back what was there. */
  <Props, Instance>(
    target: InferConstraint<Props, Instance>,
    method: Methods<NoInfer<ConstraintMethodName<Props, Instance>>>,
  ): void;
  /** Drops the owner's hooks, and puts back what was there. */
  <Target extends object>(target: Target, method: Methods<MethodName<Target> | RegExp>): void;
}

/** In a `Hooked` type, the hooked signature stands before the declared one. */
type CallResult<Fn> = Fn extends {
  $$hooks: unknown;
  (...args: never): infer Result;
  (...args: never): unknown;
}
  ? Result
  : ResultOf<Fn>;

/** The type of `callWith`. */
export interface CallWith {
  /** Calls `target[method](...args)` with options for that call alone, and returns what it does. */
  <Props, Name extends MethodKey<Props>>(
    target: object & InferProperties<Props>,
    method: Name,
    options: CallOptions | undefined,
    ...args: NoInfer<ArgumentsOf<PropertyOf<Props, Name>>>
  ): CallResult<PropertyOf<Props, Name>>;
}

/** The type of `init`. */
export interface Init {
  /** Attaches the mixin functions, and returns the target. */
  <Target extends object>(
    target: Target,
  ): Pick<Mixins, 'before' | 'after'> & Omit<Mixins, keyof Target> & Target;
}

/**
 * The functions that `init` attaches.
 * @example
 * interface Model extends Mixins {}
 * init(Model.prototype);
 */
export interface Mixins {
  /**
   * Adds a hook that runs before a method. Assign it to a class, a prototype or an object.
   * @example
   * Model.before = hooks.before;
   * Model.before('save', validate);
   */
  before: Mixin<'before'>;
  /**
   * Adds a hook that runs after a method has succeeded, and is given its result.
   * @example
   * Model.after('save', (saved) => audit(saved));
   */
  after: Mixin<'after'>;
  /**
   * Adds a hook that wraps the method itself or, with `outer`, the whole call. What it returns is
   * the result.
   * @example
   * Model.around('find', (next, id) => cache.get(id) ?? next());
   */
  around: Mixin<'around'>;
  /**
   * Adds a hook that runs when a call fails. It can replace the error, but not swallow it.
   * @example
   * Model.onError('save', (error) => report(error));
   */
  onError: Mixin<'onError'>;
  /**
   * Removes the hooks of every kind that have this function or name, and hides inherited ones from
   * this owner down. The method stays wrapped.
   * @example
   * Model.unhook('save', validate);
   */
  unhook: Unhook;
}

/** The default export of either mixin entry, whose members are its named exports too. */
export interface Hooks<Hookify> extends Mixins {
  /**
   * Adds a hook without attaching anything to the target. Returns a function that removes it.
   * @example
   * const remove = addHook(Model, 'before', 'save', validate);
   */
  addHook: AddHook;
  /**
   * Makes a set of hooks that come off together. A method that only sets have hooked is then as it was.
   * @example
   * const plugin = createHookSet();
   * plugin.addHook(Model, 'before', 'save', validate);
   * plugin.clear();
   */
  createHookSet: () => HookSet;
  /**
   * Attaches `before` and `after`, and `around`, `onError` and `unhook` where the name is free.
   * @example
   * init(Model).before('save', validate);
   */
  init: Init;
  /**
   * Returns a wrapper, with no hooks or with those of two tables.
   * @example
   * Model.prototype.save = hookify(Model.prototype.save);
   */
  hookify: Hookify;
  /**
   * Drops this owner's hooks and puts back what was there. Throws if something else has since
   * replaced the wrapper, and does nothing if the owner never hooked the method.
   * @example
   * restore(Model, 'save');
   */
  restore: Restore;
  /**
   * Calls a method with options that hold for that call alone.
   * @example
   * await callWith(user, 'save', { skip: 'sendMail', state: { by: admin } });
   */
  callWith: CallWith;
  HookTimeoutError: typeof HookTimeoutError;
}
