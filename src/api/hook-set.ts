import type { PromiseAdapter } from '../adapters/adapter.js';
import { makeDisposable } from '../primitives/disposal.js';
import { WeakList } from '../primitives/weak-list.js';
import { clearSetFrom } from '../registry/hook-sets/clear.js';
import { contributionOf, isCleared, type HookSetState } from '../registry/hook-sets/state.js';
import { uninstallCleared } from '../wrapper/install.js';
import { addHookFor } from './add.js';

function clear(set: HookSetState): void {
  for (const registry of set.registries.takeAll()) {
    // It may have been restored since, or vacated by another set.
    if (!contributionOf(registry, set)) continue;
    clearSetFrom(registry, set);
    if (isCleared(registry)) uninstallCleared(registry);
  }
}

export function createHookSet(adapter: PromiseAdapter | undefined): object {
  const set: HookSetState = { registries: new WeakList(), contributions: new WeakMap() };
  const hookSet = { addHook: addHookFor({ adapter, set }), clear: () => clear(set) };
  return makeDisposable(hookSet, hookSet.clear);
}
