// The type of a target may still be open: `this` inside a class, or a type parameter. Nothing can
// be computed from it, but the compiler can infer what it is known to have.
import type { MethodKey, MethodName } from './methods.js';

/** Infers the members of a target as `Shape`. */
export type Members<Shape> = { [Key in keyof Shape]: Shape[Key] };

/** Infers them too, and the instances of a class as `Made`, which otherwise stays `unknown`. */
export type Open<Shape, Made> = Members<Shape> & (object | (abstract new (...args: never) => Made));

/** The class as it is known. A bare construct signature has no `prototype` of its own. */
export type KnownClass<Shape, Made> = Shape & {
  apply: unknown;
} & ('prototype' extends keyof Shape ? unknown : { prototype: Made });

/** The names and patterns that can be hooked. A private constructor is left to other overloads. */
export type KnownName<Shape, Made> = unknown extends Made
  ? 'prototype' extends keyof Shape
    ? never
    : MethodKey<Shape> | RegExp
  : MethodName<KnownClass<Shape, Made>> | RegExp;
