// Stores the hooks of each owner. Here, an owner is an object that has crisphooks' methods, such as
// `hook` and `trigger`. Each owner has a table, which maps a name to a list of hooks.
import { toHookKey } from '../../primitives/hook-key.js';
import { NativePromise } from '../../primitives/promises.js';
import { refuse } from '../../primitives/refuse.js';
import { getOrCreate, isFunction, type Fn, type Key } from '../../primitives/values.js';
import type { CrispHookRecord } from './trigger-run.js';

interface HookList {
  readonly added: CrispHookRecord[];
  /**
   * A copy of `added`, sorted by priority and cached until the next hook is added. A running
   * `trigger()` call keeps the copy that it started with, so adding a hook does not affect it.
   */
  sorted?: readonly CrispHookRecord[];
}

type HooksByName = Map<Key, HookList>;

/**
 * The key of the property that holds an owner's table. As in crisphooks, the table is a property so
 * that a proxy of the owner, or an object that inherits from the owner, shares its hooks.
 * Every copy of this package in a process uses the same symbol, and so reads the same tables.
 */
const TABLE: unique symbol = Symbol.for('bluebird-hooks.crisphooks');

/**
 * Holds the tables that cannot be stored in the `TABLE` property. This happens in two cases:
 * - In `CrispHooksMixin(Base)`, the constructor of `Base` adds hooks before the mixin's constructor
 *   has called `createTable`. That call then moves the table to the property.
 * - The constructor of a base class freezes the owner, so the property cannot be defined.
 */
const fallbackTables = new WeakMap<object, HooksByName>();

const tableOf = (owner: object): HooksByName | undefined =>
  fallbackTables.get(owner) ?? (owner as { [TABLE]?: HooksByName })[TABLE];

export const hasOwnTable = (owner: object): boolean => Object.hasOwn(owner, TABLE);

/**
 * Gives the owner its own table, so that it does not share the hooks of its prototype. If the owner
 * already has a table in `fallbackTables`, that table is reused. Otherwise the table starts empty.
 */
export function createTable(owner: object): void {
  const table = fallbackTables.get(owner) ?? new Map();
  const descriptor = { value: table, writable: true, configurable: true };
  if (Reflect.defineProperty(owner, TABLE, descriptor)) fallbackTables.delete(owner);
  else fallbackTables.set(owner, table);
}

/** Converts a function that takes `(callback, ...args)` into a function that returns a promise. */
export const promisifyCallbackFirst = (fn: Fn): Fn =>
  function (...args) {
    return new NativePromise((resolve, reject) => {
      const callback = (error: unknown, result: unknown): void =>
        error ? reject(error) : resolve(result);
      Reflect.apply(fn, this, [callback, ...args]);
    });
  };

/**
 * Validates a hook and adds it to the owner's table. `args` is either
 * `(handler, errorHandler?, priority?)` or, as in crisphooks 2,
 * `(priority, handler, errorHandler?)`.
 */
export function storeHook(owner: object, name: unknown, args: unknown[]): void {
  const key = toHookKey('add a hook', name);
  const request = `add a hook for ${String(key)}`;
  // A stored hook has the handler as `run`, and the error handler as `undo`.
  const [run, undo, priority = 0] =
    typeof args[0] === 'number' ? [args[1], args[2], args[0]] : args;
  if (args.length > 3) refuse(request, 'there are too many arguments');
  if (undo != null && !isFunction(undo)) refuse(request, 'the error handler must be a function');
  // The handler may be omitted if there is an error handler.
  if (!isFunction(run) && !(run == null && undo)) refuse(request, 'the handler must be a function');
  if (typeof priority !== 'number' || Number.isNaN(priority)) {
    refuse(request, 'the priority must be a number');
  }

  const table = tableOf(owner) ?? getOrCreate(fallbackTables, owner, () => new Map());
  const list = getOrCreate(table, key, () => ({ added: [] }));
  list.added.push({ run, undo, priority } as CrispHookRecord);
  list.sorted = undefined;
}

/** Returns the owner's hooks for a name, lowest priority number first. */
export function hooksOf(owner: object, name: Key): readonly CrispHookRecord[] {
  const list = tableOf(owner)?.get(name);
  if (!list) return [];
  list.sorted ??= [...list.added].sort((a, b) => a.priority - b.priority);
  return list.sorted;
}
