// The overloads of `before`, `after`, `around` and `onError`. Their target, which is the class or
// object that is being hooked, is `this`.
//
// A hook can be passed in three ways: in `options.fn`, after the options, or alone. The interfaces
// `MixinConstraintOverloads` and `MixinTargetOverloads` each have one overload for each way.
// `Mixin` includes both interfaces twice, once for each `DataTyping`. It includes the constraint
// overloads a third time, for a generic target that has private members (see `InferProperties`).
// That copy checks its target less strictly, so it comes after the stricter ones.
//
// The overloads for `options.fn` end in `fn?: unknown`. If the options have an `fn`, an argument
// after the options is ignored at run time, so it can have any type.
//
// If a call matches no overload, the compiler reports only why the last overload failed. The
// simplest overload therefore comes last, which keeps the error message short.
//
// Only the first overload has a doc comment. An editor shows that comment for every overload that
// has none of its own. All four functions share their overloads, so the comment covers all four.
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

/**
 * The overloads that also accept a target whose type is a type parameter. They read the methods
 * from that parameter's constraint: see `generic-target.ts`.
 */
interface MixinConstraintOverloads<Kind, Typing extends DataTyping, OrElse = never> {
  /**
   * Adds a hook to a method of this class or object, and returns `this`. Options are optional, and
   * go before the hook.
   *
   * - `before` adds a hook that runs before the method and receives the method's arguments. If the
   *   hook throws or rejects, the method does not run.
   * - `after` adds a hook that runs after the method has succeeded and receives its result.
   * - `around` adds a hook that receives `next`, which runs the method. The hook returns the
   *   result.
   * - `onError` adds a hook that runs when the call fails and receives the error.
   * @example
   * User.before('save', (options) => validate(options));
   * User.after('save', { name: 'audit' }, (saved) => audit(saved));
   * User.around('find', (next, id) => cache.get(id) ?? next());
   * User.onError('save', (error) => report(error));
   */
  <
    Target extends object,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance, Target>,
    const Options,
  >(
    this: Target & InferConstraint<Props, Instance, OrElse>,
    method: Methods<Name>,
    options: OptionsWithHook<
      Kind,
      ConstraintMethodInfo<Target, Props, Instance, Name, Options>,
      Options,
      Typing
    >,
    fn?: unknown,
  ): Target;
  // Adds a hook with options.
  <
    Target extends object,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance, Target>,
    const Options,
  >(
    this: Target & InferConstraint<Props, Instance, OrElse>,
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
  // Adds a hook.
  <
    Target extends object,
    Props,
    Instance,
    Name extends ConstraintMethodName<Props, Instance, Target>,
  >(
    this: Target & InferConstraint<Props, Instance, OrElse>,
    method: Methods<Name>,
    fn: HookOrGroup<
      Kind,
      ConstraintMethodInfo<Target, Props, Instance, Name, unknown>,
      unknown,
      Typing
    >,
  ): Target;
}

/** The overloads that read the methods directly from the target's type. */
interface MixinTargetOverloads<Kind, Typing extends DataTyping> {
  // Adds the hook in `options.fn`.
  <Target extends object, Name extends MethodName<Target> | RegExp, const Options>(
    this: Target,
    method: Methods<Name>,
    options: OptionsWithHook<Kind, TargetMethodInfo<Target, Name, Options>, Options, Typing>,
    fn?: unknown,
  ): Target;
  // Adds a hook with options.
  <Target extends object, Name extends MethodName<Target> | RegExp, const Options>(
    this: Target,
    method: Methods<Name>,
    options:
      CheckedOptions<Kind, TargetMethodInfo<Target, Name, Options>, Options, Typing> | undefined,
    fn: HookOrGroup<Kind, TargetMethodInfo<Target, Name, Options>, Options, Typing>,
  ): Target;
  // Adds a hook.
  <Target extends object, Name extends MethodName<Target> | RegExp>(
    this: Target,
    method: Methods<Name>,
    fn: HookOrGroup<Kind, TargetMethodInfo<Target, Name, unknown>, unknown, Typing>,
  ): Target;
}

/**
 * The type of `before`, `after`, `around` and `onError`. Each function adds a hook to one or more
 * methods, and returns `this`.
 * @example
 * interface Model { before: Mixin<'before'> }
 */
export interface Mixin<Kind extends HookKind>
  extends
    MixinConstraintOverloads<Kind, 'inferred'>,
    MixinTargetOverloads<Kind, 'inferred'>,
    MixinConstraintOverloads<Kind, 'inferred', object>,
    MixinConstraintOverloads<Kind, 'annotated'>,
    MixinTargetOverloads<Kind, 'annotated'> {}
