// Each function has several sets of overloads. The first also takes a target whose type is still
// open (see `generic-target.ts`). A call that fits none is reported against the last alone, which keeps
// the message short.
import type {
  DataTyping,
  CheckedOptions,
  HookOrGroup,
  OptionsWithHook,
} from './hook-signatures.js';
import type { MethodName, Methods } from './methods.js';
import type { ConstraintMethodName, InferConstraint } from './generic-target.js';
import type { ConstraintMethodInfo, TargetMethodInfo } from './method-info.js';
import type { HookKind } from './options.js';

/** On what the target is known to have. */
interface MixinConstraintOverloads<Kind, Typing extends DataTyping> {
  /** Adds the hook in `options.fn`. */
  <
    Target extends object,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance>,
    const Options,
  >(
    this: Target & InferConstraint<Props, Instance>,
    method: Methods<Name>,
    options: OptionsWithHook<
      Kind,
      ConstraintMethodInfo<Target, Props, Instance, Name, Options>,
      Options,
      Typing
    >,
    fn?: unknown,
  ): Target;
  /** Adds a hook with options. */
  <
    Target extends object,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance>,
    const Options,
  >(
    this: Target & InferConstraint<Props, Instance>,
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
  ): Target;
  /** Adds a hook. */
  <Target extends object, Props, Instance, Name extends ConstraintMethodName<Props, Instance>>(
    this: Target & InferConstraint<Props, Instance>,
    method: Methods<Name>,
    fn: HookOrGroup<
      Kind,
      ConstraintMethodInfo<Target, Props, Instance, Name, unknown>,
      unknown,
      Typing
    >,
  ): Target;
}

/** On the type of the target itself. */
interface MixinTargetOverloads<Kind, Typing extends DataTyping> {
  /** Adds the hook in `options.fn`. */
  <Target extends object, Name extends MethodName<Target> | RegExp, const Options>(
    this: Target,
    method: Methods<Name>,
    options: OptionsWithHook<Kind, TargetMethodInfo<Target, Name, Options>, Options, Typing>,
    fn?: unknown,
  ): Target;
  /** Adds a hook with options. */
  <Target extends object, Name extends MethodName<Target> | RegExp, const Options>(
    this: Target,
    method: Methods<Name>,
    options:
      CheckedOptions<Kind, TargetMethodInfo<Target, Name, Options>, Options, Typing> | undefined,
    fn: HookOrGroup<Kind, TargetMethodInfo<Target, Name, Options>, Options, Typing>,
  ): Target;
  /** Adds a hook. */
  <Target extends object, Name extends MethodName<Target> | RegExp>(
    this: Target,
    method: Methods<Name>,
    fn: HookOrGroup<Kind, TargetMethodInfo<Target, Name, unknown>, unknown, Typing>,
  ): Target;
}

/**
 * The type of `before`, `after`, `around` and `onError`. Each adds a hook to one method or several,
 * and returns `this`.
 * @example
 * interface Model { before: Mixin<'before'> }
 */
export interface Mixin<Kind extends HookKind>
  extends
    MixinConstraintOverloads<Kind, 'inferred'>,
    MixinTargetOverloads<Kind, 'inferred'>,
    MixinConstraintOverloads<Kind, 'annotated'>,
    MixinTargetOverloads<Kind, 'annotated'> {}
