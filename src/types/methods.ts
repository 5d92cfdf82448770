// Types that find a target's methods and read their signatures. The target is the class or object
// that is being hooked. A pattern is a `RegExp` that selects methods by name.

/** Any function, whatever its parameters. */
export type Method = (...args: never) => unknown;

/** The keys of the properties of `Owner` that are functions, including optional methods. */
export type MethodKey<Owner> = {
  [Key in keyof Owner]-?: NonNullable<Owner[Key]> extends Method ? Key : never;
}[keyof Owner] &
  (string | symbol);

/**
 * The instance type if `Target` is a class, and otherwise `Target` itself. This type reads
 * `prototype`, because an abstract class or a class with a private constructor does not match
 * `new () => Instance`. The test for `apply` checks that `Target` is a function.
 */
export type InstanceOf<Target> = Target extends { prototype: infer Instance; apply: unknown }
  ? Instance
  : Target;

/**
 * The names of the methods that can be hooked on a target. For a class, they include both the
 * static methods and the instance methods.
 * @example
 * const audited: MethodName<typeof User>[] = ['save', 'remove'];
 */
export type MethodName<Target> = MethodKey<Target> | MethodKey<InstanceOf<Target>>;

/** The `method` argument: a name or a pattern, or an array of names and patterns. */
export type Methods<Name> = Name | readonly Name[];

/**
 * The type of `this` in a method's hooks. If a class has a static method and an instance method
 * with the same name, the static method is hooked, unless the options have `onProto`.
 *
 * `Self` is the type of `this` for a method of the target itself, such as a static method. It is
 * separate from `Target` to support a type parameter: see `generic-target.ts`. For example, with
 * `Class extends typeof User`, `Target` stands for `typeof User`, and `Self` is `Class`.
 */
export type ReceiverOf<Target, Name, Options, Self = Target> = Options extends { onProto: true }
  ? InstanceOf<Target>
  : Name extends RegExp
    ? Self | InstanceOf<Target>
    : Name extends MethodKey<Target>
      ? Self
      : InstanceOf<Target>;

/** The type of the method `Name`. If `Name` is a union, the result is a union of the methods. */
export type MethodOf<Target, Name, Options> = Name extends unknown
  ? PropertyOf<ReceiverOf<Target, Name, Options>, Name>
  : never;

/**
 * The type of `Owner[Name]`. If `Name` is a pattern, it can match any method, even a private method
 * that `Owner` does not list. The method's parameters and result are then `unknown`.
 */
export type PropertyOf<Owner, Name> = Name extends RegExp
  ? (...args: unknown[]) => unknown
  : Name extends keyof Owner
    ? NonNullable<Owner[Name]>
    : never;

/** The type of the hooked method's key. A pattern matches only string keys. */
export type MatchedKey<Name> = Name extends RegExp ? string : Name;

export type ArgumentsOf<Fn> = Fn extends (...args: infer Args) => unknown ? Args : never;

export type ResultOf<Fn> = Fn extends (...args: never) => infer Result ? Result : never;
