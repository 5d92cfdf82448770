import { isFunction, isObject, isString, refuse } from '../primitives/values.js';
import { KINDS, type Kind, type Member, type Options, type Spec } from './spec.js';

type Given = Record<PropertyKey, unknown>;

const isBoolean = (value: unknown): boolean => typeof value === 'boolean';

const isHash = (value: unknown): value is Given =>
  isObject(value) && !isFunction(value) && !Array.isArray(value);

/** Told by its members, since a signal may come from another realm or a polyfill. */
const isSignal = (value: unknown): boolean =>
  isHash(value) &&
  isBoolean(value.aborted) &&
  isFunction(value.addEventListener) &&
  isFunction(value.removeEventListener);

/** For each option, the test of its value, and what the error says that it must be. */
const RULES: Record<keyof Options, [accepts: (value: unknown) => boolean, expected: string]> = {
  thread: [isString, 'a string'],
  name: [isString, 'a string'],
  onProto: [isBoolean, 'a boolean'],
  argArray: [isBoolean, 'a boolean'],
  argMap: [isBoolean, 'a boolean'],
  abortable: [isBoolean, 'a boolean'],
  once: [isBoolean, 'a boolean'],
  sync: [isBoolean, 'a boolean'],
  undo: [isFunction, 'a function'],
  order: [Number.isFinite, 'a finite number'],
  // A longer delay overflows setTimeout, which then fires at once.
  timeout: [
    (ms) => typeof ms === 'number' && ms >= 0 && ms < 2 ** 31,
    'a number from 0 to 2147483647',
  ],
  signal: [isSignal, 'an AbortSignal'],
  params: [
    (names) => Array.isArray(names) && new Set(names.filter(isString)).size === names.length,
    'an array of distinct strings',
  ],
};

/** Tells the options from the hook in `(options?, fn)`. */
export const splitArguments = (
  args: unknown[],
): [options: unknown, fn: unknown, extra?: unknown] =>
  (isHash(args[0]) ? args.length > 1 || 'fn' in args[0] : args[1] !== undefined)
    ? [args[0] ?? {}, args[1], args[2]]
    : [{}, args[0]];

function readOptions(request: string, options: Options & Given): Options {
  for (const name of Object.keys(options)) {
    if (!Object.hasOwn(RULES, name)) refuse(request, `there is no option "${name}"`);
    const [accepts, expected] = RULES[name as keyof Options];
    if (options[name] === undefined) delete options[name];
    else if (!accepts(options[name])) refuse(request, `the option "${name}" must be ${expected}`);
  }
  if (options.argArray && options.argMap) {
    refuse(request, 'argArray cannot be combined with argMap');
  }
  if (options.sync && 'timeout' in options) refuse(request, 'sync cannot be combined with timeout');
  if (options.params) options.params = Object.freeze([...options.params]);
  return options;
}

function readGroup(request: string, group: unknown): Member[] {
  const isArray = Array.isArray(group);
  const keys = isArray ? [...group.keys()] : isObject(group) ? Reflect.ownKeys({ ...group }) : [];
  if (!keys.length) refuse(request, 'the hook is missing. Pass a function, or a group of them');
  return keys.map((key) => {
    const fn = (group as Given)[key];
    if (!isFunction(fn)) refuse(request, `"${String(key)}" in the group is not a function`);
    return { fn, name: isArray ? fn.name : String(key), key };
  });
}

/** Checks a hook, and copies it so that later edits by the user change nothing. */
export function readSpec(request: string, kind: Kind, args: unknown[]): Spec {
  if (!KINDS.includes(kind)) refuse(request, `the kind must be one of ${KINDS.join(', ')}`);
  const [given, last, extra] = splitArguments(args);
  if (extra || (isFunction(given) && isFunction(last))) {
    refuse(request, 'there are too many arguments. Pass one function, or a group of them');
  }
  if (!isHash(given)) refuse(request, 'the options must be an object, before the hook');
  const { fn = last, ...copy } = given;
  const options = readOptions(request, copy);
  const members = isFunction(fn) ? [{ fn, name: options.name ?? fn.name }] : readGroup(request, fn);
  if ((kind === 'around' || kind === 'onError') && (options.undo || !isFunction(fn))) {
    refuse(request, `an ${kind} hook cannot ${options.undo ? 'have an undo' : 'be a group'}`);
  }
  return { kind, options, members };
}
