// The types of `addHook` and hook sets. `addHook` has the same overloads as the mixin functions,
// except that it takes the target and the kind as arguments. `mixin.ts` explains the overloads.
import type {
  DataTyping,
  CheckedOptions,
  HookOrGroup,
  OptionsWithHook,
} from './hook-signatures.js';
import type { MethodName, Methods } from './methods.js';
import type { ConstraintMethodName, InferConstraint } from './generic-target.js';
import type { PlaceholderTarget, PlaceholderName } from './literal-target.js';
import type { ConstraintMethodInfo, TargetMethodInfo } from './method-info.js';
import type { HookKind } from './options.js';

/**
 * Adds `[Symbol.dispose]` only if the user's `lib` declares it, so older projects still compile.
 */
type MaybeDisposable = SymbolConstructor extends { readonly dispose: infer Dispose extends symbol }
  ? Record<Dispose, () => void>
  : unknown;

/**
 * A function that removes a hook. It also works with `using`, if your TypeScript `lib` declares
 * `Symbol.dispose`.
 * @example
 * using remove: Remover = addHook(Model, 'before', 'save', validate);
 */
export type Remover = (() => void) & MaybeDisposable;

/**
 * The overloads that also accept two special kinds of target:
 * - A target whose type is a type parameter. Its methods are read from the parameter's constraint:
 *   see `generic-target.ts`.
 * - An object literal that is written in the call: see `literal-target.ts`.
 */
interface AddHookConstraintOverloads<Typing extends DataTyping, OrElse = never> {
  /**
   * Adds a hook without attaching the mixin functions to the target. Returns a function that
   * removes the hook. Options are optional, and go before the hook.
   * @example
   * const remove = addHook(Model, 'before', 'save', validate);
   */
  <
    Kind extends HookKind,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance, Target> | PlaceholderName<Target>,
    const Options,
    Target extends object = PlaceholderTarget,
  >(
    target: Target & InferConstraint<Props, Instance, OrElse>,
    kind: Kind,
    method: Methods<Name>,
    options: OptionsWithHook<
      Kind,
      ConstraintMethodInfo<Target, Props, Instance, Name, Options>,
      Options,
      Typing
    >,
    fn?: unknown,
  ): Remover;
  // Adds a hook with options.
  <
    Kind extends HookKind,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance, Target> | PlaceholderName<Target>,
    const Options,
    Target extends object = PlaceholderTarget,
  >(
    target: Target & InferConstraint<Props, Instance, OrElse>,
    kind: Kind,
    method: Methods<Name>,
    options:
      | CheckedOptions<
          Kind,
          ConstraintMethodInfo<Target, Props, Instance, Name, Options>,
          Options,
          Typing
        >
      | undefined,
    fn: HookOrGroup<
      Kind,
      ConstraintMethodInfo<Target, Props, Instance, Name, Options>,
      Options,
      Typing
    >,
  ): Remover;
  // Adds a hook.
  <
    Kind extends HookKind,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance, Target> | PlaceholderName<Target>,
    Target extends object = PlaceholderTarget,
  >(
    target: Target & InferConstraint<Props, Instance, OrElse>,
    kind: Kind,
    method: Methods<Name>,
    fn: HookOrGroup<
      Kind,
      ConstraintMethodInfo<Target, Props, Instance, Name, unknown>,
      unknown,
      Typing
    >,
  ): Remover;
}

/** The overloads that read the methods directly from the target's type. */
interface AddHookTargetOverloads<Typing extends DataTyping> {
  // Adds the hook in `options.fn`.
  <
    Target extends object,
    Kind extends HookKind,
    Name extends MethodName<Target> | RegExp,
    const Options,
  >(
    target: Target,
    kind: Kind,
    method: Methods<Name>,
    options: OptionsWithHook<Kind, TargetMethodInfo<Target, Name, Options>, Options, Typing>,
    fn?: unknown,
  ): Remover;
  // Adds a hook with options.
  <
    Target extends object,
    Kind extends HookKind,
    Name extends MethodName<Target> | RegExp,
    const Options,
  >(
    target: Target,
    kind: Kind,
    method: Methods<Name>,
    options:
      CheckedOptions<Kind, TargetMethodInfo<Target, Name, Options>, Options, Typing> | undefined,
    fn: HookOrGroup<Kind, TargetMethodInfo<Target, Name, Options>, Options, Typing>,
  ): Remover;
  // Adds a hook.
  <Target extends object, Kind extends HookKind, Name extends MethodName<Target> | RegExp>(
    target: Target,
    kind: Kind,
    method: Methods<Name>,
    fn: HookOrGroup<Kind, TargetMethodInfo<Target, Name, unknown>, unknown, Typing>,
  ): Remover;
}

/**
 * The type of `addHook`, which returns a function that removes the hook.
 * @example
 * export const add: AddHook = hooks.addHook;
 */
export interface AddHook
  extends
    AddHookConstraintOverloads<'inferred'>,
    AddHookTargetOverloads<'inferred'>,
    AddHookConstraintOverloads<'inferred', object>,
    AddHookConstraintOverloads<'annotated'>,
    AddHookTargetOverloads<'annotated'> {}

/**
 * A set of hooks that can be removed together. It also works with `using`, if your TypeScript `lib`
 * declares `Symbol.dispose`.
 * @example
 * using plugin: HookSet = createHookSet();
 */
export type HookSet = {
  /** Works like the exported `addHook`, and also records the hook in this set. */
  addHook: AddHook;
  /**
   * Removes the set's hooks. Also restores each method that has no hooks left, unless the method
   * has ever had a hook that was not in a set.
   */
  clear: () => void;
} & MaybeDisposable;
