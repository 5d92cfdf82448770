// Support for a generic target. The target is the class or object that is being hooked, and it is
// generic if its type is a type parameter or `this`:
//
//   function plugin<Class extends typeof User>(Class: Class) {
//     addHook(Class, 'before', 'save', validate);
//   }
//
// The compiler does not evaluate `MethodName<Class>` while `Class` is generic, so it would reject
// 'save'. It can, however, infer other type parameters from the constraint of `Class`. The types
// here infer the constraint's properties and instance type, and find the methods in those types.
import type { InstanceOf, MethodKey } from './methods.js';

/**
 * When a parameter has this type, the compiler infers `Props` from the argument's properties. If
 * the argument's type is a type parameter, the compiler uses the properties of its constraint.
 *
 * `Props` also gets the argument's private members, as if they were public. A private member is not
 * assignable to a public one, so such an argument does not match the mapped type. Pass `object` as
 * `OrElse` to accept it anyway.
 */
export type InferProperties<Props, OrElse = never> = { [Key in keyof Props]: Props[Key] } | OrElse;

/**
 * Like `InferProperties`, but also infers `Instance` as the instance type if the argument is a
 * class. For any other argument, `Instance` is `unknown`.
 */
export type InferConstraint<Props, Instance, OrElse = never> = InferProperties<Props, OrElse> &
  (object | (abstract new (...args: never) => Instance));

/**
 * Rebuilds a class type from what `InferConstraint` inferred. `MethodName` recognises a class by
 * its `apply` and `prototype` properties, so this type makes sure that both exist. `Props` lacks
 * `prototype` if the constraint is only a constructor type, such as `new () => User`.
 */
export type ConstraintClass<Props, Instance> = Props & {
  apply: unknown;
} & ('prototype' extends keyof Props ? unknown : { prototype: Instance });

/**
 * The method names and patterns that can be hooked on a generic target.
 *
 * A class with a private constructor has a `prototype`, but `Instance` cannot be inferred from it.
 * Its instance methods would be missed, and a hook with `onProto` would be typed for a static
 * method. This type is therefore `never` for such a class, which makes the compiler move on to the
 * overloads that use `MethodName`.
 */
export type ConstraintMethodName<Props, Instance, Target> = unknown extends Instance
  ? 'prototype' extends keyof Props
    ? never
    : PublicMethodKey<Props, Target> | RegExp
  : | PublicMethodKey<Props, Target>
    | MethodKey<InstanceOf<ConstraintClass<Props, Instance>>>
    | RegExp;

/** The keys of the methods in `Props`, except those that are private in `Target`. */
type PublicMethodKey<Props, Target> = MethodKey<Props> & keyof Target;
