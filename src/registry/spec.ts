// Validates the arguments of a call such as `Model.before('save', options, fn)`, and copies them
// into a `HookSpec`.
import { readOptions } from '../primitives/option-rules.js';
import { refuse } from '../primitives/refuse.js';
import {
  isAsyncFunction,
  isFunction,
  isHash,
  isObject,
  isString,
  type Fn,
  type Hash,
  type Key,
} from '../primitives/values.js';
import { HOOK_OPTIONS, KINDS, type HookKind, type HookOptions } from '../types/options.js';
import type { HookSetState } from './hook-sets/state.js';

/** One function of a hook. A group has several members, and any other hook has one. */
export interface HookMember {
  readonly fn: Fn;
  readonly name: string;
  /** The member's index or key in its group. It is undefined if the hook is a single function. */
  readonly key?: PropertyKey;
}

/** A validated hook that has not been added to a method yet. */
export interface HookSpec {
  readonly kind: HookKind;
  readonly options: Readonly<HookOptions>;
  readonly members: readonly HookMember[];
  /**
   * Set only by `hookify`, which accepts a table of hooks whose keys are their orders. In
   * `{ 2: { fn }, '2.0': { fn } }`, both hooks have the order 2. This field holds the key as
   * written, so that the second hook does not replace the first.
   */
  readonly tableKey?: string;
  /** The hook set to which the hook belongs, if any. */
  readonly set?: HookSetState | undefined;
}

/** The user's options and function, before they have been validated. */
export interface UncheckedHook {
  readonly options: unknown;
  readonly fn: unknown;
  /** An argument after the function, which is a mistake that `readSpec` reports. */
  readonly extra?: unknown;
}

const INCOMPATIBLE_OPTIONS = [
  ['argArray', 'argMap'],
  ['context', 'argArray'],
  ['context', 'argMap'],
] as const;

/** Separates the options from the function in `(fn)`, `(options, fn)` or `({ fn, ...options })`. */
export function splitArguments(args: unknown[]): UncheckedHook {
  const [first, second, extra] = args;
  const hasOptions = isHash(first) ? args.length > 1 || 'fn' in first : second !== undefined;
  return hasOptions ? { options: first ?? {}, fn: second, extra } : { options: {}, fn: first };
}

function readHookOptions(request: string, kind: HookKind, given: Hash): HookOptions {
  const options = readOptions(request, given, HOOK_OPTIONS) as HookOptions;
  for (const [one, other] of INCOMPATIBLE_OPTIONS) {
    if (options[one] && options[other]) refuse(request, `${one} cannot be combined with ${other}`);
  }
  if (options.sync && 'timeout' in options) refuse(request, 'sync cannot be combined with timeout');
  if (options.outer && kind !== 'around') refuse(request, 'only an around hook can be outer');
  if (options.replace && !options.name) refuse(request, 'replace needs the option "name"');
  if (options.params) options.params = Object.freeze([...options.params]);
  return options;
}

const nameOf = ({ name }: Fn): string => (isString(name) ? name : '');

/** The object's own enumerable keys, including symbols. */
export const keysOfGroup = (group: object): Key[] => Reflect.ownKeys({ ...group });

function readGroup(request: string, group: unknown): HookMember[] {
  const isArray = Array.isArray(group);
  const keys = isArray ? [...group.keys()] : keysOfGroup(isObject(group) ? group : {});
  if (!keys.length) refuse(request, 'the hook is missing. Pass a function, or a group of them');
  return keys.map((key) => {
    const fn = (group as Hash)[key];
    if (!isFunction(fn)) refuse(request, `"${String(key)}" in the group is not a function`);
    return { fn, name: isArray ? nameOf(fn) : String(key), key };
  });
}

/**
 * Validates a hook. `request` describes the user's call in error messages, as in `hook User#save`.
 */
export function readSpec(
  request: string,
  kind: HookKind,
  given: UncheckedHook,
  set?: HookSetState,
): HookSpec {
  if (!KINDS.includes(kind)) refuse(request, `the kind must be one of ${KINDS.join(', ')}`);
  if (given.extra || (isFunction(given.options) && isFunction(given.fn))) {
    refuse(request, 'there are too many arguments. Pass one function, or a group of them');
  }
  if (!isHash(given.options)) refuse(request, 'the options must be an object, before the hook');
  const { fn = given.fn, ...optionsWithoutFn } = given.options;
  const options = readHookOptions(request, kind, optionsWithoutFn);
  const members = isFunction(fn)
    ? [{ fn, name: options.name ?? nameOf(fn) }]
    : readGroup(request, fn);
  if (kind === 'around' || kind === 'onError') {
    if (options.undo) refuse(request, `an ${kind} hook cannot have an undo`);
    if (!isFunction(fn)) refuse(request, `an ${kind} hook cannot be a group`);
  }
  return { kind, options, members, set };
}

/**
 * If the hook's functions or options show that it is asynchronous, returns the reason as a phrase
 * for an error message. Otherwise returns undefined.
 */
export function whyHookIsAsync({
  members,
  options,
}: Pick<HookSpec, 'members' | 'options'>): string | undefined {
  if (members.some(({ fn }) => isAsyncFunction(fn))) return 'is an async function';
  if (options.undo && isAsyncFunction(options.undo as Fn)) return 'has an async undo';
  if (options.timeout !== undefined) return 'has a timeout';
}
