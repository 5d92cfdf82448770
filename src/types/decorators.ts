import type {
  DataTyping,
  CheckedOptions,
  HookOrGroup,
  OptionsWithHook,
} from './hook-signatures.js';
import type { HookKind } from './options.js';
import type { MethodInfo } from './method-info.js';

// This repeats `Method` from `methods.ts` on purpose. The build puts `Method` in a declaration file
// that users cannot import. In a project that emits declarations, `export const audited =
// before(audit)` would then fail with TS2742 ("The inferred type cannot be named"). This copy is
// not exported, so the compiler inlines it and needs no import.
type DecoratedMethod = (...args: never) => unknown;

/**
 * A decorator that works both as a standard decorator, which receives `(method, context)`, and as
 * an experimental decorator, which receives `(owner, key, descriptor)`. It has one signature rather
 * than two overloads, because the compiler infers `This` and `Fn` from only one signature.
 */
export type UniversalMethodDecorator<This, Fn> = (
  target: This | Fn,
  ...rest:
    | [context: { kind: 'method'; access: { get(object: This): Fn } }]
    | [key: string | symbol, descriptor: { value?: Fn }]
) => void;

type DecoratedMethodInfo<This, Fn> = MethodInfo<This, Fn, string | symbol>;

// The overloads have no doc comments, so that an editor shows the comment of the exported function.
interface DecoratorOverloads<Kind, Typing extends DataTyping> {
  // Adds the hook in `options.fn` to the decorated method.
  <This, Fn extends DecoratedMethod, const Options>(
    options: OptionsWithHook<Kind, DecoratedMethodInfo<This, Fn>, Options, Typing>,
  ): UniversalMethodDecorator<This, Fn>;
  // Adds a hook with options to the decorated method.
  <This, Fn extends DecoratedMethod, const Options>(
    options: CheckedOptions<Kind, DecoratedMethodInfo<This, Fn>, Options, Typing> | undefined,
    fn: HookOrGroup<Kind, DecoratedMethodInfo<This, Fn>, Options, Typing>,
  ): UniversalMethodDecorator<This, Fn>;
  // Adds a hook to the decorated method.
  <This, Fn extends DecoratedMethod>(
    fn: HookOrGroup<Kind, DecoratedMethodInfo<This, Fn>, unknown, Typing>,
  ): UniversalMethodDecorator<This, Fn>;
}

/**
 * The type of `before`, `after`, `around` and `onError` as decorators.
 * @example
 * export const guard: Decorator<'before'> = before;
 */
export interface Decorator<Kind extends HookKind>
  extends DecoratorOverloads<Kind, 'inferred'>, DecoratorOverloads<Kind, 'annotated'> {}
