import type { HookOf } from './hooks.js';
import type { Method, MethodName, MethodOf, ReceiverOf } from './methods.js';
import type { GivenOptions, HookKind } from './options.js';

type HookFor<Kind, Target, Name, Given> = HookOf<
  Kind,
  ReceiverOf<Target, Name, Given>,
  MethodOf<Target, Name, Given>,
  Given
>;

type OptionsFor<Kind, Target, Name, Given> = GivenOptions<
  Kind,
  NoInfer<ReceiverOf<Target, Name, Given>>,
  Given
>;

/**
 * The type of `before`, `after`, `around` and `onError`.
 * @example
 * interface Model { before: Mixin<'before'> }
 */
export interface Mixin<Kind extends HookKind> {
  /** Adds the hook in `options.fn` to one method or several, and returns `this`. */
  <Target extends object, Name extends MethodName<Target>, const Given>(
    this: Target,
    method: Name | readonly Name[],
    options: OptionsFor<Kind, Target, Name, Given> & {
      fn: NoInfer<HookFor<Kind, Target, Name, Given>>;
    },
  ): Target;
  /** Adds a hook with options to one method or several, and returns `this`. */
  <Target extends object, Name extends MethodName<Target>, const Given>(
    this: Target,
    method: Name | readonly Name[],
    options: OptionsFor<Kind, Target, Name, Given> | undefined,
    fn: NoInfer<HookFor<Kind, Target, Name, Given>>,
  ): Target;
  /** Adds a hook to one method or several, and returns `this`. */
  <Target extends object, Name extends MethodName<Target>>(
    this: Target,
    method: Name | readonly Name[],
    fn: NoInfer<HookFor<Kind, Target, Name, unknown>>,
  ): Target;
}

export interface AddHook {
  /** Adds the hook in `options.fn`, and returns a function that removes it. */
  <Target extends object, Kind extends HookKind, Name extends MethodName<Target>, const Given>(
    target: Target,
    kind: Kind,
    method: Name | readonly Name[],
    options: OptionsFor<Kind, Target, Name, Given> & {
      fn: NoInfer<HookFor<Kind, Target, Name, Given>>;
    },
  ): () => void;
  /** Adds a hook with options, and returns a function that removes it. */
  <Target extends object, Kind extends HookKind, Name extends MethodName<Target>, const Given>(
    target: Target,
    kind: Kind,
    method: Name | readonly Name[],
    options: OptionsFor<Kind, Target, Name, Given> | undefined,
    fn: NoInfer<HookFor<Kind, Target, Name, Given>>,
  ): () => void;
  /** Adds a hook, and returns a function that removes it. */
  <Target extends object, Kind extends HookKind, Name extends MethodName<Target>>(
    target: Target,
    kind: Kind,
    method: Name | readonly Name[],
    fn: NoInfer<HookFor<Kind, Target, Name, unknown>>,
  ): () => void;
}

export type Unhook = <Target extends object>(
  this: Target,
  method: MethodName<Target> | readonly MethodName<Target>[],
  hook: string | Method | readonly Method[] | { readonly [name: string]: Method },
) => Target;

/**
 * The functions that `init` attaches.
 * @example
 * interface Model extends Mixins {}
 * init(Model.prototype);
 */
export interface Mixins {
  before: Mixin<'before'>;
  after: Mixin<'after'>;
  around: Mixin<'around'>;
  onError: Mixin<'onError'>;
  unhook: Unhook;
}

export type Init = <Target extends object>(
  target: Target,
) => Omit<Mixins, Exclude<keyof Target, 'before' | 'after'>> & Target;

export interface Adders extends Mixins {
  addHook: AddHook;
  init: Init;
  /** Its type depends on the entry point's promise. */
  hookify: unknown;
}
