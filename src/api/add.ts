import type { PromiseAdapter } from '../adapters/adapter.js';
import { makeDisposable } from '../primitives/disposal.js';
import type { Hash } from '../primitives/values.js';
import { addToRegistries } from '../registry/add-remove.js';
import type { HookSetState } from '../registry/hook-sets/state.js';
import { readSpec, splitArguments } from '../registry/spec.js';
import type { HookKind } from '../types/options.js';
import { install } from '../wrapper/install.js';
import { locate } from './locate.js';
import { register } from './register.js';
import { redirectToReplacedHook, shareWithCovered } from './replace-under-patch.js';

/** Who adds a hook: an entry point, which may have an adapter, or one of its sets. */
interface Adder {
  readonly adapter: PromiseAdapter | undefined;
  readonly set?: HookSetState;
}

/** Adds a hook, given as `(options?, fn)`. Returns a function that removes it. */
export function addHook(
  { adapter, set }: Adder,
  target: unknown,
  kind: HookKind,
  methods: unknown,
  args: unknown[],
): () => void {
  // Everything is checked before anything is changed.
  const given = splitArguments(args);
  const found = locate('hook', target, methods, (given.options as Hash).onProto);
  const labels = found.map(({ site }) => site.label);
  const spec = readSpec(`hook ${labels.join(', ')}`, kind, given, set);
  const targets = found.map((located) => redirectToReplacedHook(located, spec));

  const { remove } = register(spec, targets, () => {
    const registries = install(targets);
    return addToRegistries(registries, spec, adapter, shareWithCovered(registries, spec));
  });
  return remove;
}

/** The public `addHook`. */
export const addHookFor =
  (adder: Adder) =>
  (target: unknown, kind: HookKind, methods: unknown, ...args: unknown[]): (() => void) => {
    const remove = addHook(adder, target, kind, methods, args);
    return makeDisposable(remove, remove);
  };
