import type { ResultOf } from './methods.js';
import type { HookCall } from './call.js';
import type { Merged } from './merge-parameters.js';
import type { Mistake, UnlessWidened } from './mistakes.js';
import type { HookData, HookKind, HookOptions } from './options.js';
import type { StyledArguments, StyledResult, StyleIn } from './styles.js';
import type { Subject } from './method-info.js';

type ArgumentsIn<Fn, Given> = StyledArguments<Fn, StyleIn<Given>>;
type ResultIn<Fn, Given> = StyledResult<Fn, StyleIn<Given>>;

/** Optional parameters become required ones that may be `undefined`. */
type Padded<Args, Full = Required<Args>> = {
  [Index in keyof Full]: Index extends keyof Args ? Args[Index] : Full[Index];
};

type Tail<Given, Data> = Given extends { abortable: true }
  ? [data: Data, signal: AbortSignal]
  : [data: Data];

/** After a rest parameter `data` has no fixed place, so any of those values may be it. */
type Spread<Args, Given, Data> = Args extends unknown[]
  ? number extends Args['length']
    ? {
        [Index in keyof Args]: Index extends `${number}`
          ? Args[Index]
          : Args[Index] | Tail<Given, HookData>[number];
      }
    : [...Extract<Padded<Args>, unknown[]>, ...Tail<Given, Data>]
  : never;

/** Types know no parameter names, so the keys are typed only where `params` declares them. */
type ArgumentMap<Args, Given> = Given extends { params: infer Names extends readonly string[] }
  ? {
      -readonly [
        Index in keyof Names & `${number}` as Exclude<Names[Index], `...${string}`>
      ]: Index extends keyof Args ? Args[Index] : unknown;
    } & Record<number, unknown>
  : Record<string, unknown>;

/** What follows the first parameter of a hook; `Default` applies without `argArray` and `argMap`. */
type Rest<Fn, Given, Data, Default = Tail<Given, Data>> = Extract<
  Given extends { argArray: true }
    ? [args: ArgumentsIn<Fn, Given>, ...Tail<Given, Data>]
    : Given extends { argMap: true }
      ? [args: ArgumentMap<ArgumentsIn<Fn, Given>, Given>, ...Tail<Given, Data>]
      : UnlessWidened<Given, 'argArray', UnlessWidened<Given, 'argMap', Default>>,
  unknown[]
>;

type ParametersOf<Fn, Given, Data> = Merged<
  Rest<Fn, Given, Data, Spread<ArgumentsIn<Fn, Given>, Given, Data>>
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

type CallOf<On extends Subject, Kind, Given> = HookCall<
  On['self'],
  On['fn'],
  Kind & HookKind,
  On['key'],
  StyleIn<Given>
>;

type PositionalValues<Kind, Fn, Given, Data> = Kind extends 'after'
  ? [result: ResultIn<Fn, Given>, ...rest: Rest<Fn, Given, Data>]
  : Kind extends 'onError'
    ? [error: unknown, ...rest: Rest<Fn, Given, Data>]
    : ParametersOf<Fn, Given, Data>;

/** What a hook receives, apart from an around hook's `next`. */
type ValuesOf<Kind, On extends Subject, Given, Data> = Given extends { context: true }
  ? [call: CallOf<On, Kind, Given>]
  : UnlessWidened<Given, 'context', PositionalValues<Kind, On['fn'], Given, Data>>;

/** Whether `next` returns as the method does. A style decides that in place of `sync`. */
type IsSync<Given> = Given extends { style: string }
  ? Given extends { style: 'value' }
    ? true
    : false
  : Given extends { sync: true }
    ? true
    : false;

type NextOf<Fn, Given> = Next<
  ArgumentsIn<Fn, Given>,
  IsSync<Given> extends true ? ResultOf<Fn> : Promise<ResultIn<Fn, Given>>
>;

