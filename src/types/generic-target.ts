// Support for a generic target, which is a target whose type is a type parameter or `this`:
//
//   function plugin<Class extends typeof User>(Class: Class) {
//     addHook(Class, 'before', 'save', validate);
//   }
//
// The compiler does not evaluate `MethodName<Class>` while `Class` is generic, so it would reject
// 'save'. It can, however, infer other type parameters from the constraint of `Class`. The types
// here infer the constraint's properties and instance type, and find the methods in those types.
import type { MethodKey, MethodName } from './methods.js';

/** As the type of a parameter, infers `Props` as the properties of the argument's constraint. */
export type InferProperties<Props> = { [Key in keyof Props]: Props[Key] };

/**
 * Like `InferProperties`, but also infers `Instance` as the instance type if the argument is a
 * class. For any other argument, `Instance` is `unknown`.
 */
export type InferConstraint<Props, Instance> = InferProperties<Props> &
  (object | (abstract new (...args: never) => Instance));

/**
 * Rebuilds a class type from what `InferConstraint` inferred. `MethodName` recognises a class by
 * its `apply` and `prototype` properties, so this type adds them. `prototype` is missing if the
 * constraint is only a construct signature, as in `Class extends new () => User`.
 */
export type ConstraintClass<Props, Instance> = Props & {
  apply: unknown;
} & ('prototype' extends keyof Props ? unknown : { prototype: Instance });

/**
 * The method names and patterns that can be hooked on a generic target.
 *
 * A target may have a `prototype` but no construct signature from which to infer `Instance`. This
 * type is then `never`, so that the call falls through to the overloads that read `prototype`.
 * Otherwise a hook with `onProto` would be typed for the static method of the same name.
 */
export type ConstraintMethodName<Props, Instance> = unknown extends Instance
  ? 'prototype' extends keyof Props
    ? never
    : MethodKey<Props> | RegExp
  : MethodName<ConstraintClass<Props, Instance>> | RegExp;
