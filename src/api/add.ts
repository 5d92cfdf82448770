// Adds a hook to a method. `Model.before(…)`, `addHook(…)` and a hook set's `addHook(…)` all come
// here.
import type { PromiseAdapter } from '../adapters/adapter.js';
import { makeDisposable } from '../primitives/disposal.js';
import type { Hash } from '../primitives/values.js';
import { addToRegistries } from '../registry/add-remove.js';
import type { HookSetState } from '../registry/hook-sets/state.js';
import { readSpec, splitArguments } from '../registry/spec.js';
import type { HookKind } from '../types/options.js';
import { install } from '../wrapper/install.js';
import { addWithChecks } from './add-with-checks.js';
import { locate } from './locate.js';
import { prepareOtherWrappers, retargetIfReplacingUnderPatch } from './replace-under-patch.js';

/**
 * Describes who is adding a hook: the entry point's promise adapter, and the hook set if there is
 * one.
 */
interface Adder {
  readonly adapter: PromiseAdapter | undefined;
  readonly set?: HookSetState;
}

/**
 * Adds a hook to one or more methods, and returns a function that removes it. `args` is `[fn]` or
 * `[options, fn]`.
 */
export function addHook(
  { adapter, set }: Adder,
  target: unknown,
  kind: HookKind,
  methods: unknown,
  args: unknown[],
): () => void {
  // No wrapper or hook is added until all input has been checked.
  const given = splitArguments(args);
  const found = locate('hook', target, methods, (given.options as Hash).onProto);
  const labels = found.map(({ site }) => site.label);
  const spec = readSpec(`hook ${labels.join(', ')}`, kind, given, set);
  // With the option `replace`, the hook to replace may be in a wrapper that a spy now calls. If so,
  // add the new hook to that wrapper instead of wrapping the spy.
  const destinations = found.map((located) => retargetIfReplacingUnderPatch(located, spec));

  const { remove } = addWithChecks(spec, destinations, () => {
    const registries = install(destinations);
    return addToRegistries(registries, spec, adapter, prepareOtherWrappers(registries, spec));
  });
  return remove;
}

/** Creates the public `addHook` function of an entry point or a hook set. */
export const createAddHook =
  (adder: Adder) =>
  (target: unknown, kind: HookKind, methods: unknown, ...args: unknown[]): (() => void) => {
    const remove = addHook(adder, target, kind, methods, args);
    return makeDisposable(remove, remove);
  };
