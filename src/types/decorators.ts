import type { HookOf } from './hooks.js';
import type { Method } from './methods.js';
import type { GivenOptions, HookKind } from './options.js';

/**
 * A standard decorator is given `(method, context)` and an experimental one `(owner, key,
 * descriptor)`. One signature takes both, as the compiler infers `This` and `Fn` from one only.
 */
export type MethodDecorator<This, Fn extends Method> = (
  target: This | Fn,
  ...rest:
    | [context: { kind: 'method'; access: { get(object: This): Fn } }]
    | [key: string | symbol, descriptor: { value?: Fn }]
) => void;

export interface Decorator<Kind extends HookKind> {
  /** Adds the hook in `options.fn` to the decorated method. */
  <This, Fn extends Method, const Given>(
    options: GivenOptions<Kind, This, Given> & { fn: NoInfer<HookOf<Kind, This, Fn, Given>> },
  ): MethodDecorator<This, Fn>;
  /** Adds a hook with options to the decorated method. */
  <This, Fn extends Method, const Given>(
    options: GivenOptions<Kind, This, Given> | undefined,
    fn: NoInfer<HookOf<Kind, This, Fn, Given>>,
  ): MethodDecorator<This, Fn>;
  /** Adds a hook to the decorated method. */
  <This, Fn extends Method>(
    fn: NoInfer<HookOf<Kind, This, Fn, unknown>>,
  ): MethodDecorator<This, Fn>;
}
