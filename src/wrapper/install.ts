// Installs wrappers on their owners, and uninstalls them.
import { refuse } from '../primitives/refuse.js';
import type { Key } from '../primitives/values.js';
import { removeHook } from '../registry/add-remove.js';
import { resetIfCleared } from '../registry/hook-sets/clear.js';
import { stopTracking } from '../registry/hook-sets/tracking.js';
import {
  recordAsLatest,
  recordCleared,
  recordRestored,
} from '../registry/patches/wrapper-history.js';
import type { Registry } from '../registry/registry.js';
import type { MethodSite } from '../registry/site.js';
import { keepSettingsForDescendants } from '../registry/style-and-params.js';
import { defineWrapper, isInPlace, restoreProperty } from './property.js';
import { wrap } from './wrap.js';

/**
 * The error text for a proxy that does not return the wrapper after the wrapper is stored on it.
 */
export const UNHOOKABLE_PROXY_MESSAGE =
  'the target does not give back what is put on it. Hook the object behind it, or a method that calls it';

/** A method that `locate` has found. */
export interface LocatedMethod {
  readonly site: MethodSite & { readonly owner: object; readonly key: Key };
  /**
   * The object that has the method: the owner, or the prototype from which the owner inherits it.
   */
  readonly holder: object;
  /** The property that a read of `owner[key]` uses, whether it is the owner's own or inherited. */
  readonly visibleDescriptor: PropertyDescriptor;
  /** The owner's registry for the method, or undefined if the owner has not hooked it. */
  readonly registry: Registry | undefined;
}

/**
 * Returns the registry of each method, after installing a wrapper where the owner has none. If one
 * wrapper cannot be installed, the new wrappers are all removed again.
 */
export function install(methods: readonly LocatedMethod[]): Registry[] {
  const created: Registry[] = [];
  const registries = methods.map((located) => {
    if (located.registry) return located.registry;
    const registry = wrap(located.site, located.holder);
    if (!defineWrapper(registry, located.visibleDescriptor)) {
      created.forEach(restoreProperty);
      refuse(`hook ${located.site.label}`, UNHOOKABLE_PROXY_MESSAGE);
    }
    created.push(registry);
    return registry;
  });
  registries.forEach(resetIfCleared);
  registries.forEach(recordAsLatest);
  return registries;
}

/** Removes the registry's hooks, and puts the original method back. */
export function uninstall(registry: Registry): void {
  restoreProperty(registry);
  recordRestored(registry);
  keepSettingsForDescendants(registry);
  registry.hooks.forEach(removeHook);
  stopTracking(registry);
}

/**
 * Removes the wrapper of a cleared registry. The property is left as it is if a patch has replaced
 * the wrapper, or if the user has assigned `wrapper.core`.
 */
export function uninstallCleared(registry: Registry): void {
  recordCleared(registry);
  if (!registry.core && isInPlace(registry)) restoreProperty(registry);
}
