// Hooks belong to their owner and key. A patch may cover their wrapper, and a later hook wraps that
// patch, so one place may have several registries.
import type { Key } from '../../primitives/values.js';
import { hooksReplacedByName } from '../member-index.js';
import { methodRecordOf } from '../method-records.js';
import type { Registry } from '../registry.js';
import { isInherited } from '../site.js';
import type { HookSpec } from '../spec.js';
import { isMock } from './detect.js';
import { EarlierRegistries, mayRunHooks } from './earlier-registries.js';

/** Notes that the registry is being hooked at its place. */
export function recordHooked(registry: Registry): void {
  const record = methodRecordOf(registry.owner!, registry.key!);
  const { latest } = record;
  record.isWrapped = true;
  record.latest = registry;
  if (latest === registry) return;
  if (isInherited(registry) || !isMock(registry.method)) record.latestUnmocked = registry;
  record.earlier?.all.delete(registry);
  if (latest) (record.earlier ??= new EarlierRegistries()).add(latest);
}

/** Notes that the wrapper is gone from there. */
export function recordRestored(registry: Registry): void {
  const record = methodRecordOf(registry.owner!, registry.key!);
  record.isWrapped = false;
  if (record.latestUnmocked === registry) record.latestUnmocked = undefined;
  if (record.latest === registry) record.latest = undefined;
  else record.earlier?.all.delete(registry);
}

/** The same for a vacant one, wherever it is. Others may still have their hooks under a patch. */
export function recordCleared(registry: Registry): void {
  const [owner, key] = [registry.owner!, registry.key!];
  recordRestored(registry);
  methodRecordOf(owner, key).isWrapped = registriesAt(owner, key, 1).length > 0;
}

/** The registries of this place that may run a hook, the latest first. `limit` caps the earlier ones. */
export function registriesAt(owner: object, key: Key, limit?: number): Registry[] {
  const { latest, earlier } = methodRecordOf(owner, key);
  const registries = earlier?.all.retain(mayRunHooks, limit) ?? [];
  if (latest && mayRunHooks(latest)) registries.push(latest);
  return registries.reverse();
}

/** The registries of this place that have a hook for the spec to replace, the latest first. */
export function registriesWithReplacedHook(owner: object, key: Key, spec: HookSpec): Registry[] {
  const { latest, earlier } = methodRecordOf(owner, key);
  const registries = earlier?.withHookNamed(spec.options.name) ?? [];
  // The latest registry may have been an earlier one before, and so be in the index too.
  return [...new Set([latest, ...registries.reverse()])].filter(
    (registry): registry is Registry =>
      !!registry && hooksReplacedByName(registry, spec).length > 0,
  );
}
