// Hooks belong to their owner and key. A patch may cover their wrapper, and a later hook wraps that
// patch, so one place may have several registries.
import type { Key } from '../../primitives/values.js';
import { namesakesOf } from '../member-index.js';
import { notesOn } from '../method-records.js';
import type { Registry } from '../registry.js';
import { inherits } from '../site.js';
import type { Spec } from '../spec.js';
import { isMock } from './detect.js';
import { EarlierRegistries, mayRunHooks } from './earlier-registries.js';

/** Notes that the registry is being hooked at its place. */
export function notePlace(registry: Registry): void {
  const notes = notesOn(registry.owner!, registry.key!);
  const { latest } = notes;
  notes.isWrapped = true;
  notes.latest = registry;
  if (latest === registry) return;
  if (inherits(registry) || !isMock(registry.method)) notes.latestNotOverMock = registry;
  notes.earlier?.all.delete(registry);
  if (latest) (notes.earlier ??= new EarlierRegistries()).add(latest);
}

/** Notes that the wrapper is gone from there. */
export function noteRestored(registry: Registry): void {
  const notes = notesOn(registry.owner!, registry.key!);
  notes.isWrapped = false;
  if (notes.latestNotOverMock === registry) notes.latestNotOverMock = undefined;
  if (notes.latest === registry) notes.latest = undefined;
  else notes.earlier?.all.delete(registry);
}

/** The same for a vacant one, wherever it is. Others may still have their hooks under a patch. */
export function noteVacated(registry: Registry): void {
  const [owner, key] = [registry.owner!, registry.key!];
  noteRestored(registry);
  notesOn(owner, key).isWrapped = registriesAt(owner, key, 1).length > 0;
}

/** The registries of this place that may run a hook, the latest first. `limit` caps the earlier ones. */
export function registriesAt(owner: object, key: Key, limit?: number): Registry[] {
  const { latest, earlier } = notesOn(owner, key);
  const registries = earlier?.all.sift(mayRunHooks, limit) ?? [];
  if (latest && mayRunHooks(latest)) registries.push(latest);
  return registries.reverse();
}

/** The registries of this place that have a hook for the spec to replace, the latest first. */
export function holdersAt(owner: object, key: Key, spec: Spec): Registry[] {
  const { latest, earlier } = notesOn(owner, key);
  const registries = earlier?.withHookNamed(spec.options.name) ?? [];
  // The latest registry may have been an earlier one before, and so be in the index too.
  return [...new Set([latest, ...registries.reverse()])].filter(
    (registry): registry is Registry => !!registry && namesakesOf(registry, spec).length > 0,
  );
}
