// The public types of the replacement for crisphooks. Users add hooks under a name, and run them by
// triggering that name. A hook has a handler, which does its work, and may have an error handler,
// which undoes that work if a later handler fails.

// crisphooks has no types for a hook's `this`, arguments or result.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Untyped = any;

export type Constructor<Instance = object> = new (...args: Untyped[]) => Instance;

export type HookName = string | symbol;

export type CrispHandler = (this: Untyped, ...args: Untyped[]) => unknown;

type TriggerCallback<Result> = (error: Untyped, result: Result) => void;

type CallbackHandler = (
  this: Untyped,
  next: (error?: unknown, result?: unknown) => void,
  ...args: Untyped[]
) => unknown;

/** The arguments of `hook` after the name. Lower priorities run first, and the default is 0. */
export type HookArguments<Handler = CrispHandler> =
  | [handler: Handler | null, errorHandler?: Handler | null, priority?: number]
  | [priority: number, handler: Handler | null, errorHandler?: Handler | null];

/**
 * The arguments of a trigger method. An optional object before the name becomes the `this` of the
 * hooks. `Leading` lists any required arguments that come directly after the name.
 */
export type TriggerArguments<Leading extends unknown[] = []> =
  | [name: HookName, ...Leading, ...args: unknown[]]
  | [receiver: object, name: HookName, ...Leading, ...args: unknown[]];

export interface Hookable {
  /** Adds a hook. Its optional error handler runs if a later handler in the same trigger fails. */
  hook(name: HookName, ...args: HookArguments): this;
  /** The same as `hook`. */
  hookSync(name: HookName, ...args: HookArguments): this;
  /** Like `hook`, but the handler and the error handler receive a callback as first argument. */
  hookAsync(name: HookName, ...args: HookArguments<CallbackHandler>): this;
  /** Runs the hooks one after another, and resolves with their results. */
  trigger(...args: TriggerArguments): Promise<Untyped[]>;
  /** Runs the hooks without waiting for promises, and returns the synchronous hooks' results. */
  triggerSync(...args: TriggerArguments): Untyped[];
  /** Like `trigger`, with a callback as the last argument. */
  triggerAsync(name: HookName, ...args: [...unknown[], TriggerCallback<Untyped[]>]): void;
  triggerAsync(
    receiver: object,
    name: HookName,
    ...args: [...unknown[], TriggerCallback<Untyped[]>]
  ): void;
  /** Like `triggerError`, with a callback as the last argument. */
  triggerErrorAsync(name: HookName, ...args: [...unknown[], TriggerCallback<void>]): void;
  triggerErrorAsync(
    receiver: object,
    name: HookName,
    ...args: [...unknown[], TriggerCallback<void>]
  ): void;
  /**
   * Calls only the hooks' error handlers, in reverse order. For example,
   * `triggerError('save', error, record)` calls each error handler with `(error, record)`.
   */
  triggerError(...args: TriggerArguments): Promise<void>;
  /** Like `triggerError`, but does not wait for the promises that error handlers return. */
  triggerErrorSync(...args: TriggerArguments): void;
  /**
   * Runs the function `fn` between hooks, and resolves with its result. For the name 'save', the
   * order is: the hooks for 'pre-save', the hooks for 'save', `fn`, and the hooks for 'post-save'.
   */
  triggerWrap<Result>(
    ...args: TriggerArguments<[fn: (...args: Untyped[]) => Result]>
  ): Promise<Awaited<Result>>;
}

export interface PrePost {
  /** Adds a hook under the name with the prefix `pre-`, such as 'pre-save' for 'save'. */
  pre(name: string, ...args: HookArguments): this;
  /** Adds a hook under the name with the prefix `post-`, such as 'post-save' for 'save'. */
  post(name: string, ...args: HookArguments): this;
  /** Runs the hooks that `pre` added for this name. */
  triggerPre(...args: TriggerArguments): Promise<Untyped[]>;
  /** Runs the hooks that `post` added for this name. */
  triggerPost(...args: TriggerArguments): Promise<Untyped[]>;
}

export interface Emitter {
  /** The same as `hook`. */
  on(name: HookName, ...args: HookArguments): this;
  /** The same as `triggerSync`. */
  emit(...args: TriggerArguments): Untyped[];
}

export type CrispOptions = {
  /** Adds `on` and `emit`. */
  eventEmitter?: boolean | undefined;
};

type EmitterIfEnabled<Options> = Options extends { eventEmitter: true } ? Emitter : unknown;

/**
 * The type of the `CrispHooks` and `CrispPrePostHooks` constructors. As in crisphooks 2, a
 * subclass's constructor can also call them without `new`, as in `CrispHooks.call(this)`.
 */
export type CrispClass<Instance> = {
  new <const Options extends CrispOptions = CrispOptions>(
    options?: Options,
  ): Instance & EmitterIfEnabled<Options>;
  (this: object, options?: CrispOptions): void;
  readonly prototype: Instance;
  /**
   * Copies this class's methods to an existing object, and returns that object. The object gets its
   * own hooks, and does not share those of its prototype.
   */
  addHooks<Target extends object, const Options extends CrispOptions = CrispOptions>(
    target: Target,
    options?: Options,
  ): Target & Instance & EmitterIfEnabled<Options>;
};
