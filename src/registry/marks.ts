// A hook leaves marks on its registry that outlast it. Once a hook set is among those who made them,
// they are also noted by maker, so that the set can take its own away.
import type { WeakList } from '../primitives/weak-list.js';
import { tick, type Registry } from './registry.js';
import type { Spec } from './spec.js';

/** A hook set, as registries know it. */
export interface Guest {
  /** Those that it has marked. */
  readonly registries: WeakList<Registry>;
}

export type Marks = Partial<Pick<Registry, 'adapter' | 'style' | 'declared' | 'removal'>> & {
  /** Set if an inherited hook of the maker's is hidden here. */
  isHidden?: boolean;
  /** When the maker left its first mark. */
  since?: number;
};

/** All who are no set count as one maker, `undefined`. The latest to make a mark comes last. */
export type MarksByMaker = Map<Guest | undefined, Marks>;

/** Whether only sets have touched the registry, and they have left. It then adds nothing to a call. */
export const isVacant = (registry: Registry): boolean => registry.marks?.size === 0;

function marksSoFar({ version, adapter, style, declared, removal }: Registry): MarksByMaker {
  return new Map(version ? [[undefined, { adapter, style, declared, removal }]] : []);
}

/** Notes marks under the makers of these specs, before the registry has changed. */
export function noteMarks(registry: Registry, specs: readonly Spec[], marks: Marks): void {
  if (!registry.marks && !specs.some((spec) => spec.guest)) return;
  const byMaker = (registry.marks ??= marksSoFar(registry));
  for (const { guest } of specs) {
    const earlier = byMaker.get(guest);
    if (!earlier) guest?.registries.add(registry);
    byMaker.delete(guest);
    byMaker.set(guest, { since: tick(), ...earlier, ...marks });
  }
}

export function leaveMarks(registry: Registry, specs: readonly Spec[], marks: Marks): void {
  noteMarks(registry, specs, marks);
  Object.assign(registry, marks);
}
