import type { ResultOf } from './methods.js';
import type { HookCall } from './call.js';
import type { MergeParameters } from './merge-parameters.js';
import type { Mistake, UnlessWidened } from './mistakes.js';
import type { HookData, HookKind, HookOptions } from './options.js';
import type { StyledArguments, StyledResult, StyleOf } from './styles.js';
import type { MethodInfo } from './method-info.js';

type ArgumentsForHook<Fn, Options> = StyledArguments<Fn, StyleOf<Options>>;
type ResultForHook<Fn, Options> = StyledResult<Fn, StyleOf<Options>>;

/** Optional parameters become required ones that may be `undefined`. */
type PaddedParameters<Args, AllRequired = Required<Args>> = {
  [Index in keyof AllRequired]: Index extends keyof Args ? Args[Index] : AllRequired[Index];
};

type TrailingParameters<Options, Data> = Options extends { abortable: true }
  ? [data: Data, signal: AbortSignal]
  : [data: Data];

/** After a rest parameter `data` has no fixed place, so any of those values may be it. */
type PositionalParameters<Args, Options, Data> = Args extends unknown[]
  ? number extends Args['length']
    ? {
        [Index in keyof Args]: Index extends `${number}`
          ? Args[Index]
          : Args[Index] | TrailingParameters<Options, HookData>[number];
      }
    : [...Extract<PaddedParameters<Args>, unknown[]>, ...TrailingParameters<Options, Data>]
  : never;

/** Types know no parameter names, so the keys are typed only where `params` declares them. */
type ArgumentsByName<Args, Options> = Options extends {
  params: infer Names extends readonly string[];
}
  ? {
      -readonly [
        Index in keyof Names & `${number}` as Exclude<Names[Index], `...${string}`>
      ]: Index extends keyof Args ? Args[Index] : unknown;
    } & Record<number, unknown>
  : Record<string, unknown>;

/** What follows the first parameter of a hook; `Default` applies without `argArray` and `argMap`. */
type RemainingParameters<Fn, Options, Data, Default = TrailingParameters<Options, Data>> = Extract<
  Options extends { argArray: true }
    ? [args: ArgumentsForHook<Fn, Options>, ...TrailingParameters<Options, Data>]
    : Options extends { argMap: true }
      ? [
          args: ArgumentsByName<ArgumentsForHook<Fn, Options>, Options>,
          ...TrailingParameters<Options, Data>,
        ]
      : UnlessWidened<Options, 'argArray', UnlessWidened<Options, 'argMap', Default>>,
  unknown[]
>;

type BeforeHookParameters<Fn, Options, Data> = MergeParameters<
  RemainingParameters<
    Fn,
    Options,
    Data,
    PositionalParameters<ArgumentsForHook<Fn, Options>, Options, Data>
  >
>;

/**
 * Runs the inner around hooks and the method: with the current arguments, or with others.
 * @example
 * const double = async (next: Next<[n: number], Promise<number>>) => 2 * (await next());
 */
export interface Next<Args extends unknown[], Result> {
  (): Result;
  (...args: Args): Result;
}

type HookCallOf<Info extends MethodInfo, Kind, Options> = HookCall<
  Info['self'],
  Info['fn'],
  Kind & HookKind,
  Info['key'],
  StyleOf<Options>
>;

type ParametersWithoutContext<Kind, Fn, Options, Data> = Kind extends 'after'
  ? [result: ResultForHook<Fn, Options>, ...rest: RemainingParameters<Fn, Options, Data>]
  : Kind extends 'onError'
    ? [error: unknown, ...rest: RemainingParameters<Fn, Options, Data>]
    : BeforeHookParameters<Fn, Options, Data>;

/** What a hook receives, apart from an around hook's `next`. */
type ParametersWithoutNext<Kind, Info extends MethodInfo, Options, Data> = Options extends {
  context: true;
}
  ? [call: HookCallOf<Info, Kind, Options>]
  : UnlessWidened<Options, 'context', ParametersWithoutContext<Kind, Info['fn'], Options, Data>>;

/** Whether `next` returns as the method does. A style decides that in place of `sync`. */
type IsSync<Options> = Options extends { style: string }
  ? Options extends { style: 'value' }
    ? true
    : false
  : Options extends { sync: true }
    ? true
    : false;

type NextOf<Fn, Options> = Next<
  ArgumentsForHook<Fn, Options>,
  IsSync<Options> extends true ? ResultOf<Fn> : Promise<ResultForHook<Fn, Options>>
