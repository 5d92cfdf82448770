import type { MatchedKey, MethodOf, PropertyOf, ReceiverOf } from './methods.js';
import type { ConstraintClass } from './generic-target.js';
import type { MethodOrPlaceholder } from './literal-target.js';

/**
 * What a hook's signature needs to know about the hooked method: the type of `this`, the method's
 * function type, and its key.
 */
export interface MethodInfo<This = unknown, Fn = unknown, Key = unknown> {
  self: This;
  fn: Fn;
  key: Key;
}

/**
 * The `MethodInfo` of the method `Name` on `Target`, the class or object that is being hooked.
 * `Options` is the type of the hook's options. `Self` is the type of `this` for a method of the
 * target itself, such as a static method.
 */
export type TargetMethodInfo<Target, Name, Options, Self = Target> = MethodInfo<
  ReceiverOf<Target, Name, Options, Self>,
  MethodOf<Target, Name, Options>,
  MatchedKey<Name>
>;

/**
 * The `MethodInfo` of the method `Name` on a target whose type may be a type parameter, such as
 * `Class extends typeof User`. `Props` and `Instance` are the properties and the instance type of
 * the constraint, here `typeof User`: see `generic-target.ts`.
 *
 * If the target is not a class, `Instance` is `unknown` and the first branch applies. That branch
 * uses `MethodOrPlaceholder` to support object literals: see `literal-target.ts`.
 */
export type ConstraintMethodInfo<Target, Props, Instance, Name, Options> = unknown extends Instance
  ? MethodInfo<Target, MethodOrPlaceholder<PropertyOf<Props, Name>>, MatchedKey<Name>>
  : TargetMethodInfo<ConstraintClass<Props, Instance>, Name, Options, Target>;
