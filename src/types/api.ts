// The types of the functions that the main and native entry points export. Where a function has two
// overloads, the first also accepts a target whose type is a type parameter or `this`: see
// `generic-target.ts`.
import type { HookTimeoutError } from '../primitives/timeout-error.js';
import type { AddHook, HookSet } from './add-hook.js';
import type {
  ArgumentsOf,
  Method,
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
  /** Removes the hooks that have the given function or name, and returns `this`. */
  <Target extends object, Props, Instance>(
    this: Target & InferConstraint<Props, Instance, object>,
    method: Methods<NoInfer<ConstraintMethodName<Props, Instance, Target>>>,
    hook: HookSelector,
  ): Target;
  /** Removes the hooks that have the given function or name, and returns `this`. */
  <Target extends object>(
    this: Target,
    method: Methods<MethodName<Target> | RegExp>,
    hook: HookSelector,
  ): Target;
}

/** The type of `restore`. */
export interface Restore {
  /** Removes the owner's wrapper with its hooks, and puts back what it replaced. */
  <Props, Instance, Target = Props>(
    target: Target & InferConstraint<Props, Instance, object>,
    method: Methods<NoInfer<ConstraintMethodName<Props, Instance, Target>>>,
  ): void;
  /** Removes the owner's wrapper with its hooks, and puts back what it replaced. */
  <Target extends object>(target: Target, method: Methods<MethodName<Target> | RegExp>): void;
}

/**
 * The return type of `callWith`. A method of a `Hooked` type has two call signatures: first the
 * hooked signature, then the one that the class declares. `ResultOf` would read the last signature,
 * and so miss the promise. This type reads the first, so that the following compiles:
 *
 *   callWith(counter as Hooked<Counter, 'next'>, 'next', {}).tap(log);
 */
type CallResult<Fn> = Fn extends {
  $$hooks: unknown;
  (...args: never): infer Result;
  (...args: never): unknown;
}
  ? Result
  : ResultOf<Fn>;

/** The type of `callWith`'s option `core`, for the method `Fn` of `Target`. */
type CoreFor<Target, Fn> = (this: Target, ...args: ArgumentsOf<Fn>) => ResultOf<Fn>;

/** The type of `callWith`. */
export interface CallWith {
  /** Calls `target[method](...args)` with options for this call only, and returns its result. */
  <Props, Name extends MethodKey<Props>, Target = Props>(
    target: Target & object & InferProperties<Props, object>,
    method: Name & NoInfer<keyof Target>,
    options: CallOptions<NoInfer<CoreFor<Target, PropertyOf<Props, Name>>>> | undefined,
    ...args: NoInfer<ArgumentsOf<PropertyOf<Props, Name>>>
  ): CallResult<PropertyOf<Props, Name>>;
}

/** The mixin functions that are attached to a `Target`. Its own `around`, for example, is kept. */
type MixinsFor<Target> = Pick<Mixins, 'before' | 'after'> & Omit<Mixins, keyof Target>;

/** The type of `init`. */
export interface Init {
  /** Attaches the mixin functions, and returns the target. */
  <Target extends object>(target: Target): MixinsFor<Target> & Target;
}

/**
 * The class that `withHooks` derives from `Base`. `Statics` has the static members of `Base`, and
 * `Instance` is the type of its instances. TypeScript treats `new (...args: any[])` as a mixin
 * constructor, which keeps the parameters of `Base`. No other parameter type has that effect.
 */
type HookedClass<Base, Statics, Instance> = MixinsFor<Statics> &
  Base &
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- See the comment above.
  (new (...args: any[]) => MixinsFor<Instance>);

