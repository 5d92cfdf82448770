import type { KeyOf, MethodOf, PropertyOf, ReceiverOf } from './methods.js';
import type { KnownClass } from './generic-target.js';
import type { OrPending } from './literal-target.js';

/** The method that is hooked: its receiver, its type and its key. */
export interface Subject<This = unknown, Fn = unknown, Key = unknown> {
  self: This;
  fn: Fn;
  key: Key;
}

export type OnTarget<Target, Name, Given, Self = Target> = Subject<
  ReceiverOf<Target, Name, Given, Self>,
  MethodOf<Target, Name, Given>,
  KeyOf<Name>
>;

export type OnKnown<Target, Shape, Made, Name, Given> = unknown extends Made
  ? Subject<Target, OrPending<PropertyOf<Shape, Name>>, KeyOf<Name>>
  : OnTarget<KnownClass<Shape, Made>, Name, Given, Target>;
