import { refuse } from '../../primitives/refuse.js';
import { getOrCreate, isFunction, type Fn } from '../../primitives/values.js';
import { toName } from '../../primitives/names.js';
import { runHooks, type NestedHook } from './run-hooks.js';

const KINDS = ['before', 'error', 'after', 'wrap'] as const;

type UntypedApi = Record<string, Fn>;

/** An untyped `Hook.Collection`. */
export function createCollection(): Fn & { api: UntypedApi } {
  // Adding appends and removing copies, so a running call keeps its layers by remembering a length.
  const hooksByName = new Map<string | symbol, NestedHook[]>();

  const run = (name: string | symbol, method: Fn, args: unknown[]): Promise<unknown> =>
    runHooks(() => hooksByName.get(name) ?? [], method, args);

  /** The first name is outermost. To its hooks, the next name is the method. */
  const wrapInHooks = (method: Fn, name: string | symbol): Fn =>
    Object.assign((...args: unknown[]) => run(name, method, args), method);

  function hook(names: unknown, method: unknown, options: unknown): unknown {
    // Programs written for before-after-hook expect this very error.
    if (!isFunction(method)) throw new Error('method for before hook must be a function');
    const args = [options || {}];
    if (!Array.isArray(names)) return run(toName('run hooks', names), method, args);
    const keys = names.flat(Infinity).map((name) => toName('run hooks', name));
    return keys.length
      ? keys.reduceRight(wrapInHooks, method)(...args)
      : runHooks(() => [], method, args);
  }

  const api: UntypedApi = {
    remove(name, fn) {
      const key = toName('remove a hook', name);
      const hooks = hooksByName.get(key) ?? [];
      const index = hooks.findIndex((added) => added.fn === fn);
      if (index < 0) return;
      hooksByName.set(
        key,
        hooks.filter((_, position) => position !== index),
      );
    },
  };
  for (const kind of KINDS) {
    api[kind] = (name, fn) => {
      const request = `add the ${kind} hook`;
      const key = toName(request, name);
      if (!isFunction(fn)) refuse(request, 'it must be a function');
      getOrCreate(hooksByName, key, () => []).push({ kind, fn });
    };
  }
  return Object.assign(hook, api, { api });
}

/** An untyped `Hook.Singular`: a collection with one name, which is left out everywhere. */
export function createSingular(): Fn {
  const collection = createCollection();
  const entries = Object.entries(collection.api).map(([apiName, fn]) => [
    apiName,
    fn.bind(undefined, ''),
  ]);
  const api: UntypedApi = Object.fromEntries(entries);
  return Object.assign(collection.bind(undefined, ''), api, { api });
}
