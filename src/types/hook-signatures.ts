// Computes the signature that a hook must have, and checks the options that are passed with it.
//
// The types here share these type parameters:
// - `Kind` is the kind of hook, or 'undo' for the function in the option `undo`.
// - `Info` describes the hooked method, and `Fn` is the method's function type.
// - `Options` is the exact type of the options that the user wrote, such as `{ argArray: true }`.
// - `Data` is the type of the hook's `data` parameter, the object that a thread's hooks share.
// - `Typing` says whether the user has annotated the `data` parameter: see `DataTyping`.
import type { ResultOf } from './methods.js';
import type { HookCall } from './call.js';
import type { MergeParameters } from './merge-parameters.js';
import type { Mistake, UnlessWidened } from './mistakes.js';
import type { HookData, HookKind, HookOptions } from './options.js';
import type { StyledArguments, StyledResult, StyleOf } from './styles.js';
import type { MethodInfo } from './method-info.js';

type ArgumentsForHook<Fn, Options> = StyledArguments<Fn, StyleOf<Options>>;
type ResultForHook<Fn, Options> = StyledResult<Fn, StyleOf<Options>>;

/**
 * Makes optional parameters required, but still allows them to be `undefined`. At run time, missing
 * arguments are padded with `undefined`, so that `data` is always in the same position.
 */
type PaddedParameters<Args, AllRequired = Required<Args>> = {
  [Index in keyof AllRequired]: Index extends keyof Args ? Args[Index] : AllRequired[Index];
};

/** The parameters that the library appends after the method's arguments. */
type TrailingParameters<Options, Data> = Options extends { abortable: true }
  ? [data: Data, signal: AbortSignal]
  : [data: Data];

/**
 * The method's parameters, followed by the trailing parameters. If the method has a rest parameter,
 * `data` and `signal` have no fixed position, so their types are added to the rest element's type.
 */
type PositionalParameters<Args, Options, Data> = Args extends unknown[]
  ? number extends Args['length']
    ? {
        [Index in keyof Args]: Index extends `${number}`
          ? Args[Index]
          : Args[Index] | TrailingParameters<Options, HookData>[number];
      }
    : [...Extract<PaddedParameters<Args>, unknown[]>, ...TrailingParameters<Options, Data>]
  : never;

/**
 * The object that a hook with `argMap` receives. A type cannot read a function's parameter names,
 * so the values are `unknown` unless the option `params` lists the names.
 */
type ArgumentsByName<Args, Options> = Options extends {
  params: infer Names extends readonly string[];
}
  ? {
      -readonly [
        Index in keyof Names & `${number}` as Exclude<Names[Index], `...${string}`>
      ]: Index extends keyof Args ? Args[Index] : unknown;
    } & Record<number, unknown>
  : Record<string, unknown>;

/**
 * The parameters that follow an after hook's `result`, an onError hook's `error` or an around
 * hook's `next`. For a before hook, they are the whole list.
 *
 * `Default` is the list to use if neither `argArray` nor `argMap` is set. For before and around
 * hooks, it is the method's arguments followed by `TrailingParameters`. For after and onError
 * hooks, it is only `TrailingParameters`.
 */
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

/** The parameters of a before hook. An around hook receives the same parameters after `next`. */
type BeforeHookParameters<Fn, Options, Data> = MergeParameters<
  RemainingParameters<
    Fn,
    Options,
    Data,
    PositionalParameters<ArgumentsForHook<Fn, Options>, Options, Data>
  >
>;

/**
 * The first parameter of an around hook. It runs the inner around hooks and the method. Call it
 * with no arguments to keep the current arguments, or pass new arguments to replace them.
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

/** A hook's parameters if the option `context` is off. An around hook's `next` is left out. */
type ParametersWithoutContext<Kind, Fn, Options, Data> = Kind extends 'after'
  ? [result: ResultForHook<Fn, Options>, ...rest: RemainingParameters<Fn, Options, Data>]
  : Kind extends 'onError'
    ? [error: unknown, ...rest: RemainingParameters<Fn, Options, Data>]
    : BeforeHookParameters<Fn, Options, Data>;

/** All the parameters of a hook, except an around hook's `next`. */
type ParametersWithoutNext<Kind, Info extends MethodInfo, Options, Data> = Options extends {
  context: true;
}
  ? [call: HookCallOf<Info, Kind, Options>]
  : UnlessWidened<Options, 'context', ParametersWithoutContext<Kind, Info['fn'], Options, Data>>;

