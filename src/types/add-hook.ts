// The overloads of `mixin.ts`, with the target and the kind as arguments.
import type { DataTyping, GivenOptions, HookOf, OptionsWithHook } from './hook-signatures.js';
import type { MethodName, Methods } from './methods.js';
import type { KnownName, Open } from './generic-target.js';
import type { Pending, PendingName } from './literal-target.js';
import type { OnKnown, OnTarget } from './method-info.js';
import type { HookKind } from './options.js';

type MaybeDisposable = SymbolConstructor extends { readonly dispose: infer Dispose extends symbol }
  ? Record<Dispose, () => void>
  : unknown;

/**
 * Removes a hook. Where your libraries of types have `Symbol.dispose`, it is disposable too.
 * @example
 * using remove: Remover = addHook(Model, 'before', 'save', validate);
 */
export type Remover = (() => void) & MaybeDisposable;

/** On what the target is known to have. */
interface AddToKnown<Typing extends DataTyping> {
  /** Adds the hook in `options.fn`. */
  <
    Kind extends HookKind,
    Shape,
    Made,
    Name extends KnownName<Shape, Made> | PendingName<Target>,
    const Given,
    Target extends object = Pending,
  >(
    target: Target & Open<Shape, Made>,
    kind: Kind,
    method: Methods<Name>,
    options: OptionsWithHook<Kind, OnKnown<Target, Shape, Made, Name, Given>, Given, Typing>,
    fn?: unknown,
  ): Remover;
  /** Adds a hook with options. */
  <
    Kind extends HookKind,
    Shape,
    Made,
    Name extends KnownName<Shape, Made> | PendingName<Target>,
    const Given,
    Target extends object = Pending,
  >(
    target: Target & Open<Shape, Made>,
    kind: Kind,
    method: Methods<Name>,
    options:
      GivenOptions<Kind, OnKnown<Target, Shape, Made, Name, Given>, Given, Typing> | undefined,
    fn: HookOf<Kind, OnKnown<Target, Shape, Made, Name, Given>, Given, Typing>,
  ): Remover;
  /** Adds a hook. */
  <
    Kind extends HookKind,
    Shape,
    Made,
    Name extends KnownName<Shape, Made> | PendingName<Target>,
    Target extends object = Pending,
  >(
    target: Target & Open<Shape, Made>,
    kind: Kind,
    method: Methods<Name>,
    fn: HookOf<Kind, OnKnown<Target, Shape, Made, Name, unknown>, unknown, Typing>,
  ): Remover;
}

/** On the type of the target itself. */
interface AddToTarget<Typing extends DataTyping> {
  /** Adds the hook in `options.fn`. */
  <
    Target extends object,
    Kind extends HookKind,
    Name extends MethodName<Target> | RegExp,
    const Given,
  >(
    target: Target,
    kind: Kind,
    method: Methods<Name>,
    options: OptionsWithHook<Kind, OnTarget<Target, Name, Given>, Given, Typing>,
    fn?: unknown,
  ): Remover;
  /** Adds a hook with options. */
  <
    Target extends object,
    Kind extends HookKind,
    Name extends MethodName<Target> | RegExp,
    const Given,
  >(
    target: Target,
    kind: Kind,
    method: Methods<Name>,
    options: GivenOptions<Kind, OnTarget<Target, Name, Given>, Given, Typing> | undefined,
    fn: HookOf<Kind, OnTarget<Target, Name, Given>, Given, Typing>,
  ): Remover;
  /** Adds a hook. */
  <Target extends object, Kind extends HookKind, Name extends MethodName<Target> | RegExp>(
    target: Target,
    kind: Kind,
    method: Methods<Name>,
    fn: HookOf<Kind, OnTarget<Target, Name, unknown>, unknown, Typing>,
  ): Remover;
}

/**
 * The type of `addHook`, which returns a function that removes the hook.
 * @example
 * export const add: AddHook = hooks.addHook;
 */
export interface AddHook
  extends
    AddToKnown<'inferred'>,
    AddToTarget<'inferred'>,
    AddToKnown<'stated'>,
    AddToTarget<'stated'> {}

/**
 * Hooks that come off together. Where your libraries of types have `Symbol.dispose`, it is disposable.
 * @example
 * using plugin: HookSet = createHookSet();
 */
export type HookSet = {
  /** Adds a hook to the set, as the entry's `addHook` adds one. */
  addHook: AddHook;
  /** Removes the set's hooks, and restores each method that nobody else has a use for. */
  clear: () => void;
} & MaybeDisposable;
