// The overloads of `mixin.ts`, with the target and the kind as arguments.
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
interface AddHookConstraintOverloads<Typing extends DataTyping> {
  /** Adds the hook in `options.fn`. */
  <
    Kind extends HookKind,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance> | PlaceholderName<Target>,
    const Options,
    Target extends object = PlaceholderTarget,
  >(
    target: Target & InferConstraint<Props, Instance>,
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
  /** Adds a hook with options. */
  <
    Kind extends HookKind,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance> | PlaceholderName<Target>,
    const Options,
    Target extends object = PlaceholderTarget,
  >(
    target: Target & InferConstraint<Props, Instance>,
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
  /** Adds a hook. */
  <
    Kind extends HookKind,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance> | PlaceholderName<Target>,
    Target extends object = PlaceholderTarget,
  >(
    target: Target & InferConstraint<Props, Instance>,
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

/** On the type of the target itself. */
interface AddHookTargetOverloads<Typing extends DataTyping> {
  /** Adds the hook in `options.fn`. */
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
  /** Adds a hook with options. */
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
  /** Adds a hook. */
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
    AddHookConstraintOverloads<'annotated'>,
    AddHookTargetOverloads<'annotated'> {}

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