/**
 * Whether `next()` returns the method's own return value instead of a promise. This is true in the
 * style 'value'. It is also true if the options have `sync` and no `style`.
 */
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

/** The complete parameter list of a hook, or of an `undo` function. */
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

/**
 * Lets an around hook return the method's result type as it is declared, without `Awaited`. This
 * matters if the result is generic, because the compiler cannot assign a type parameter `Row` to
 * `Awaited<Row>`. Without this type, a cache for `find(id): Promise<Row>` would not compile:
 *
 *   addHook(repo, 'around', 'find', (next, id) => repo.cache.get(id) ?? next());
 */
type UnawaitedResult<Fn, Options> = Options extends { style: 'callback' | 'asyncIterator' }
  ? never
  : ResultOf<Fn> | (ResultOf<Fn> extends PromiseLike<infer Value> ? Value : never);

/** What a hook must return. Only an around hook's return type is restricted. */
type HookReturnType<Kind, Fn, Options> = Kind extends 'around'
  ? IsSync<Options> extends true
    ? ResultOf<Fn>
    : ValueOrThenable<ResultForHook<Fn, Options> | UnawaitedResult<Fn, Options>>
  : unknown;

/**
 * How a hook's `data` parameter gets its type:
 * - 'inferred': `data` is `HookData`, as in `(id, data) => {}`.
 * - 'annotated': the hook declares an object type, as in `(id, data: { started: number }) => {}`.
 *
 * The functions that add hooks have overloads for both forms, with the 'inferred' overloads first.
 */
export type DataTyping = 'inferred' | 'annotated';

/**
 * The function type of one hook.
 *
 * If `Typing` is 'annotated', the hook may narrow `data` to any object type, but may not narrow any
 * other parameter. To enforce this, the hook must match two signatures:
 * - The first is a function type, so its parameters are checked strictly. It rejects
 *   `(id: string) => {}` if the method takes `string | number`. Its `data` is `never`, which allows
 *   any annotation.
 * - The second is declared as a method, so its parameters are bivariant. Its `data` is `object`,
 *   which allows `data: { started: number }` and rejects `data: string`.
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

/**
 * The value that can be passed as a hook: a function or, for before and after hooks, a group of
 * functions. `NoInfer` ensures that the hook is only checked against the method and the options,
 * and does not influence how their types are inferred.
 */
export type HookOrGroup<Kind, Info extends MethodInfo, Options, Typing> = NoInfer<
  Kind extends 'before' | 'after'
    ? OrGroup<HookSignature<Kind, Info, Options, Typing>>
    : HookSignature<Kind, Info, Options, Typing>
>;

/** The names of the options that conflict with this kind of hook, or with another option. */
type DisallowedOption<Kind, Options> =
  | (Kind extends 'around' | 'onError' ? 'undo' : never)
  | (Options extends { style: 'value' } ? 'timeout' : never)
  | (Kind extends 'around' ? never : Options extends { outer: true } ? 'outer' : never)
  | (Options extends { context: true } & ({ argMap: true } | { argArray: true })
      ? 'context'
      : never);

/** The text for an option with a wrong value, such as `{ timeout: '5s' }`. */
type WrongValueMessage<Name extends string> = `the option ${Name} does not take this value`;

/**
 * The type of the `options` argument. An unknown or conflicting option becomes a `Mistake`, which
 * is a type that puts an explanation into the compiler's error message.
 *
 * The last part of the intersection must be a mapped type. The compiler can then infer `Options`
 * property by property, before it types `fn` and `undo`, whose parameters depend on `Options`. With
 * a plain `& Options`, the compiler would not know that `args` is an array here:
 *
 *   Model.before('save', { argArray: true, fn: (args) => args[0] });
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
      ? unknown // `undo` is checked above, and `fn` is checked by `OptionsWithHook`.
      : Name extends keyof HookOptions
        ? // This `Mistake` puts the option's name into the error for `{ timeout: '5s' }`. Without
          // it, the error would mention only `never`, which is the result of `number & '5s'`.
          Options[Name] | Mistake<WrongValueMessage<Name>>
        : Mistake<`${Name & string} is not an option`>;
};

/** The type of the `options` argument when it also holds the hook, as `fn`. */
export type OptionsWithHook<Kind, Info extends MethodInfo, Options, Typing> = CheckedOptions<
  Kind,
  Info,
  Options,
  Typing
> & {
  fn: HookOrGroup<Kind, Info, Options, Typing>;
};
