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

/** The `MethodInfo` of the method `Name`, read directly from the target's type. */
export type TargetMethodInfo<Target, Name, Options, Self = Target> = MethodInfo<
  ReceiverOf<Target, Name, Options, Self>,
  MethodOf<Target, Name, Options>,
  MatchedKey<Name>
>;

/**
 * The `MethodInfo` of the method `Name` on a generic target: see `generic-target.ts`. The first
 * branch handles a target that is not a class. The second branch handles a class.
 */
export type ConstraintMethodInfo<Target, Props, Instance, Name, Options> = unknown extends Instance
  ? MethodInfo<Target, MethodOrPlaceholder<PropertyOf<Props, Name>>, MatchedKey<Name>>
  : TargetMethodInfo<ConstraintClass<Props, Instance>, Name, Options, Target>;
