/**
 * What the hooks of one thread share during one call. Augment it to give your keys types.
 * @example
 * Model.before('save', (data) => { data.startedAt = Date.now(); });
 */
export interface HookData {
  [key: string]: unknown;
}

/**
 * The kinds of hook.
 * @example
 * const kind: HookKind = 'before';
 */
export type HookKind = 'before' | 'after' | 'around' | 'onError';

/**
 * How a hook is run.
 * @example
 * Model.before('save', { thread: 'uploads', timeout: 5000 }, resize);
 */
export interface HookOptions<This = unknown> {
  /** The sequence that the hook joins. Threads run side by side. Default: `'default'`. */
  thread?: string;
  /** A label for `unhook`, `$$hooks` and traces. Default: the function's name, or the hash key. */
  name?: string;
  /** The hook's place; lower runs first. Replaces or hides a hook of the same kind and order. */
  order?: number;
  /** On a class, hooks the prototype's method even if there is a static one of that name. */
  onProto?: boolean;
  /** Passes the arguments as one live array. */
  argArray?: boolean;
  /** Passes the arguments as an object keyed by parameter name, and writes changes back. */
  argMap?: boolean;
  /** Declares the method's parameter names, for minified code. The last may be `'...rest'`. */
  params?: readonly string[];
  /** For before and after hooks: runs if the call fails after the hook succeeded. */
  undo?: (this: This, error: unknown, data: HookData) => unknown;
  /** Fails the hook with a `HookTimeoutError` after this many milliseconds. */
  timeout?: number;
  /** Passes an `AbortSignal` after `data`, which aborts when the call fails or the hook times out. */
  abortable?: boolean;
  /** Runs the hook once in all. */
  once?: boolean;
  /** Aborting this signal removes the hook. */
  signal?: AbortSignal;
  /** While every hook on the chain has this, the call returns and throws as the method does. */
  sync?: boolean;
}

/**
 * The options as written. Mapping over them lets the compiler infer `Given`, on which the hook's
 * parameters depend, before it has typed the functions among them.
 */
export type GivenOptions<Kind, This, Given> = HookOptions<This> & {
  [Name in keyof Given]: Name extends 'undo' | 'fn'
    ? [Kind, Name] extends ['around' | 'onError', 'undo']
      ? never
      : unknown
    : Name extends keyof HookOptions
      ? Given[Name]
      : never;
};
