// eslint-disable-next-line @typescript-eslint/no-explicit-any -- before-after-hook documents that omitted types are `any`.
export type Omitted = any;

type Eventually<Value> = Value | Promise<Value>;
type HookedMethod<Options, Result> = (options: Options) => Eventually<Result>;

/** The hook of each kind. */
interface Hooks<Options, Result, Failure> {
  before: (options: Options) => unknown;
  error: (error: Failure, options: Options) => unknown;
  after: (result: Result, options: Options) => unknown;
  wrap: (method: (options?: Options) => Eventually<Result>, options: Options) => Eventually<Result>;
}

type Kind = keyof Hooks<never, never, never>;

/** `remove` takes a hook of any kind. */
type Argument<Verb, Options, Result, Failure> = Hooks<Options, Result, Failure>[Verb extends Kind
  ? Verb
  : Kind];

type SingularApi<Options, Result, Failure> = {
  [Verb in Kind | 'remove']: (hook: Argument<Verb, Options, Result, Failure>) => void;
};

/**
 * The hooks of one operation.
 * @example
 * const hook: HookSingular<{ id: number }, User> = new Singular();
 */
export interface HookSingular<
  Options = Omitted,
  Result = Omitted,
  Failure = Omitted,
> extends SingularApi<Options, Result, Failure> {
  /** Runs the method inside its hooks. */
  (method: HookedMethod<Options, Result>, options?: Options): Promise<Result>;
  /** The functions that add and remove hooks, without the means to run them. */
  api: SingularApi<Options, Result, Failure>;
}

export type Operations = Record<string, { Options?: Omitted; Result?: Omitted; Error?: Omitted }>;

type Part<Operation, Key> = Key extends keyof Operation ? Operation[Key] : Omitted;

type CollectionApi<Types, Names extends keyof Types> = {
  [Verb in Kind | 'remove']: <Name extends Names>(
    name: Name,
    hook: Argument<
      Verb,
      Part<Types[Name], 'Options'>,
      Part<Types[Name], 'Result'>,
      Part<Types[Name], 'Error'>
    >,
  ) => void;
};

/**
 * The hooks of several operations, by name.
 * @example
 * const hooks: HookCollection<{ save: { Options: User } }> = new Collection();
 */
export interface HookCollection<
  Types extends Operations = Operations,
  Names extends keyof Types = keyof Types,
> extends CollectionApi<Types, Names> {
  /** Runs the method inside the hooks of one name or several, the first name outermost. */
  <Name extends Names>(
    name: Name | readonly Name[],
    method: HookedMethod<Part<Types[Name], 'Options'>, Part<Types[Name], 'Result'>>,
    options?: Part<Types[Name], 'Options'>,
  ): Promise<Part<Types[Name], 'Result'>>;
  /** The functions that add and remove hooks, without the means to run them. */
  api: CollectionApi<Types, Names>;
}

export type SingularConstructor = {
  new <Options = Omitted, Result = Omitted, Failure = Omitted>(): HookSingular<
    Options,
    Result,
    Failure
  >;
  <Options = Omitted, Result = Omitted, Failure = Omitted>(): HookSingular<
    Options,
    Result,
    Failure
  >;
};

export type CollectionConstructor = {
  new <Types extends Operations = Operations>(): HookCollection<Types>;
  <Types extends Operations = Operations>(): HookCollection<Types>;
};
