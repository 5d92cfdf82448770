import type { Adapter } from '../adapters/adapter.js';
import { disposable } from '../primitives/disposal.js';
import type { Hash } from '../primitives/values.js';
import { addHooks } from '../registry/add-remove.js';
import type { Guest } from '../registry/hook-sets/records.js';
import { readSpec, splitArguments } from '../registry/spec.js';
import type { HookKind } from '../types/options.js';
import { install } from '../wrapper/install.js';
import { checkStyle } from './check-style.js';
import { locate } from './locate.js';
import { locationFor, shareWithCovered } from './replace-under-patch.js';
import { warnOfHiddenParameters, warnOfMissingStyle } from './warn.js';

/** Who adds a hook: an entry point, which may have an adapter, or one of its sets. */
interface Adder {
  readonly adapter: Adapter | undefined;
  readonly guest?: Guest;
}

/** Adds a hook, given as `(options?, fn)`. Returns a function that removes it. */
export function addHook(
  { adapter, guest }: Adder,
  target: unknown,
  kind: HookKind,
  methods: unknown,
  args: unknown[],
): () => void {
  // Everything is checked before anything is changed.
  const given = splitArguments(args);
  const found = locate('hook', target, methods, (given.options as Hash).onProto);
  const labels = found.map(({ label }) => label);
  const spec = readSpec(`hook ${labels.join(', ')}`, kind, given, guest);
  const locations = found.map((location) => locationFor(location, spec));
  for (const location of locations) checkStyle(location.label, spec, location, location.registry);

  const registries = install(locations);
  const remove = addHooks(registries, spec, adapter, shareWithCovered(registries, spec));
  for (const registry of registries) {
    warnOfHiddenParameters(registry, spec);
    warnOfMissingStyle(registry, spec);
  }
  return remove;
}

/** The public `addHook`. */
export const addHookFor =
  (adder: Adder) =>
  (target: unknown, kind: HookKind, methods: unknown, ...args: unknown[]): (() => void) => {
    const remove = addHook(adder, target, kind, methods, args);
    return disposable(remove, remove);
  };
