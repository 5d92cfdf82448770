// Implements the hook collections of before-after-hook. A collection stores hooks under names, such
// as 'save'. Its 'wrap' and 'error' hooks resemble this library's around and onError hooks.
import { refuse } from '../../primitives/refuse.js';
import { getOrCreate, isFunction, type Fn } from '../../primitives/values.js';
import { toHookKey } from '../../primitives/hook-key.js';
import { runHooks, type NestedHook } from './run-hooks.js';

const KINDS = ['before', 'error', 'after', 'wrap'] as const;

type UntypedApi = Record<string, Fn>;

/** Implements `Hook.Collection`. `constructors.ts` adds the public types. */
export function createCollection(): Fn & { api: UntypedApi } {
  // Adding a hook appends to its name's array, but removing a hook creates a new array. A running
  // call reads the array by index, so removing a hook in place would make that call skip or repeat
  // a hook.
  const hooksByName = new Map<string | symbol, NestedHook[]>();

  const runHooksFor = (name: string | symbol, method: Fn, args: unknown[]): Promise<unknown> =>
    runHooks(() => hooksByName.get(name) ?? [], method, args);

  /**
   * Returns a function that runs `method` inside the hooks for `name`. The method's properties are
   * copied to that function, because wrap hooks may read them: see `createNext` in `run-hooks.ts`.
   */
  const wrapInHooks = (method: Fn, name: string | symbol): Fn =>
    Object.assign((...args: unknown[]) => runHooksFor(name, method, args), method);

  /**
   * The collection itself, which users call as `hook(names, method, options)`. It runs `method`
   * inside the hooks for one name or an array of names. The first name's hooks are outermost.
   */
  function hook(names: unknown, method: unknown, options: unknown): unknown {
    // This is the exact error that before-after-hook throws, and existing programs may test for it.
    if (!isFunction(method)) throw new Error('method for before hook must be a function');
    const args = [options || {}];
    if (!Array.isArray(names)) return runHooksFor(toHookKey('run hooks', names), method, args);
    const keys = names.flat(Infinity).map((name) => toHookKey('run hooks', name));
    return keys.length
      ? keys.reduceRight(wrapInHooks, method)(...args)
      : runHooks(() => [], method, args);
  }

  const api: UntypedApi = {
    remove(name, fn) {
      const key = toHookKey('remove a hook', name);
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
      const key = toHookKey(request, name);
      if (!isFunction(fn)) refuse(request, 'it must be a function');
      getOrCreate(hooksByName, key, () => []).push({ kind, fn });
    };
  }
  return Object.assign(hook, api, { api });
}

/** Implements `Hook.Singular`, as a collection whose functions are all bound to the name `''`. */
export function createSingular(): Fn {
  const collection = createCollection();
  const entries = Object.entries(collection.api).map(([apiName, fn]) => [
    apiName,
    fn.bind(undefined, ''),
  ]);
  const api: UntypedApi = Object.fromEntries(entries);
  return Object.assign(collection.bind(undefined, ''), api, { api });
}
