// Each function has several sets of overloads. The first also takes a target whose type is still
// open (see `generic-target.ts`). A call that fits none is reported against the last alone, which keeps
// the message short.
import type { DataTyping, GivenOptions, HookOf, OptionsWithHook } from './hook-signatures.js';
import type { MethodName, Methods } from './methods.js';
import type { KnownName, Open } from './generic-target.js';
import type { OnKnown, OnTarget } from './method-info.js';
import type { HookKind } from './options.js';

/** On what the target is known to have. */
interface KnownMixin<Kind, Typing extends DataTyping> {
  /** Adds the hook in `options.fn`. */
  <Target extends object, Shape, Made, Name extends KnownName<Shape, Made>, const Given>(
    this: Target & Open<Shape, Made>,
    method: Methods<Name>,
    options: OptionsWithHook<Kind, OnKnown<Target, Shape, Made, Name, Given>, Given, Typing>,
    fn?: unknown,
  ): Target;
  /** Adds a hook with options. */
  <Target extends object, Shape, Made, Name extends KnownName<Shape, Made>, const Given>(
    this: Target & Open<Shape, Made>,
    method: Methods<Name>,
    options:
      GivenOptions<Kind, OnKnown<Target, Shape, Made, Name, Given>, Given, Typing> | undefined,
    fn: HookOf<Kind, OnKnown<Target, Shape, Made, Name, Given>, Given, Typing>,
  ): Target;
  /** Adds a hook. */
  <Target extends object, Shape, Made, Name extends KnownName<Shape, Made>>(
    this: Target & Open<Shape, Made>,
    method: Methods<Name>,
    fn: HookOf<Kind, OnKnown<Target, Shape, Made, Name, unknown>, unknown, Typing>,
  ): Target;
}

/** On the type of the target itself. */
interface TargetMixin<Kind, Typing extends DataTyping> {
  /** Adds the hook in `options.fn`. */
  <Target extends object, Name extends MethodName<Target> | RegExp, const Given>(
    this: Target,
    method: Methods<Name>,
    options: OptionsWithHook<Kind, OnTarget<Target, Name, Given>, Given, Typing>,
    fn?: unknown,
  ): Target;
  /** Adds a hook with options. */
  <Target extends object, Name extends MethodName<Target> | RegExp, const Given>(
    this: Target,
    method: Methods<Name>,
    options: GivenOptions<Kind, OnTarget<Target, Name, Given>, Given, Typing> | undefined,
    fn: HookOf<Kind, OnTarget<Target, Name, Given>, Given, Typing>,
  ): Target;
  /** Adds a hook. */
  <Target extends object, Name extends MethodName<Target> | RegExp>(
    this: Target,
    method: Methods<Name>,
    fn: HookOf<Kind, OnTarget<Target, Name, unknown>, unknown, Typing>,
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
    KnownMixin<Kind, 'inferred'>,
    TargetMixin<Kind, 'inferred'>,
    KnownMixin<Kind, 'stated'>,
    TargetMixin<Kind, 'stated'> {}
