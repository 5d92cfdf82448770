// A method's types, as a style shows them to hooks and to callers.
import type { ArgumentsOf, Method, ResultOf } from './methods.js';

/** The style among a hook's options. */
export type StyleOf<Options> = Options extends { style: infer Style } ? Style : undefined;

type LastElement<Args> = Required<Args> extends [...unknown[], infer Value] ? Value : unknown;

/** The last may be optional, or come after a rest parameter. */
type AllButLast<Args> = Args extends [...infer Others, unknown]
  ? Others
  : Args extends [...infer Others, unknown?]
    ? Others
    : [];

/** What a callback gets after the error. */
type CallbackResult<Callback> = [Callback] extends [never]
  ? unknown
  : ArgumentsOf<Callback> extends infer Args extends unknown[]
    ? Args[1]
    : never;

type IteratorResultOf<Source> = Source extends { next(...args: never): infer Step }
  ? Awaited<Step>
  : never;

/** Only an iterator tells what it returns. */
type IteratorReturnOf<Source> = [IteratorResultOf<Source>] extends [never]
  ? unknown
  : Awaited<Extract<IteratorResultOf<Source>, { done: true; value: unknown }>['value']>;

/** Not `AsyncIterable`, which in TypeScript 5.4 no generator is that takes values. */
type IterableWith<Iterator> =
  { [Symbol.asyncIterator](): Iterator } | { [Symbol.iterator](): Iterator };

/** What the method gives to iterate over. What is iterable is not awaited. */
type IterationSourceOf<Fn, Result = ResultOf<Fn>> =
  Result extends IterableWith<unknown> ? Result : Awaited<Result>;

/** The arguments that hooks see. */
export type StyledArguments<Fn, Style> = Style extends 'callback'
  ? AllButLast<ArgumentsOf<Fn>>
  : ArgumentsOf<Fn>;

/** The result that hooks see. */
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

/** `[Symbol.asyncIterator]` gives an iterator, which need not be iterable. */
type SourceYieldOf<Source> =
  Source extends IterableWith<infer Iterator>
    ? IteratorYieldOf<Iterator>
    : [IteratorResultOf<Source>] extends [never]
      ? unknown
      : IteratorYieldOf<Source>;

type GeneratorOf<Source> = AsyncGenerator<
  SourceYieldOf<Source>,
  IteratorReturnOf<Source>,
  Source extends
    AsyncGenerator<unknown, unknown, infer Sent> | Generator<unknown, unknown, infer Sent>
    ? Sent
    : unknown
>;

type WithSignature<Fn, Args, Result> = (
  this: ThisParameterType<Fn>,
  ...args: Extract<Args, unknown[]>
) => Result;

/** The call returns nothing if a hook has waited, and a promise if it has no callback. */
type CallbackMethod<Fn, EntryPromise, Args = ArgumentsOf<Fn>> =
  AllButLast<Args> extends Args
    ? WithSignature<Fn, [...AllButLast<Args>, LastElement<Args>], ResultOf<Fn> | undefined> &
        WithSignature<Fn, AllButLast<Args>, EntryPromise>
    : WithSignature<Fn, Args, ResultOf<Fn> | undefined>;

/** How a hooked method is called. `EntryPromise` is the entry's promise of what the method returns. */
export type StyledMethod<Fn, Style, EntryPromise> = Style extends 'value'
  ? Fn
  : Style extends 'callback'
    ? CallbackMethod<Fn, EntryPromise>
    : (
        this: ThisParameterType<Fn>,
        ...args: ArgumentsOf<Fn>
      ) => Style extends 'asyncIterator' ? GeneratorOf<IterationSourceOf<Fn>> : EntryPromise;
