import type { DataTyping, GivenOptions, HookOf, OptionsWithHook } from './hook-signatures.js';
import type { HookKind } from './options.js';
import type { Subject } from './method-info.js';

// Not `Method`, for which a user's declarations would find no name in this entry.
type Decorated = (...args: never) => unknown;

/**
 * A standard decorator is given `(method, context)` and an experimental one `(owner, key,
 * descriptor)`. One signature takes both, as the compiler infers `This` and `Fn` from one only.
 */
export type MethodDecorator<This, Fn> = (
  target: This | Fn,
  ...rest:
    | [context: { kind: 'method'; access: { get(object: This): Fn } }]
    | [key: string | symbol, descriptor: { value?: Fn }]
) => void;

type On<This, Fn> = Subject<This, Fn, string | symbol>;

interface Overloads<Kind, Typing extends DataTyping> {
  /** Adds the hook in `options.fn` to the decorated method. */
  <This, Fn extends Decorated, const Given>(
    options: OptionsWithHook<Kind, On<This, Fn>, Given, Typing>,
  ): MethodDecorator<This, Fn>;
  /** Adds a hook with options to the decorated method. */
  <This, Fn extends Decorated, const Given>(
    options: GivenOptions<Kind, On<This, Fn>, Given, Typing> | undefined,
    fn: HookOf<Kind, On<This, Fn>, Given, Typing>,
  ): MethodDecorator<This, Fn>;
  /** Adds a hook to the decorated method. */
  <This, Fn extends Decorated>(
    fn: HookOf<Kind, On<This, Fn>, unknown, Typing>,
  ): MethodDecorator<This, Fn>;
}

/**
 * The type of `before`, `after`, `around` and `onError` as decorators.
 * @example
 * export const guard: Decorator<'before'> = before;
 */
export interface Decorator<Kind extends HookKind>
  extends Overloads<Kind, 'inferred'>, Overloads<Kind, 'stated'> {}