type ListOf<Kind, On extends Subject, Given, Data> = Extract<
  Kind extends 'around'
    ? [next: NextOf<On['fn'], Given>, ...rest: Extract<ValuesOf<Kind, On, Given, Data>, unknown[]>]
    : Kind extends 'undo'
      ? Given extends { context: true }
        ? [error: unknown, call: CallOf<On, HookKind, Given>]
        : [error: unknown, ...rest: UnlessWidened<Given, 'context', [data: Data]>]
      : ValuesOf<Kind, On, Given, Data>,
  unknown[]
>;

type OrPromised<Value> = Value | PromiseLike<Value>;

/** A type parameter `Row` is not assignable to `Awaited<Row>`, so it is accepted as it is too. */
type Unresolved<Fn, Given> = Given extends { style: 'callback' | 'asyncIterator' }
  ? never
  : ResultOf<Fn> | (ResultOf<Fn> extends PromiseLike<infer Value> ? Value : never);

type ReturnOf<Kind, Fn, Given> = Kind extends 'around'
  ? IsSync<Given> extends true
    ? ResultOf<Fn>
    : OrPromised<ResultIn<Fn, Given> | Unresolved<Fn, Given>>
  : unknown;

/** How a hook's `data` is typed: as `HookData`, or as any object type that the hook states. */
export type DataTyping = 'inferred' | 'stated';

/**
 * A parameter of type `never` may be stated as anything, and one of a method as any related type.
 * Together they let `data`, and nothing else, be narrowed to an object type.
 */
export type FunctionOf<
  Kind,
  On extends Subject,
  Given,
  Typing,
  Result = ReturnOf<Kind, On['fn'], Given>,
> = Typing extends 'inferred'
  ? (this: On['self'], ...values: ListOf<Kind, On, Given, HookData>) => Result
  : ((this: On['self'], ...values: ListOf<Kind, On, Given, never>) => Result) &
      { hook(this: On['self'], ...values: ListOf<Kind, On, Given, object>): Result }['hook'];

type OrGroup<Hook> = Hook | readonly Hook[] | { readonly [name: string]: Hook };

/** What can be added as a hook of this kind, with the options `Given`. */
export type HookOf<Kind, On extends Subject, Given, Typing> = NoInfer<
  Kind extends 'before' | 'after'
    ? OrGroup<FunctionOf<Kind, On, Given, Typing>>
    : FunctionOf<Kind, On, Given, Typing>
>;

/** The options that make no sense for this kind of hook, or beside the others. */
type Excluded<Kind, Given> =
  | (Kind extends 'around' | 'onError' ? 'undo' : never)
  | (Given extends { style: 'value' } ? 'timeout' : never)
  | (Kind extends 'around' ? never : Given extends { outer: true } ? 'outer' : never)
  | (Given extends { context: true } & ({ argMap: true } | { argArray: true }) ? 'context' : never);

/**
 * A wrong value and its option's type intersect to `never`, and the compiler's message would then
 * mention neither. So each option also allows a `Mistake` with this text. No value matches it, but it
 * keeps the intersection from being empty, and the message shows the option's name and type.
 */
type WrongValue<Name extends string> = `the option ${Name} does not take this value`;

/**
 * The options as written. Mapping over them lets the compiler infer `Given`, on which the hook's
 * parameters depend, before it has typed the functions among them.
 */
export type GivenOptions<Kind, On extends Subject, Given, Typing> = Omit<HookOptions, 'undo'> & {
  undo?: NoInfer<FunctionOf<'undo', On, Given, Typing>> | undefined;
} & {
  [Name in keyof Given]: Name extends Excluded<Kind, Given>
    ? Mistake<`${Name} does not go with this kind of hook, or with the other options`> | undefined
    : Name extends 'undo' | 'fn'
      ? unknown
      : Name extends keyof HookOptions
        ? Given[Name] | Mistake<WrongValue<Name>>
        : Mistake<`${Name & string} is not an option`>;
};

/** The options, with the hook among them. */
export type OptionsWithHook<Kind, On extends Subject, Given, Typing> = GivenOptions<
  Kind,
  On,
  Given,
  Typing
> & {
  fn: HookOf<Kind, On, Given, Typing>;
};
