// The steps that the mixin functions, the decorators and `hookify` all take to add a hook.
import type { AddedHook } from '../registry/add-remove.js';
import type { Registry } from '../registry/registry.js';
import type { MethodSite } from '../registry/site.js';
import type { HookSpec } from '../registry/spec.js';
import { checkStyle } from './check-style.js';
import { warnOfHiddenParameters, warnOfMissingStyle } from './warn.js';

/** A method that is about to get a hook, with its registry if the owner has already hooked it. */
export interface HookTarget {
  readonly site: MethodSite;
  readonly registry: Registry | undefined;
}

/**
 * Checks that the hook suits every target, calls `add`, and then warns of likely mistakes. If a
 * check fails, `add` is not called, so nothing changes.
 *
 * `whenStyleIsFinal` receives a function that warns if the method needs a style and has none. By
 * default that function runs at once. A caller can delay it if a later hook may declare the style.
 */
export function addWithChecks(
  spec: HookSpec,
  targets: readonly HookTarget[],
  add: () => AddedHook,
  whenStyleIsFinal = (warn: () => void): unknown => warn(),
): AddedHook {
  for (const target of targets) checkStyle(spec, target.site, target.registry);
  const added = add();
  for (const registry of added.registries) {
    warnOfHiddenParameters(registry, spec);
    whenStyleIsFinal(() => warnOfMissingStyle(registry, spec));
  }
  return added;
}
