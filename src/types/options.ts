// The options of hooks and of `callWith`. Unlike the other files in this folder, this file also has
// run-time code: the tables of rules that validate the options.
import {
  BOOLEAN,
  NUMBER,
  rule,
  SIGNAL,
  STRING,
  type OptionsOf,
} from '../primitives/option-rules.js';
import { isFunction, isObject, isString, type Fn } from '../primitives/values.js';
import type { Method } from './methods.js';

/**
 * The object that the hooks of one thread share during a call. Augment this interface to declare
 * the types of your properties.
 * @example
 * Model.before('save', (data) => { data.startedAt = Date.now(); });
 */
export interface HookData {
  [key: string]: unknown;
}

/**
 * The object that all the hooks of a call share. Augment this interface to declare the types of
 * your properties.
 * @example
 * declare module 'bluebird-hooks' { interface HookState { user?: User } }
 */
export interface HookState {
  [key: string]: unknown;
}

export const KINDS = ['before', 'after', 'around', 'onError'] as const;

/**
 * The kinds of hook.
 * @example
 * const kind: HookKind = 'before';
 */
export type HookKind = (typeof KINDS)[number];

const STYLES = ['promise', 'value', 'callback', 'asyncIterator'] as const;

/**
 * The kinds of method, for the option `style`.
 * @example
 * const style: MethodStyle = 'callback';
 */
export type MethodStyle = (typeof STYLES)[number];

/** A longer delay overflows setTimeout, which then fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** Defines each option once: its run-time check, its type and its documentation. */
export const HOOK_OPTIONS = {
  /**
   * The thread that the hook runs in. The hooks of one thread run in sequence, and different
   * threads run concurrently. Default: `'default'`.
   */
  thread: STRING,
  /**
   * The hook's name, as used by `unhook`, `$$hooks` and traces. Default: the function's name. In a
   * group such as `{ resize: fn }`, each function is named after its key.
   */
  name: STRING,
  /** Replaces the owner's existing hook of the same kind and `name`, if there is one. */
  replace: BOOLEAN,
  /**
   * Hooks with a lower stage run first. Within a stage, hooks are sorted by `order`. Any number of
   * hooks can have the same stage. Default: 0.
   */
  stage: NUMBER,
  /**
   * The hook's position within its stage. Lower numbers run first.
   *
   * The hook replaces an existing hook of the same kind and order, even in another stage. If the
   * existing hook is inherited, it is replaced only for this owner and for the objects that inherit
   * from this owner.
   */
  order: NUMBER,
  /** On a class, hooks the instance method even if a static method has the same name. */
  onProto: BOOLEAN,
  /** Passes the arguments as one array. Changes to the array reach later hooks and the method. */
  argArray: BOOLEAN,
  /**
   * Passes the arguments as an object keyed by parameter name. Changes to the object are copied
   * back to the arguments.
   */
  argMap: BOOLEAN,
  /**
   * Passes one `HookCall` object in place of the hook's usual parameters. An around hook still
   * receives `next` first.
   */
  context: BOOLEAN,
  /**
   * Declares the method's parameter names, which minified code loses. The last name may be a rest
   * parameter, such as `'...rest'`.
   */
  params: rule<readonly string[]>(
    'an array of distinct strings',
    (names) => Array.isArray(names) && new Set(names.filter(isString)).size === names.length,
  ),
  /**
   * Declares how the method delivers its result. The style applies to all of the method's hooks, on
   * this owner and on the objects that inherit from it.
   */
  style: rule<MethodStyle>(`one of ${STYLES.join(', ')}`, (style) =>
    STYLES.includes(style as MethodStyle),
  ),
  /**
   * Makes an around hook wrap the before and after hooks too. Each call of `next()` runs those
   * hooks and the method again.
   */
  outer: BOOLEAN,
  /**
   * A function that reverses the work of a before or after hook. It runs if the hook succeeds and
   * the call fails later. Once the method has succeeded, its before hooks are no longer undone.
   */
  undo: rule<Method>('a function', isFunction),
  /** Fails the hook with a `HookTimeoutError` after this many milliseconds. */
  timeout: rule<number>(
    `a number from 0 to ${MAX_DELAY}`,
    (delay) => typeof delay === 'number' && delay >= 0 && delay <= MAX_DELAY,
  ),
  /**
   * Passes the hook an `AbortSignal`, after its `data` parameter. The signal aborts when the call
   * fails or the hook times out.
   */
  abortable: BOOLEAN,
  /** Runs the hook only once, even if it was added to several methods. */
  once: BOOLEAN,
  /** Aborting this signal removes the hook. */
  signal: SIGNAL,
  /**
   * Makes the call return or throw synchronously, as the method itself does. This applies only
   * while the method has no `style` and all of its hooks have this option.
   */
  sync: BOOLEAN,
};

/**
 * Allows each option to be `undefined`, which means the same as omitting it. With the compiler flag
 * `exactOptionalPropertyTypes`, `{ signal: request.signal }` would otherwise be rejected if
 * `request.signal` is optional.
 */
export type AllowUndefined<Options> = { [Name in keyof Options]?: Options[Name] | undefined };

/** A hook's options as the library stores them. Options that were `undefined` are omitted. */
export interface StoredOptions<This> extends OptionsOf<typeof HOOK_OPTIONS> {
  undo?: (this: This, error: unknown, data: HookData) => unknown;
}

/**
 * The options of a hook.
 * @example
 * Model.before('save', { thread: 'uploads', timeout: 5000 }, resize);
 */
export interface HookOptions<This = unknown> extends AllowUndefined<
  OptionsOf<typeof HOOK_OPTIONS>
> {
  undo?: StoredOptions<This>['undo'] | undefined;
}

/** Selects hooks for `unhook` and `skip`, by function, by name or by group. */
export type HookSelector =
  string | Method | readonly Method[] | { readonly [name: string]: Method };

export const CALL_OPTIONS = {
  /** The hooks to skip in this call. */
  skip: rule<HookSelector | readonly HookSelector[]>(
    'a hook, its name, or an array of them',
    (skip) => isString(skip) || isObject(skip),
  ),
  /** Becomes `call.state` for hooks with `context`. */
  state: rule<object>('an object', isObject),
  /** Aborting this signal fails the call with the signal's `reason`. */
  signal: SIGNAL,
  // `CallOptions` has the public type and the documentation of this option.
  core: rule<Fn>('a function', isFunction),
};

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- It must suit every method.
type AnyCore = (this: any, ...args: any) => any;

/**
 * The options of a single call, as passed to `callWith`. To have the option `core` checked, pass
 * the method's type as `Core`.
 * @example
 * const quiet: CallOptions = { skip: 'sendMail' };
 * const dryRun: CallOptions<User['save']> = { core: async () => {} };
 */
export type CallOptions<Core = AnyCore> = AllowUndefined<
  Omit<OptionsOf<typeof CALL_OPTIONS>, 'core'> & {
    /** Runs in place of the method in this call, with the same `this` and arguments. */
    core?: Core;
  }
>;
