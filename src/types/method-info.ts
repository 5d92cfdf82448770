import type { MatchedKey, MethodOf, PropertyOf, ReceiverOf } from './methods.js';
import type { ConstraintClass } from './generic-target.js';
import type { MethodOrPlaceholder } from './literal-target.js';

/** The method that is hooked: its receiver, its type and its key. */
export interface MethodInfo<This = unknown, Fn = unknown, Key = unknown> {
  self: This;
  fn: Fn;
  key: Key;
}

export type TargetMethodInfo<Target, Name, Options, Self = Target> = MethodInfo<
  ReceiverOf<Target, Name, Options, Self>,
  MethodOf<Target, Name, Options>,
  MatchedKey<Name>
>;

export type ConstraintMethodInfo<Target, Props, Instance, Name, Options> = unknown extends Instance
  ? MethodInfo<Target, MethodOrPlaceholder<PropertyOf<Props, Name>>, MatchedKey<Name>>
  : TargetMethodInfo<ConstraintClass<Props, Instance>, Name, Options, Target>;
