// eslint-disable-next-line @typescript-eslint/no-explicit-any -- before-after-hook documents that omitted types are `any`.
export type Unspecified = any;

type ValueOrPromise<Value> = Value | Promise<Value>;
type OperationMethod<Options, Result> = (options: Options) => ValueOrPromise<Result>;

/** The hook of each kind. */
interface HookByKind<Options, Result, Failure> {
  before: (options: Options) => unknown;
  error: (error: Failure, options: Options) => unknown;
  after: (result: Result, options: Options) => unknown;
  wrap: (
    method: (options?: Options) => ValueOrPromise<Result>,
    options: Options,
  ) => ValueOrPromise<Result>;
}

type NestedHookKind = keyof HookByKind<never, never, never>;

/** `remove` takes a hook of any kind. */
type HookAcceptedBy<ApiName, Options, Result, Failure> = HookByKind<
  Options,
  Result,
  Failure
>[ApiName extends NestedHookKind ? ApiName : NestedHookKind];

type SingularApi<Options, Result, Failure> = {
  [ApiName in NestedHookKind | 'remove']: (
    hook: HookAcceptedBy<ApiName, Options, Result, Failure>,
  ) => void;
};

/**
 * The hooks of one operation.
 * @example
 * const hook: HookSingular<{ id: number }, User> = new Singular();
 */
export interface HookSingular<
  Options = Unspecified,
  Result = Unspecified,
  Failure = Unspecified,
> extends SingularApi<Options, Result, Failure> {
  /** Runs the method inside its hooks. */
  (method: OperationMethod<Options, Result>, options?: Options): Promise<Result>;
  /** The functions that add and remove hooks, without the means to run them. */
  api: SingularApi<Options, Result, Failure>;
}

export type Operations = Record<
  string,
  { Options?: Unspecified; Result?: Unspecified; Error?: Unspecified }
>;

type OperationField<Operation, Key> = Key extends keyof Operation ? Operation[Key] : Unspecified;

type CollectionApi<Types, Names extends keyof Types> = {
  [ApiName in NestedHookKind | 'remove']: <Name extends Names>(
    name: Name,
    hook: HookAcceptedBy<
      ApiName,
      OperationField<Types[Name], 'Options'>,
      OperationField<Types[Name], 'Result'>,
      OperationField<Types[Name], 'Error'>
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
    method: OperationMethod<
      OperationField<Types[Name], 'Options'>,
      OperationField<Types[Name], 'Result'>
    >,
    options?: OperationField<Types[Name], 'Options'>,
  ): Promise<OperationField<Types[Name], 'Result'>>;
  /** The functions that add and remove hooks, without the means to run them. */
  api: CollectionApi<Types, Names>;
}

export type SingularConstructor = {
  new <Options = Unspecified, Result = Unspecified, Failure = Unspecified>(): HookSingular<
    Options,
    Result,
    Failure
  >;
  <Options = Unspecified, Result = Unspecified, Failure = Unspecified>(): HookSingular<
    Options,
    Result,
    Failure
  >;
};

export type CollectionConstructor = {
  new <Types extends Operations = Operations>(): HookCollection<Types>;
  <Types extends Operations = Operations>(): HookCollection<Types>;
};
