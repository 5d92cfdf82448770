// The type of a target may still be open: `this` inside a class, or a type parameter. Nothing can
// be computed from it, but the compiler can infer what it is known to have.
import type { MethodKey, MethodName } from './methods.js';

/** Infers the members of a target as `Props`. */
export type InferProperties<Props> = { [Key in keyof Props]: Props[Key] };

/** Infers them too, and the instances of a class as `Instance`, which otherwise stays `unknown`. */
export type InferConstraint<Props, Instance> = InferProperties<Props> &
  (object | (abstract new (...args: never) => Instance));

/** The class as it is known. A bare construct signature has no `prototype` of its own. */
export type ConstraintClass<Props, Instance> = Props & {
  apply: unknown;
} & ('prototype' extends keyof Props ? unknown : { prototype: Instance });

/** The names and patterns that can be hooked. A private constructor is left to other overloads. */
export type ConstraintMethodName<Props, Instance> = unknown extends Instance
  ? 'prototype' extends keyof Props
    ? never
    : MethodKey<Props> | RegExp
  : MethodName<ConstraintClass<Props, Instance>> | RegExp;
