import type { Adapter } from '../adapters/adapter.js';
import { disposable } from '../primitives/disposal.js';
import { WeakList } from '../primitives/weak-list.js';
import { leave } from '../registry/hook-sets/clear.js';
import { isVacant, recordOf, type Guest } from '../registry/hook-sets/records.js';
import { withdraw } from '../wrapper/install.js';
import { addHookFor } from './add.js';

function clear(guest: Guest): void {
  for (const registry of guest.registries.takeAll()) {
    // It may have been restored since, or vacated by another set.
    if (!recordOf(registry, guest)) continue;
    leave(registry, guest);
    if (isVacant(registry)) withdraw(registry);
  }
}

export function createHookSet(adapter: Adapter | undefined): object {
  const guest: Guest = { registries: new WeakList(), records: new WeakMap() };
  const set = { addHook: addHookFor({ adapter, guest }), clear: () => clear(guest) };
  return disposable(set, set.clear);
}
