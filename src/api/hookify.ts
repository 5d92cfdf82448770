import type { PromiseAdapter } from '../adapters/adapter.js';
import { orAnonymous } from '../plan/labels.js';
import { CONSTRUCTOR_MESSAGE, isConstructor } from '../primitives/constructors.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction, isHash, isObject, type Fn } from '../primitives/values.js';
import { addToRegistries, type AddedHook } from '../registry/add-remove.js';
import { readSpec, type HookSpec } from '../registry/spec.js';
import type { HookKind } from '../types/options.js';
import { wrap } from '../wrapper/wrap.js';
import { addWithChecks } from './add-with-checks.js';

/**
 * An entry in one of `hookify`'s tables is meant to run last if its order is at least this high.
 * Hooks that are added later without an `order` run before such an entry, and after the others.
 */
const LATE_ORDER = 1000;

/**
 * Reads a table of the form `{ [order]: { fn, ...options } }`. The table may be another wrapper's
 * `$$hooks.before`. Its entries then also have an `owner`, which is not an option and is dropped.
 */
function readTable(request: string, kind: HookKind, table: unknown): HookSpec[] {
  if (!isObject(table)) return [];
  return Object.entries(table).map(([tableKey, entry]) => {
    if (!isHash(entry)) refuse(request, `"${tableKey}" in the ${kind} table must be { fn }`);
    const options: typeof entry = { ...entry, order: Number(tableKey) };
    delete options.owner;
    // A table that was copied from `$$hooks` can have a parent's hook and a child's hook with the
    // same name. Drop `replace`, so that both hooks are kept.
    delete options.replace;
    return { ...readSpec(request, kind, { options, fn: undefined }), tableKey };
  });
}

/**
 * Returns a wrapper for a function that belongs to no object. `tables` is `[before, after]`, two
 * optional tables of hooks in the form that `readTable` describes.
 */
export function hookify(
  adapter: PromiseAdapter | undefined,
  method: unknown,
  tables: unknown[],
): Fn {
  if (!isFunction(method)) refuse('hookify', 'it must be a function');
  // `fns.map(hookify)` passes an index and an array, which must not be read as tables.
  const [before, after] = typeof tables[0] === 'object' || tables[0] === undefined ? tables : [];
  const label = String(method.name);
  const request = `hookify ${label || 'this function'}`;
  if (isConstructor(method)) refuse(request, CONSTRUCTOR_MESSAGE);
  const specs = [...readTable(request, 'before', before), ...readTable(request, 'after', after)];

  const registry = wrap({ label, method, ownDescriptor: { value: method } });
  registry.settings.adapter = adapter;
  const target = { site: { ...registry.site, label: orAnonymous(label) }, registry };

  // Any entry may declare the style, so the warnings about a missing style wait for the last entry.
  const styleWarnings: (() => void)[] = [];
  for (const spec of specs) {
    const add = (): AddedHook => addToRegistries([registry], spec);
    addWithChecks(spec, [target], add, (warn) => styleWarnings.push(warn));
    // Unless the entry is meant to stay last, reserve its order so that later hooks run after it.
    const order = Math.floor(spec.options.order!);
    if (order < LATE_ORDER) registry.orders.take(order);
  }
  for (const warn of styleWarnings) warn();
  return registry.wrapper;
}
