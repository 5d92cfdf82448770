import {
  BOOLEAN,
  NUMBER,
  rule,
  SIGNAL,
  STRING,
  type OptionsOf,
} from '../primitives/option-rules.js';
import { isFunction, isObject, isString } from '../primitives/values.js';
import type { Method } from './methods.js';

/**
 * What the hooks of one thread share during one call. Augment it to give your keys types.
 * @example
 * Model.before('save', (data) => { data.startedAt = Date.now(); });
 */
export interface HookData {
  [key: string]: unknown;
}

/**
 * What all the hooks of one call share. Augment it to give your keys types.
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

/** The one definition of each option: its check, its type and its documentation. */
export const HOOK_OPTIONS = {
  /** The sequence that the hook joins. Threads run side by side. Default: `'default'`. */
  thread: STRING,
  /** A label for `unhook`, `$$hooks` and traces. Default: the function's name, or the hash key. */
  name: STRING,
  /** Takes the place of the owner's hook of this kind and `name`, if there is one. */
  replace: BOOLEAN,
  /** Hooks sort by stage, then by order. A stage replaces no hook. Default: 0. */
  stage: NUMBER,
  /** The hook's place; lower runs first. Replaces or hides a hook of the same kind and order. */
  order: NUMBER,
  /** On a class, hooks the prototype's method even if there is a static one of that name. */
  onProto: BOOLEAN,
  /** Passes the arguments as one live array. */
  argArray: BOOLEAN,
  /** Passes the arguments as an object keyed by parameter name, and writes changes back. */
  argMap: BOOLEAN,
  /** Passes one `HookCall` object in place of the positional values. */
  context: BOOLEAN,
  /** Declares the method's parameter names, for minified code. The last may be `'...rest'`. */
  params: rule<readonly string[]>(
    'an array of distinct strings',
    (names) => Array.isArray(names) && new Set(names.filter(isString)).size === names.length,
  ),
  /** Declares what kind of method this is, for every hook on this owner and below. */
  style: rule<MethodStyle>(`one of ${STYLES.join(', ')}`, (style) =>
    STYLES.includes(style as MethodStyle),
  ),
  /** For around hooks: surrounds the before and after hooks too. Each `next()` is an attempt. */
  outer: BOOLEAN,
  /** For before and after hooks: runs if the call fails after the hook succeeded. */
  undo: rule<Method>('a function', isFunction),
  /** Fails the hook with a `HookTimeoutError` after this many milliseconds. */
  timeout: rule<number>(
    `a number from 0 to ${MAX_DELAY}`,
    (delay) => typeof delay === 'number' && delay >= 0 && delay <= MAX_DELAY,
  ),
  /** Passes an `AbortSignal` after `data`, which aborts when the call fails or the hook times out. */
  abortable: BOOLEAN,
  /** Runs the hook once in all. */
  once: BOOLEAN,
  /** Aborting this signal removes the hook. */
  signal: SIGNAL,
  /** While there is no style and every hook has this, the call returns and throws as the method does. */
  sync: BOOLEAN,
};

/**
 * Lets each option be `undefined`, which means the same as leaving it out. This matters only under the
 * compiler's `exactOptionalPropertyTypes`.
 */
export type AllowUndefined<Options> = { [Name in keyof Options]?: Options[Name] | undefined };

/** A hook's options as the library keeps them, without any that were `undefined`. */
export interface StoredOptions<This> extends OptionsOf<typeof HOOK_OPTIONS> {
  undo?: (this: This, error: unknown, data: HookData) => unknown;
}

/**
 * How a hook is run.
 * @example
 * Model.before('save', { thread: 'uploads', timeout: 5000 }, resize);
 */
export interface HookOptions<This = unknown> extends AllowUndefined<
  OptionsOf<typeof HOOK_OPTIONS>
> {
  undo?: StoredOptions<This>['undo'] | undefined;
}

/** Hooks, as `unhook` and `skip` take them: a function, a name, or a group. */
export type HookSelector =
  string | Method | readonly Method[] | { readonly [name: string]: Method };

export const CALL_OPTIONS = {
  /** The hooks that this call leaves out. */
  skip: rule<HookSelector | readonly HookSelector[]>(
    'a hook, its name, or an array of them',
    (skip) => isString(skip) || isObject(skip),
  ),
  /** Becomes `call.state` for hooks with `context`. */
  state: rule<object>('an object', isObject),
  /** Aborting it fails the call with its reason. */
  signal: SIGNAL,
};

/**
 * How one call is run.
 * @example
 * await callWith(user, 'save', { skip: 'sendMail' });
 */
export type CallOptions = AllowUndefined<OptionsOf<typeof CALL_OPTIONS>>;
