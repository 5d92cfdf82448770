import type { ArgumentsOf, ResultOf } from './methods.js';
import type { HookData } from './options.js';

/** Optional parameters become required ones that may be `undefined`. */
type Padded<Args, Full = Required<Args>> = {
  [Index in keyof Full]: Index extends keyof Args ? Args[Index] : Full[Index];
};

type Tail<Given> = Given extends { abortable: true }
  ? [data: HookData, signal: AbortSignal]
  : [data: HookData];

/** After a rest parameter `data` has no fixed place, so any of those values may be it. */
type Spread<Args, Last extends unknown[]> = Args extends unknown[]
  ? number extends Args['length']
    ? {
        [Index in keyof Args]: Index extends `${number}` ? Args[Index] : Args[Index] | Last[number];
      }
    : [...Extract<Padded<Args>, unknown[]>, ...Last]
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
type Rest<Fn, Given, Default> = Extract<
  Given extends { argArray: true }
    ? [args: ArgumentsOf<Fn>, ...Tail<Given>]
    : Given extends { argMap: true }
      ? [args: ArgumentMap<ArgumentsOf<Fn>, Given>, ...Tail<Given>]
      : Default,
  unknown[]
>;

type First<List> = List extends [infer Head, ...unknown[]] ? Head : undefined;
type Others<List> = List extends [unknown, ...infer More] ? More : [];
type IsUnion<Type, All = Type> = Type extends unknown
  ? [All] extends [Type]
    ? false
    : true
  : never;

/** A hook on several methods gets one list, with the union of their types in each place. */
type Merged<List extends unknown[]> =
  true extends IsUnion<List>
    ? number extends List['length']
      ? List[number][]
      : [First<List>, ...Merged<Others<List>>]
    : List;

type ParametersOf<Fn, Given> = Merged<Rest<Fn, Given, Spread<ArgumentsOf<Fn>, Tail<Given>>>>;

/**
 * Runs the inner around hooks and the method: with the current arguments, or with others.
 * @example
 * const double = async (next: Next<[n: number], Promise<number>>) => 2 * (await next());
 */
export interface Next<Args extends unknown[], Result> {
  (): Result;
  (...args: Args): Result;
}

type AroundHook<This, Fn, Given, Result = ResultOf<Fn>> = Given extends { sync: true }
  ? (this: This, next: Next<ArgumentsOf<Fn>, Result>, ...rest: ParametersOf<Fn, Given>) => Result
  : (
      this: This,
      next: Next<ArgumentsOf<Fn>, Promise<Awaited<Result>>>,
      ...rest: ParametersOf<Fn, Given>
    ) => Awaited<Result> | PromiseLike<Awaited<Result>>;

type OrGroup<Hook> = Hook | readonly Hook[] | { readonly [name: string]: Hook };

/** What can be added as a hook of this kind, to the method `Fn`, with the options `Given`. */
export type HookOf<Kind, This, Fn, Given> = Kind extends 'before'
  ? OrGroup<(this: This, ...args: ParametersOf<Fn, Given>) => unknown>
  : Kind extends 'after'
    ? OrGroup<
        (
          this: This,
          result: Awaited<ResultOf<Fn>>,
          ...rest: Rest<Fn, Given, Tail<Given>>
        ) => unknown
      >
    : Kind extends 'around'
      ? AroundHook<This, Fn, Given>
      : (this: This, error: unknown, ...rest: Rest<Fn, Given, Tail<Given>>) => unknown;
