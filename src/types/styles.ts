// How the option `style` changes a method's types. `StyledArguments` and `StyledResult` are the
// types that hooks see. `StyledMethod` is the type that callers see.
import type { ArgumentsOf, Method, ResultOf } from './methods.js';

/** The `style` in a hook's options, or `undefined` if they have none. */
export type StyleOf<Options> = Options extends { style: infer Style } ? Style : undefined;

type LastElement<Args> = Required<Args> extends [...unknown[], infer Value] ? Value : unknown;

/** Removes the last parameter, even if it is optional or follows a rest parameter. */
type AllButLast<Args> = Args extends [...infer Others, unknown]
  ? Others
  : Args extends [...infer Others, unknown?]
    ? Others
    : [];

/**
 * The type of `value` in a callback `(error, value) => void`. `Callback` is `never` if the method's
 * last parameter is not typed as a function, and the result is then `unknown`.
 */
type CallbackResult<Callback> = [Callback] extends [never]
  ? unknown
  : ArgumentsOf<Callback> extends infer Args extends unknown[]
    ? Args[1]
    : never;

/** The `{ done, value }` type of an iterator's `next()`, or `never` if `Source` has no `next`. */
type IteratorResultOf<Source> = Source extends { next(...args: never): infer Step }
  ? Awaited<Step>
  : never;

/**
 * The return value of an iterator. `Source` is the iterable or iterator that the method produces.
 * If `Source` is only iterable, as an array is, the result is `unknown`, because there is no `next`
 * from which to read the type.
 */
type IteratorReturnOf<Source> = [IteratorResultOf<Source>] extends [never]
  ? unknown
  : Awaited<Extract<IteratorResultOf<Source>, { done: true; value: unknown }>['value']>;

/**
 * A sync or async iterable whose iterator has the type `Iterator`. The built-in `AsyncIterable`
 * would not do: in TypeScript 5.4, a generator whose `next` takes a value, such as
 * `AsyncGenerator<string, number, boolean>`, is not assignable to it.
 */
type IterableWith<Iterator> =
  { [Symbol.asyncIterator](): Iterator } | { [Symbol.iterator](): Iterator };

/**
 * The iterable or iterator that a method returns, either directly or in a promise. A result that is
 * both iterable and thenable is not awaited.
 */
type IterationSourceOf<Fn, Result = ResultOf<Fn>> =
  Result extends IterableWith<unknown> ? Result : Awaited<Result>;

/** The arguments that hooks see. In the style 'callback', they exclude the callback. */
export type StyledArguments<Fn, Style> = Style extends 'callback'
  ? AllButLast<ArgumentsOf<Fn>>
  : ArgumentsOf<Fn>;

/** The result that hooks see. If `Fn` is a union of methods, this is the union of their results. */
export type StyledResult<Fn, Style> = Fn extends unknown
  ? Style extends 'value'
    ? ResultOf<Fn>
    : Style extends 'callback'
      ? CallbackResult<Extract<LastElement<ArgumentsOf<Fn>>, Method>>
      : Style extends 'asyncIterator'
        ? IteratorReturnOf<IterationSourceOf<Fn>>
        : Awaited<ResultOf<Fn>>
  : never;

type IteratorYieldOf<Iterator> = Awaited<
  Extract<IteratorResultOf<Iterator>, { done?: false; value: unknown }>['value']
>;

/**
 * The type of the values that `Source` yields. `Source` is usually an iterable. It can also be an
 * iterator that is not iterable, as when the hooked method is `[Symbol.asyncIterator]` itself.
 */
type SourceYieldOf<Source> =
  Source extends IterableWith<infer Iterator>
    ? IteratorYieldOf<Iterator>
    : [IteratorResultOf<Source>] extends [never]
      ? unknown
      : IteratorYieldOf<Source>;

/** The async generator that a hooked method returns in the style 'asyncIterator'. */
type GeneratorOf<Source> = AsyncGenerator<
  SourceYieldOf<Source>,
  IteratorReturnOf<Source>,
  Source extends
    AsyncGenerator<unknown, unknown, infer Sent> | Generator<unknown, unknown, infer Sent>
    ? Sent
    : unknown
>;

/** A function with the same `this` as `Fn`, but with other parameters and another result. */
type WithSignature<Fn, Args, Result> = (
  this: ThisParameterType<Fn>,
  ...args: Extract<Args, unknown[]>
) => Result;

/**
 * A hooked method in the style 'callback'. Called with a callback, it returns whatever the original
 * method returns, or `undefined` if an asynchronous hook has delayed the method.
 *
 * The condition tests whether the callback is optional. If so, the method has a second overload,
 * which takes no callback and returns the promise `EntryPromise`.
 */
type CallbackMethod<Fn, EntryPromise, Args = ArgumentsOf<Fn>> =
  AllButLast<Args> extends Args
    ? WithSignature<Fn, [...AllButLast<Args>, LastElement<Args>], ResultOf<Fn> | undefined> &
        WithSignature<Fn, AllButLast<Args>, EntryPromise>
    : WithSignature<Fn, Args, ResultOf<Fn> | undefined>;

/**
 * The call signature of a hooked method. `EntryPromise` is a promise of the method's result: a
 * Bluebird promise for the main entry point, and a native promise for the native entry point.
 */
export type StyledMethod<Fn, Style, EntryPromise> = Style extends 'value'
  ? Fn
  : Style extends 'callback'
    ? CallbackMethod<Fn, EntryPromise>
    : (
        this: ThisParameterType<Fn>,
        ...args: ArgumentsOf<Fn>
      ) => Style extends 'asyncIterator' ? GeneratorOf<IterationSourceOf<Fn>> : EntryPromise;
