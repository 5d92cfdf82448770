// The option `replace`, where a spy or a patch has covered the hook that it names.
import { planOf } from '../plan/plan.js';
import { sourceOf } from '../primitives/values.js';
import { removeHook } from '../registry/add-remove.js';
import { hooksReplacedByName } from '../registry/member-index.js';
import { callsWrapper, isKnownPatch } from '../registry/patches/detect.js';
import type { SharedHookState } from '../registry/patches/shared-hook.js';
import { registriesWithReplacedHook } from '../registry/patches/wrapper-history.js';
import type { Registry } from '../registry/registry.js';
import type { HookSpec } from '../registry/spec.js';
import { inheritThroughPatch } from '../registry/style-and-params.js';
import type { LocatedMethod } from '../wrapper/install.js';
import { fitsStyle } from './check-style.js';

/** Stubs leave a trail of wrappers that are gone. One that lasts is among the first or the last. */
const KEPT_AT_EACH_END = 3;

const PASSES_CALL_ON = /\.(?:apply|call)\(|\w\(\.\.\.\w+\)(?!\s*(?:{|=>))/;

/** Under a patch that shows that it calls the old hook, the new one takes that very place. */
export function redirectToReplacedHook(located: LocatedMethod, spec: HookSpec): LocatedMethod {
  if (!spec.options.replace) return located;
  const { site } = located;
  const registry = registriesWithReplacedHook(site, spec).find(({ wrapper }) =>
    callsWrapper(site.method, wrapper),
  );
  return registry ? { ...located, registry } : located;
}

/** Mocks, and patches that take any arguments, hide the method for which the hook was written. */
function hidesMethod({ site: { method }, settings }: Registry): boolean {
  return (
    isKnownPatch(method) ||
    (!settings.methodSignature.names.length && PASSES_CALL_ON.test(sourceOf(method)))
  );
}

/**
 * The other wrappers that have the old hook get the new one too. Nobody can tell whether a call
 * reaches them now, or will once a spy is restored, and takes the upper wrapper with it.
 */
export function shareWithCovered(
  registries: readonly Registry[],
  spec: HookSpec,
): Map<Registry, SharedHookState> | undefined {
  if (!spec.options.replace || spec.options.signal?.aborted) return;
  const sharedStates = new Map<Registry, SharedHookState>();
  for (const registry of registries) {
    const others = registriesWithReplacedHook(registry.site, spec).filter(
      (each) => each !== registry,
    );
    const kept = others.filter(
      (other, index) =>
        Math.min(index, others.length - 1 - index) < KEPT_AT_EACH_END && fitsStyle(spec, other),
    );
    for (const other of others) {
      if (!kept.includes(other)) hooksReplacedByName(other, spec).forEach(removeHook);
    }
    if (!kept.length) continue;
    const isNew = registry.version === 0;
    if (isNew && hidesMethod(registry)) inheritThroughPatch(registry, planOf(kept[0]!));
    const shared: SharedHookState = {
      current: undefined,
      inFlight: new Set(),
      callsToSkip: new WeakSet(),
    };
    for (const each of [registry, ...kept]) sharedStates.set(each, shared);
  }
  return sharedStates;
}
