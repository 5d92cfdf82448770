import type { KeyOf, MethodOf, PropertyOf, ReceiverOf } from './methods.js';
import type { OrPending } from './pending.js';

/** The method that is hooked: its receiver, its type and its key. */
export interface Subject<This = unknown, Fn = unknown, Key = unknown> {
  self: This;
  fn: Fn;
  key: Key;
}

export type OnObject<Target, Shape, Name> = Subject<
  Target,
  OrPending<PropertyOf<Shape, Name>>,
  KeyOf<Name>
>;

export type OnTarget<Target, Name, Given> = Subject<
  ReceiverOf<Target, Name, Given>,
  MethodOf<Target, Name, Given>,
  KeyOf<Name>
>;
