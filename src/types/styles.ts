// A method's types, as a style shows them to hooks and to callers.
import type { ArgumentsOf, Method, ResultOf } from './methods.js';

/** The style among a hook's options. */
export type StyleIn<Given> = Given extends { style: infer Style } ? Style : undefined;

type Last<Args> = Required<Args> extends [...unknown[], infer Value] ? Value : unknown;

/** The last may be optional, or come after a rest parameter. */
type AllButLast<Args> = Args extends [...infer Others, unknown]
  ? Others
  : Args extends [...infer Others, unknown?]
    ? Others
    : [];

/** What a callback gets after the error. */
type FirstValue<Callback> = [Callback] extends [never]
  ? unknown
  : ArgumentsOf<Callback> extends infer Args extends unknown[]
    ? Args[1]
    : never;

type StepOf<Source> = Source extends { next(...args: never): infer Step } ? Awaited<Step> : never;

/** Only an iterator tells what it returns. */
type ReturnValue<Source> = [StepOf<Source>] extends [never]
  ? unknown
  : Awaited<Extract<StepOf<Source>, { done: true; value: unknown }>['value']>;

/** Not `AsyncIterable`, which in TypeScript 5.4 no generator is that takes values. */
type IterableOver<Iterator> =
  { [Symbol.asyncIterator](): Iterator } | { [Symbol.iterator](): Iterator };

/** What the method gives to iterate over. What is iterable is not awaited. */
type SourceOf<Fn, Result = ResultOf<Fn>> =
  Result extends IterableOver<unknown> ? Result : Awaited<Result>;

/** The arguments that hooks see. */
export type StyledArguments<Fn, Style> = Style extends 'callback'
  ? AllButLast<ArgumentsOf<Fn>>
  : ArgumentsOf<Fn>;

/** The result that hooks see. */
export type StyledResult<Fn, Style> = Fn extends unknown
  ? Style extends 'value'
    ? ResultOf<Fn>
    : Style extends 'callback'
      ? FirstValue<Extract<Last<ArgumentsOf<Fn>>, Method>>
      : Style extends 'asyncIterator'
        ? ReturnValue<SourceOf<Fn>>
        : Awaited<ResultOf<Fn>>
  : never;

type YieldOf<Iterator> = Awaited<
  Extract<StepOf<Iterator>, { done?: false; value: unknown }>['value']
>;

/** `[Symbol.asyncIterator]` gives an iterator, which need not be iterable. */
type ValueOf<Source> =
  Source extends IterableOver<infer Iterator>
    ? YieldOf<Iterator>
    : [StepOf<Source>] extends [never]
      ? unknown
      : YieldOf<Source>;

type GeneratorOf<Source> = AsyncGenerator<
  ValueOf<Source>,
  ReturnValue<Source>,
  Source extends
    AsyncGenerator<unknown, unknown, infer Given> | Generator<unknown, unknown, infer Given>
    ? Given
    : unknown
>;

type Callable<Fn, Args, Result> = (
  this: ThisParameterType<Fn>,
  ...args: Extract<Args, unknown[]>
) => Result;

/** The call returns nothing if a hook has waited, and a promise if it has no callback. */
type CallbackMethod<Fn, Promised, Args = ArgumentsOf<Fn>> =
  AllButLast<Args> extends Args
    ? Callable<Fn, [...AllButLast<Args>, Last<Args>], ResultOf<Fn> | undefined> &
        Callable<Fn, AllButLast<Args>, Promised>
    : Callable<Fn, Args, ResultOf<Fn> | undefined>;

/** How a hooked method is called. `Promised` is the entry's promise of what the method returns. */
export type StyledMethod<Fn, Style, Promised> = Style extends 'value'
  ? Fn
  : Style extends 'callback'
    ? CallbackMethod<Fn, Promised>
    : (
        this: ThisParameterType<Fn>,
        ...args: ArgumentsOf<Fn>
      ) => Style extends 'asyncIterator' ? GeneratorOf<SourceOf<Fn>> : Promised;