>;

type HookParameters<Kind, Info extends MethodInfo, Options, Data> = Extract<
  Kind extends 'around'
    ? [
        next: NextOf<Info['fn'], Options>,
        ...rest: Extract<ParametersWithoutNext<Kind, Info, Options, Data>, unknown[]>,
      ]
    : Kind extends 'undo'
      ? Options extends { context: true }
        ? [error: unknown, call: HookCallOf<Info, HookKind, Options>]
        : [error: unknown, ...rest: UnlessWidened<Options, 'context', [data: Data]>]
      : ParametersWithoutNext<Kind, Info, Options, Data>,
  unknown[]
>;

type ValueOrThenable<Value> = Value | PromiseLike<Value>;

/** A type parameter `Row` is not assignable to `Awaited<Row>`, so it is accepted as it is too. */
type UnawaitedResult<Fn, Options> = Options extends { style: 'callback' | 'asyncIterator' }
  ? never
  : ResultOf<Fn> | (ResultOf<Fn> extends PromiseLike<infer Value> ? Value : never);

type HookReturnType<Kind, Fn, Options> = Kind extends 'around'
  ? IsSync<Options> extends true
    ? ResultOf<Fn>
    : ValueOrThenable<ResultForHook<Fn, Options> | UnawaitedResult<Fn, Options>>
  : unknown;

/** How a hook's `data` is typed: as `HookData`, or as any object type that the hook states. */
export type DataTyping = 'inferred' | 'annotated';

/**
 * A parameter of type `never` may be stated as anything, and one of a method as any related type.
 * Together they let `data`, and nothing else, be narrowed to an object type.
 */
export type HookSignature<
  Kind,
  Info extends MethodInfo,
  Options,
  Typing,
  Result = HookReturnType<Kind, Info['fn'], Options>,
> = Typing extends 'inferred'
  ? (this: Info['self'], ...values: HookParameters<Kind, Info, Options, HookData>) => Result
  : ((this: Info['self'], ...values: HookParameters<Kind, Info, Options, never>) => Result) &
      {
        hook(this: Info['self'], ...values: HookParameters<Kind, Info, Options, object>): Result;
      }['hook'];

type OrGroup<Hook> = Hook | readonly Hook[] | { readonly [name: string]: Hook };

/** What can be added as a hook of this kind, with the options `Options`. */
export type HookOrGroup<Kind, Info extends MethodInfo, Options, Typing> = NoInfer<
  Kind extends 'before' | 'after'
    ? OrGroup<HookSignature<Kind, Info, Options, Typing>>
    : HookSignature<Kind, Info, Options, Typing>
>;

/** The options that make no sense for this kind of hook, or beside the others. */
type DisallowedOption<Kind, Options> =
  | (Kind extends 'around' | 'onError' ? 'undo' : never)
  | (Options extends { style: 'value' } ? 'timeout' : never)
  | (Kind extends 'around' ? never : Options extends { outer: true } ? 'outer' : never)
  | (Options extends { context: true } & ({ argMap: true } | { argArray: true })
      ? 'context'
      : never);

/**
 * A wrong value and its option's type intersect to `never`, and the compiler's message would then
 * mention neither. So each option also allows a `Mistake` with this text. No value matches it, but it
 * keeps the intersection from being empty, and the message shows the option's name and type.
 */
type WrongValueMessage<Name extends string> = `the option ${Name} does not take this value`;

/**
 * The options as written. Mapping over them lets the compiler infer `Options`, on which the hook's
 * parameters depend, before it has typed the functions among them.
 */
export type CheckedOptions<Kind, Info extends MethodInfo, Options, Typing> = Omit<
  HookOptions,
  'undo'
> & {
  undo?: NoInfer<HookSignature<'undo', Info, Options, Typing>> | undefined;
} & {
  [Name in keyof Options]: Name extends DisallowedOption<Kind, Options>
    ? Mistake<`${Name} does not go with this kind of hook, or with the other options`> | undefined
    : Name extends 'undo' | 'fn'
      ? unknown
      : Name extends keyof HookOptions
        ? Options[Name] | Mistake<WrongValueMessage<Name>>
        : Mistake<`${Name & string} is not an option`>;
};

/** The options, with the hook among them. */
export type OptionsWithHook<Kind, Info extends MethodInfo, Options, Typing> = CheckedOptions<
  Kind,
  Info,
  Options,
  Typing
> & {
  fn: HookOrGroup<Kind, Info, Options, Typing>;
};
