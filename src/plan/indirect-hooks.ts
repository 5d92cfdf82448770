// Finds hooks that are not in a call's plan, but that the call may still reach. For example, a
// subclass that overrides `save` runs its parent's hooks only when it calls `super.save()`. Error
// messages, warnings and `explain` use this file to tell the user about such hooks.
import { labelOf } from '../primitives/labels.js';
import { isPrototype, ownValueOf } from '../primitives/properties.js';
import { isFunction, type Fn, type Key } from '../primitives/values.js';
import { chainOf, registryOf } from '../registry/chain.js';
import { isKnownPatch, originalOf } from '../registry/patches/detect.js';
import { activeRegistriesAt } from '../registry/patches/wrapper-history.js';
import type { Registry } from '../registry/registry.js';
import { isInherited } from '../registry/site.js';
import { planOf } from './plan.js';
import type { PlannedHook } from './planned-hook.js';

/** A hook that runs only if an override or a patch calls another wrapper. */
export interface IndirectHook {
  readonly planned: PlannedHook;
  /** The method to which the hook was added, such as `Model#save`. */
  readonly label: string;
  /** The registry of that other wrapper. The hook may be its own or an inherited one. */
  readonly registry: Registry;
  /** What calls that wrapper: `PATCH`, or `the override User#save`. */
  readonly via: string;
}

/** The value of `via` if no override lies between the call and the hook. */
export const PATCH = 'a spy or a patch';

/**
 * Lists the indirect hooks of `target[key]`, starting with those of the nearest wrapper. `called`
 * is the registry of the wrapper that the call starts in, if there is one. The hooks of that
 * registry's chain run directly, so they are not listed.
 */
export function findIndirectHooks(target: object, key: Key, called?: Registry): IndirectHook[] {
  const found: IndirectHook[] = [];
  const seen = new Set(chainOf(called));
  let via = PATCH;
  for (let object = target; object && key in object; object = Object.getPrototypeOf(object)) {
    const own = ownValueOf(object, key);
    // `activeRegistriesAt` misses `object.save = hookify(fn)`, so check the property's value too.
    const assigned = isFunction(own) ? registryOf(originalOf(own)) : undefined;
    for (const registry of [...activeRegistriesAt({ owner: object, key }), assigned]) {
      if (!registry || seen.has(registry)) continue;
      for (const each of chainOf(registry)) seen.add(each);
      for (const planned of planOf(registry).hooks) {
        found.push({ planned, label: planned.registered.registry.site.label, registry, via });
      }
    }
    if (via === PATCH && isFunction(own) && isOverride(own, object)) {
      via = `the override ${labelOf(object, object, key)}`;
    }
  }
  return found;
}

/**
 * Whether `own`, the holder's own function, is an override. These functions are not overrides:
 *
 *   - A spy or a patch that `isKnownPatch` recognises.
 *   - The wrapper that `User.before('save', fn)` installs if `User` only inherits `save`.
 *   - Any function on an instance, which is assumed to be a spy.
 */
function isOverride(own: Fn, holder: object): boolean {
  const site = registryOf(own)?.site;
  if ((site && isInherited(site)) || isKnownPatch(site?.method ?? own)) return false;
  return isFunction(holder) || isPrototype(holder);
}
