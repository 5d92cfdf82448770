// Implements the option `replace` for a hook whose wrapper has since been replaced by a spy or a
// patch.
//
// If the patch is known to call the old wrapper, the new hook is simply added to that wrapper.
// Otherwise we cannot tell which wrapper a call will reach, so each gets the new hook. The hook
// still runs only once in each call: see `run/calling/shared-hook.ts`.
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

/**
 * A test suite that stubs a method many times leaves many old wrappers behind. Only the oldest few
 * and the newest few get the new hook, because a wrapper that is still in use is normally among
 * those.
 */
const KEPT_AT_EACH_END = 3;

/** Matches source code that forwards its arguments, such as `fn.apply(…)` or `fn(...args)`. */
const PASSES_CALL_ON = /\.(?:apply|call)\(|\w\(\.\.\.\w+\)(?!\s*(?:{|=>))/;

/**
 * If the method is a patch that is known to call the old hook's wrapper, targets that wrapper
 * instead.
 */
export function retargetIfReplacingUnderPatch(
  located: LocatedMethod,
  spec: HookSpec,
): LocatedMethod {
  if (!spec.options.replace) return located;
  const { site } = located;
  const registry = registriesWithReplacedHook(site, spec).find(({ wrapper }) =>
    callsWrapper(site.method, wrapper),
  );
  return registry ? { ...located, registry } : located;
}

/**
 * Whether the wrapped function is a mock or a generic patch. Its parameters are then not those of
 * the real method.
 */
function hidesMethod({ site: { method }, settings }: Registry): boolean {
  return (
    isKnownPatch(method) ||
    (!settings.methodSignature.names.length && PASSES_CALL_ON.test(sourceOf(method)))
  );
}

/**
 * Prepares the replacement in the method's other wrappers that have the old hook. A call may reach
 * them now, or later when a spy is restored. Some of them are chosen to get the new hook, and the
 * rest just lose the old one. If the main registry is new and wraps a mock, it also takes its
 * parameters and style from the newest chosen wrapper.
 *
 * Returns each registry that will share the new hook, with the state that it shares.
 */
export function replaceInOtherWrappers(
  registries: readonly Registry[],
  spec: HookSpec,
): Map<Registry, SharedHookState> | undefined {
  if (!spec.options.replace || spec.options.signal?.aborted) return;
  const sharedStates = new Map<Registry, SharedHookState>();
  for (const registry of registries) {
    const others = registriesWithReplacedHook(registry.site, spec).filter(
      (each) => each !== registry,
    );
    const chosen = others.filter(
      (other, index) =>
        Math.min(index, others.length - 1 - index) < KEPT_AT_EACH_END && fitsStyle(spec, other),
    );
    for (const other of others) {
      if (!chosen.includes(other)) hooksReplacedByName(other, spec).forEach(removeHook);
    }
    if (!chosen.length) continue;
    const isNew = registry.version === 0;
    if (isNew && hidesMethod(registry)) inheritThroughPatch(registry, planOf(chosen[0]!));
    const shared: SharedHookState = {
      current: undefined,
      inFlight: new Set(),
      callsToSkip: new WeakSet(),
    };
    for (const each of [registry, ...chosen]) sharedStates.set(each, shared);
  }
  return sharedStates;
}
