// The public types of the replacement for before-after-hook. An operation is an action that users
// can hook, such as 'save'. Its method takes `Options`, and returns `Result` or throws `Failure`.

// The default for an omitted type argument. before-after-hook documents that default as `any`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Unspecified = any;

type ValueOrPromise<Value> = Value | Promise<Value>;
type OperationMethod<Options, Result> = (options: Options) => ValueOrPromise<Result>;

/** The signature of each kind of hook. */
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

/** The type of hook that an API function, such as `before`, accepts. `remove` accepts any kind. */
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
 * The hooks for a single operation. Call this object to run a method inside the hooks.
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
  /** The functions that add and remove hooks. `api` offers no way to run the hooks. */
  api: SingularApi<Options, Result, Failure>;
}

/** Maps the name of each operation to the types of its options, its result and its error. */
export type Operations = Record<
  string,
  { Options?: Unspecified; Result?: Unspecified; Error?: Unspecified }
>;

/** An operation's `Options`, `Result` or `Error` type, or `any` if the user did not specify it. */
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
 * The hooks for several named operations. Call this object to run a method inside the hooks.
 * @example
 * const hooks: HookCollection<{ save: { Options: User } }> = new Collection();
 */
export interface HookCollection<
  Types extends Operations = Operations,
  Names extends keyof Types = keyof Types,
> extends CollectionApi<Types, Names> {
  /** Runs the method inside the hooks for one or more names. The first name is outermost. */
  <Name extends Names>(
    name: Name | readonly Name[],
    method: OperationMethod<
      OperationField<Types[Name], 'Options'>,
      OperationField<Types[Name], 'Result'>
    >,
    options?: OperationField<Types[Name], 'Options'>,
  ): Promise<OperationField<Types[Name], 'Result'>>;
  /** The functions that add and remove hooks. `api` offers no way to run the hooks. */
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
