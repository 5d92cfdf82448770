import { toName } from '../../primitives/names.js';
import { NativePromise } from '../../primitives/promises.js';
import { refuse } from '../../primitives/refuse.js';
import { getOrCreate, isFunction, type Fn, type Key } from '../../primitives/values.js';
import type { CrispHookRecord } from './trigger-run.js';

interface HookList {
  readonly added: CrispHookRecord[];
  /** A copy by priority, made when first needed. Running triggers keep theirs. */
  sorted?: readonly CrispHookRecord[];
}

type HooksByName = Map<Key, HookList>;

/** A property, as in crisphooks, so that heirs and proxies of its holder share the hooks. */
const TABLE: unique symbol = Symbol.for('bluebird-hooks.crisphooks');

/** For a host whose base class adds hooks before our constructor has run, or freezes it. */
const fallbackTables = new WeakMap<object, HooksByName>();

const tableOf = (owner: object): HooksByName | undefined =>
  fallbackTables.get(owner) ?? (owner as { [TABLE]?: HooksByName })[TABLE];

export const hasOwnTable = (owner: object): boolean => Object.hasOwn(owner, TABLE);

/** Gives the host hooks of its own. */
export function createTable(owner: object): void {
  const table = fallbackTables.get(owner) ?? new Map();
  const descriptor = { value: table, writable: true, configurable: true };
  if (Reflect.defineProperty(owner, TABLE, descriptor)) fallbackTables.delete(owner);
  else fallbackTables.set(owner, table);
}

/** Turns `(callback, ...args)` into a function that returns a promise. */
export const promisifyCallbackFirst = (fn: Fn): Fn =>
  function (...args) {
    return new NativePromise((resolve, reject) => {
      const callback = (error: unknown, result: unknown): void =>
        error ? reject(error) : resolve(result);
      Reflect.apply(fn, this, [callback, ...args]);
    });
  };

/** Takes `(handler, errorHandler?, priority?)`, or the priority first as in version 2. */
export function storeHook(owner: object, name: unknown, args: unknown[]): void {
  const key = toName('add a hook', name);
  const request = `add a hook for ${String(key)}`;
  const [run, undo, priority = 0] =
    typeof args[0] === 'number' ? [args[1], args[2], args[0]] : args;
  if (args.length > 3) refuse(request, 'there are too many arguments');
  if (undo != null && !isFunction(undo)) refuse(request, 'the error handler must be a function');
  if (!isFunction(run) && !(run == null && undo)) refuse(request, 'the handler must be a function');
  if (typeof priority !== 'number' || Number.isNaN(priority)) {
    refuse(request, 'the priority must be a number');
  }

  const table = tableOf(owner) ?? getOrCreate(fallbackTables, owner, () => new Map());
  const list = getOrCreate(table, key, () => ({ added: [] }));
  list.added.push({ run, undo, priority } as CrispHookRecord);
  list.sorted = undefined;
}

export function hooksOf(owner: object, name: Key): readonly CrispHookRecord[] {
  const list = tableOf(owner)?.get(name);
  if (!list) return [];
  list.sorted ??= [...list.added].sort((a, b) => a.priority - b.priority);
  return list.sorted;
}