/** The type of `withHooks`. */
export interface WithHooks {
  /**
   * Returns a base class that has the mixin functions, both as static methods and as instance
   * methods. If you pass a class, the result extends that class.
   * @example
   * class Model extends withHooks() {}
   * class Bus extends withHooks(EventEmitter) {}
   */
  (): Mixins & (new () => Mixins);
  <Base extends abstract new (...args: never) => object, Statics, Instance>(
    Base: Base & InferConstraint<Statics, Instance, object>,
  ): HookedClass<Base, Statics, Instance>;
  // A class whose constructor is protected does not match the overload above. This overload
  // accepts any function that has a `prototype` but cannot be called.
  <Base extends { prototype: object; apply: unknown }>(
    Base: Base extends Method ? never : Base,
  ): HookedClass<Base, Base, Base['prototype']>;
}

/**
 * The functions that `init` attaches.
 * @example
 * interface Model extends Mixins {}
 * init(Model.prototype);
 */
export interface Mixins {
  /**
   * Adds a hook that runs before a method. To use this function, assign it to a class, a prototype
   * or an object, and call it as a method.
   * @example
   * Model.before = hooks.before;
   * Model.before('save', validate);
   */
  before: Mixin<'before'>;
  /**
   * Adds a hook that runs after a method has succeeded. The hook receives the method's result.
   * @example
   * Model.after('save', (saved) => audit(saved));
   */
  after: Mixin<'after'>;
  /**
   * Adds a hook that wraps a method. With the option `outer`, the hook wraps the before and after
   * hooks too. The hook's return value becomes the result.
   * @example
   * Model.around('find', (next, id) => cache.get(id) ?? next());
   */
  around: Mixin<'around'>;
  /**
   * Adds a hook that runs when a call fails. The hook can replace the error, but cannot make the
   * call succeed.
   * @example
   * Model.onError('save', (error) => report(error));
   */
  onError: Mixin<'onError'>;
  /**
   * Removes a method's hooks, of every kind, that have the given function or name. A matching
   * inherited hook is hidden from this owner and from the objects that inherit from it. The method
   * stays wrapped.
   * @example
   * Model.unhook('save', validate);
   */
  unhook: Unhook;
}

/** The default export of the main and native entry points. Each property is also a named export. */
export interface Hooks<Hookify> extends Mixins {
  /**
   * Adds a hook without attaching the mixin functions to the target. Returns a function that
   * removes the hook.
   * @example
   * const remove = addHook(Model, 'before', 'save', validate);
   */
  addHook: AddHook;
  /**
   * Creates a set of hooks that can be removed together. Clearing the set also restores each method
   * that has no hooks left, unless a hook was ever added to it outside a set.
   * @example
   * const plugin = createHookSet();
   * plugin.addHook(Model, 'before', 'save', validate);
   * plugin.clear();
   */
  createHookSet: () => HookSet;
  /**
   * Attaches `before` and `after` to the target. Also attaches each of `around`, `onError` and
   * `unhook`, unless the target already has a property of that name.
   * @example
   * init(Model).before('save', validate);
   */
  init: Init;
  /**
   * Returns a base class that has the mixin functions, both as static methods and as instance
   * methods. If you pass a class, the result extends that class.
   * @example
   * class Model extends withHooks() {}
   * class Bus extends withHooks(EventEmitter) {}
   */
  withHooks: WithHooks;
  /**
   * Returns a wrapper for a function. The wrapper starts with no hooks, unless you pass a table of
   * before hooks, a table of after hooks, or both.
   * @example
   * Model.prototype.save = hookify(Model.prototype.save);
   */
  hookify: Hookify;
  /**
   * Removes this owner's wrapper with its hooks, and puts back what it replaced. Throws if other code
   * has replaced the wrapper. Does nothing if the owner never hooked the method.
   * @example
   * restore(Model, 'save');
   */
  restore: Restore;
  /**
   * Calls a method with options that apply only to this call.
   * @example
   * await callWith(user, 'save', { skip: 'sendMail', state: { by: admin } });
   */
  callWith: CallWith;
  HookTimeoutError: typeof HookTimeoutError;
}
