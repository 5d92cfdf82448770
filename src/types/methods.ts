/** Any method. */
export type Method = (...args: never) => unknown;

/** The keys of an object type that hold functions. */
export type MethodKey<Owner> = {
  [Key in keyof Owner]-?: NonNullable<Owner[Key]> extends Method ? Key : never;
}[keyof Owner] &
  (string | symbol);

// `prototype`, unlike a construct signature, is also found on abstract and private constructors.
type InstanceOf<Target> = Target extends { prototype: infer Instance; apply: unknown }
  ? Instance
  : Target;

/**
 * The names that can be hooked on a target: its own methods and, for a class, its instances'.
 * @example
 * const audited: MethodName<typeof User>[] = ['save', 'remove'];
 */
export type MethodName<Target> = MethodKey<Target> | MethodKey<InstanceOf<Target>>;

/** One method or several, by name or by pattern. */
export type Methods<Name> = Name | readonly Name[];

/** The `this` of a method's hooks. A static method wins unless the options have `onProto`. */
export type ReceiverOf<Target, Name, Options, Self = Target> = Options extends { onProto: true }
  ? InstanceOf<Target>
  : Name extends RegExp
    ? Self | InstanceOf<Target>
    : Name extends MethodKey<Target>
      ? Self
      : InstanceOf<Target>;

/** The type of the method with this name; a union, for several names. */
export type MethodOf<Target, Name, Options> = Name extends unknown
  ? PropertyOf<ReceiverOf<Target, Name, Options>, Name>
  : never;

/** A pattern also matches private methods, so nothing is known of what it finds. */
export type PropertyOf<Owner, Name> = Name extends RegExp
  ? (...args: unknown[]) => unknown
  : Name extends keyof Owner
    ? NonNullable<Owner[Name]>
    : never;

export type MatchedKey<Name> = Name extends RegExp ? string : Name;

export type ArgumentsOf<Fn> = Fn extends (...args: infer Args) => unknown ? Args : never;

export type ResultOf<Fn> = Fn extends (...args: never) => infer Result ? Result : never;
