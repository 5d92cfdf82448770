// The steps that the mixin functions, the decorators and `hookify` all take to add a hook.
import type { AddedHook } from '../registry/add-remove.js';
import type { Registry } from '../registry/registry.js';
import type { MethodSite } from '../registry/site.js';
import type { HookSpec } from '../registry/spec.js';
import { checkStyle } from './check-style.js';
import { warnOfCallbackParameter, warnOfUndeclaredParameters } from './warn-parameters.js';
import { warnOfMissingStyle } from './warn-style.js';

/** A method that is about to get a hook, with its registry if the owner has already hooked it. */
export interface HookTarget {
  readonly site: MethodSite;
  readonly registry: Registry | undefined;
}

/**
 * Checks that the hook suits the style of every target, calls `add`, and then warns of likely
 * mistakes. If a check fails, `add` is not called, so nothing changes.
 *
 * Pass `scheduleStyleWarning` to delay the warning about a missing style. The decorators and
 * `hookify` do so, because they add several hooks in a row, and a later hook may declare the style.
 */
export function addWithChecks(
  spec: HookSpec,
  targets: readonly HookTarget[],
  add: () => AddedHook,
  scheduleStyleWarning = (warn: () => void): unknown => warn(),
): AddedHook {
  for (const target of targets) checkStyle(spec, target.site, target.registry);
  const added = add();
  for (const registry of added.registries) {
    warnOfUndeclaredParameters(registry, spec);
    warnOfCallbackParameter(registry, spec);
    scheduleStyleWarning(() => warnOfMissingStyle(registry, spec));
  }
  return added;
}
