// A new hook with the option `replace` removes the old hook of the same name. This file handles the
// case in which a patch, such as a spy, has since replaced the old hook's wrapper.
//
// If the patch is known to call the old wrapper, the new hook is simply added to that wrapper.
// Otherwise the patch gets a wrapper of its own. We cannot tell which wrapper a call will reach, so
// both the old and the new wrapper get the new hook. The hook still runs only once in each call:
// see `run/calling/shared-hook.ts`.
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
 * A test suite that stubs a method many times leaves many old wrappers behind. Only this many of
 * the oldest, and this many of the newest, get the new hook. A wrapper that is still in use is
 * normally among them.
 */
const WRAPPERS_AT_EACH_END = 3;

/**
 * Matches source code that forwards its arguments, such as `fn.apply(…)` or `fn(...args)`. The
 * lookahead excludes a parameter list, as in `save(...args) {`.
 */
const FORWARDS_ARGUMENTS = /\.(?:apply|call)\(|\w\(\.\.\.\w+\)(?!\s*(?:{|=>))/;

/**
 * Chooses the registry that gets the new hook. If the method is a patch that is known to call the
 * old hook's wrapper, the result has that wrapper's registry. Otherwise `located` is unchanged.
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
 * Whether the wrapped function is a known patch, or looks like a patch because it names no
 * parameters and forwards its arguments.
 */
function wrapsPatch({ site: { method }, settings }: Registry): boolean {
  return (
    isKnownPatch(method) ||
    (!settings.methodSignature.names.length && FORWARDS_ARGUMENTS.test(sourceOf(method)))
  );
}

/**
 * The new hook is about to be added to `registries`. Other wrappers of the same methods may have
 * the old hook too, and a call can reach them, for example after a spy is restored. This function
 * chooses a few of those wrappers to share the new hook, and removes the old hook from the rest.
 *
 * The result maps each registry that will share the new hook to the shared state. Pass it to
 * `addToRegistries`, which adds the hook.
 */
export function prepareOtherWrappers(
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
        Math.min(index, others.length - 1 - index) < WRAPPERS_AT_EACH_END && fitsStyle(spec, other),
    );
    for (const other of others) {
      if (!chosen.includes(other)) hooksReplacedByName(other, spec).forEach(removeHook);
    }
    if (!chosen.length) continue;
    // A patch hides the real method's parameters and style. So a new wrapper around a patch takes
    // them from the newest chosen wrapper.
    const isNew = registry.version === 0;
    if (isNew && wrapsPatch(registry)) inheritThroughPatch(registry, planOf(chosen[0]!));
    const shared: SharedHookState = {
      inFlight: new Set(),
      callsToSkip: new WeakSet(),
    };
    for (const each of [registry, ...chosen]) sharedStates.set(each, shared);
  }
  return sharedStates;
}
