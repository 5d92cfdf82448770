// The public `createHookSet`. The bookkeeping that makes `clear()` possible is in
// `registry/hook-sets/`.
import type { PromiseAdapter } from '../adapters/adapter.js';
import { makeDisposable } from '../primitives/disposal.js';
import { WeakList } from '../primitives/weak-list.js';
import { clearSetFrom } from '../registry/hook-sets/clear.js';
import { contributionOf, isCleared, type HookSetState } from '../registry/hook-sets/state.js';
import { uninstallCleared } from '../wrapper/install.js';
import { createAddHook } from './add.js';

function clear(set: HookSetState): void {
  const registries = set.registries.prune();
  set.registries = new WeakList();
  for (const registry of registries) {
    // Skip the registry if its wrapper has since been removed, by `restore` or by another set's
    // `clear`.
    if (!contributionOf(registry, set)) continue;
    clearSetFrom(registry, set);
    if (isCleared(registry)) uninstallCleared(registry);
  }
}

export function createHookSet(adapter: PromiseAdapter | undefined): object {
  const set: HookSetState = { registries: new WeakList(), contributions: new WeakMap() };
  const hookSet = { addHook: createAddHook({ adapter, set }), clear: () => clear(set) };
  return makeDisposable(hookSet, hookSet.clear);
}
