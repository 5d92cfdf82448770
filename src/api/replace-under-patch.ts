// The option `replace`, where a spy or a patch has covered the hook that it names.
import { planOf } from '../plan/plan.js';
import { sourceOf } from '../primitives/values.js';
import { removeHook } from '../registry/add-remove.js';
import { namesakesOf } from '../registry/member-index.js';
import { isKnownPatch, leadsTo } from '../registry/patches/detect.js';
import type { Sharing } from '../registry/patches/shared-hook.js';
import { holdersAt } from '../registry/patches/wrapper-history.js';
import type { Registry } from '../registry/registry.js';
import type { Spec } from '../registry/spec.js';
import type { Location } from '../wrapper/install.js';
import { fitsStyle } from './check-style.js';

/** Stubs leave a trail of wrappers that are gone. One that lasts is among the first or the last. */
const KEPT_AT_EACH_END = 3;

const PASSES_CALL_ON = /\.(?:apply|call)\(|\w\(\.\.\.\w+\)(?!\s*(?:{|=>))/;

/** Under a patch that shows that it calls the old hook, the new one takes that very place. */
export function locationFor(location: Location, spec: Spec): Location {
  if (!spec.options.replace) return location;
  const { owner, key, method } = location;
  const registry = holdersAt(owner, key, spec).find(({ wrapper }) => leadsTo(method, wrapper));
  return registry ? { ...location, registry } : location;
}

/** Mocks, and patches that take any arguments, hide the method for which the hook was written. */
function hidesMethod({ method, signature }: Registry): boolean {
  return isKnownPatch(method) || (!signature.names.length && PASSES_CALL_ON.test(sourceOf(method)));
}

/** Gives a new wrapper the parameters and the style of the one that it covers. */
function takeAfter(registry: Registry, covered: Registry): void {
  if (registry.version || !hidesMethod(registry)) return;
  const { signature, style } = planOf(covered);
  registry.signature = signature;
  registry.inheritedStyle ??= style;
}

/**
 * The other wrappers that have the old hook get the new one too. Nobody can tell whether a call
 * reaches them now, or will once a spy is restored, and takes the upper wrapper with it.
 */
export function shareWithCovered(
  registries: readonly Registry[],
  spec: Spec,
): Map<Registry, Sharing> | undefined {
  if (!spec.options.replace || spec.options.signal?.aborted) return;
  const sharings = new Map<Registry, Sharing>();
  for (const registry of registries) {
    const others = holdersAt(registry.owner!, registry.key!, spec).filter(
      (each) => each !== registry,
    );
    const kept = others.filter(
      (other, index) =>
        Math.min(index, others.length - 1 - index) < KEPT_AT_EACH_END && fitsStyle(spec, other),
    );
    for (const other of others) {
      if (!kept.includes(other)) namesakesOf(other, spec).forEach(removeHook);
    }
    if (!kept.length) continue;
    takeAfter(registry, kept[0]!);
    const sharing: Sharing = { current: undefined, unclaimed: new Set(), exempt: new WeakSet() };
    for (const each of [registry, ...kept]) sharings.set(each, sharing);
  }
  return sharings;
}
