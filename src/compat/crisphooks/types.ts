// eslint-disable-next-line @typescript-eslint/no-explicit-any -- crisphooks leaves what passes through a hook untyped.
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

/** What follows the name when a hook is added. Lower priorities run first; the default is 0. */
export type HookArguments<Handler = CrispHandler> =
  | [handler: Handler | null, errorHandler?: Handler | null, priority?: number]
  | [priority: number, handler: Handler | null, errorHandler?: Handler | null];

/** What a trigger takes. An object before the name becomes the hooks' `this`. */
export type TriggerArguments<Leading extends unknown[] = []> =
  | [name: HookName, ...Leading, ...args: unknown[]]
  | [receiver: object, name: HookName, ...Leading, ...args: unknown[]];

export interface Hookable {
  /** Adds a hook, and optionally an error handler that undoes it. */
  hook(name: HookName, ...args: HookArguments): this;
  /** The same as `hook`. */
  hookSync(name: HookName, ...args: HookArguments): this;
  /** Adds a hook, and optionally an error handler, that get a callback before their arguments. */
  hookAsync(name: HookName, ...args: HookArguments<CallbackHandler>): this;
  /** Runs the hooks one after another, and resolves with their results. */
  trigger(...args: TriggerArguments): Promise<Untyped[]>;
  /** Runs the hooks without waiting for any, and returns the results of the synchronous ones. */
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
  /** Runs the error handlers, last first, with `(error, ...args)`. */
  triggerError(...args: TriggerArguments): Promise<void>;
  /** Runs the error handlers, last first, without waiting for any. */
  triggerErrorSync(...args: TriggerArguments): void;
  /** Runs `pre-name`, `name`, `fn` and `post-name`, and resolves with the result of `fn`. */
  triggerWrap<Result>(
    ...args: TriggerArguments<[fn: (...args: Untyped[]) => Result]>
  ): Promise<Awaited<Result>>;
}

export interface PrePost {
  /** Adds a hook for `pre-name`. */
  pre(name: string, ...args: HookArguments): this;
  /** Adds a hook for `post-name`. */
  post(name: string, ...args: HookArguments): this;
  /** Triggers `pre-name`. */
  triggerPre(...args: TriggerArguments): Promise<Untyped[]>;
  /** Triggers `post-name`. Synchronous hooks have run when it returns. */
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

/** A class of crisphooks. As in version 2, it can also be called on an object under construction. */
export type CrispClass<Instance> = {
  new <const Options extends CrispOptions = CrispOptions>(
    options?: Options,
  ): Instance & EmitterIfEnabled<Options>;
  (this: object, options?: CrispOptions): void;
  readonly prototype: Instance;
  /** Gives an existing object the methods, and hooks of its own. */
  addHooks<Target extends object, const Options extends CrispOptions = CrispOptions>(
    target: Target,
    options?: Options,
  ): Target & Instance & EmitterIfEnabled<Options>;
};
