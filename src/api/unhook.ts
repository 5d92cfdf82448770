import { findIndirectHooks } from '../plan/indirect-hooks.js';
import { isSelectedBy } from '../plan/planned-hook.js';
import { warnOnce } from '../plan/warnings.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction, isString } from '../primitives/values.js';
import { removeOrHideMembers } from '../registry/add-remove.js';
import { chainOf, registryOf } from '../registry/chain.js';
import { findMembers, flattenSelector } from '../registry/member-index.js';
import { activeRegistriesAt } from '../registry/patches/wrapper-history.js';
import type { RegisteredHook } from '../registry/registered-hook.js';
import type { Registry } from '../registry/registry.js';
import type { HookMember } from '../registry/spec.js';
import { install, type LocatedMethod } from '../wrapper/install.js';
import { locate } from './locate.js';

const findMatches = (
  chain: readonly Registry[],
  selectors: unknown[],
): [HookMember, RegisteredHook][] =>
  chain.flatMap((registry) => selectors.flatMap((each) => findMembers(registry, each)));

/**
 * Warns about a selected parent hook that is reached only through an override or a patch. `unhook`
 * cannot hide such a hook, because the parent's wrapper runs the same hooks for every subclass and
 * instance.
 */
function warnIfIndirect(located: LocatedMethod, selectors: unknown[]): void {
  const { owner, key } = located.site;
  const indirect = findIndirectHooks(owner, key).find(({ planned }) =>
    selectors.some((selector) => isSelectedBy(planned, selector)),
  );
  if (!indirect) return;
  const text = `cannot hide a hook of ${indirect.label}, which runs behind ${indirect.via}. Unhook it on its own owner.`;
  warnOnce(located, 'unhook', text);
}

/** Removes or hides the selected hooks of one method. */
function unhookAt(located: LocatedMethod, selectors: unknown[]): void {
  const { site } = located;
  let hasMatchedOtherWrapper = false;
  // First handle the owner's older wrappers, which a spy or a patch has replaced but may still
  // call.
  for (const other of activeRegistriesAt(site)) {
    const matches = other === located.registry ? [] : findMatches(chainOf(other), selectors);
    if (matches.length) removeOrHideMembers(other, matches);
    hasMatchedOtherWrapper ||= matches.length > 0;
  }
  const matches = findMatches(chainOf(registryOf(site.method)), selectors);
  // Hiding an inherited hook needs a registry on this owner, so install a wrapper if there is none.
  if (matches.length) removeOrHideMembers(install([located])[0]!, matches);
  else if (!hasMatchedOtherWrapper) warnIfIndirect(located, selectors);
}

/**
 * Removes the owner's own hooks that match the selector. A matching inherited hook is hidden
 * instead: it stops running for the owner, and for the owner's subclasses and instances.
 */
export function unhook(this: unknown, methods: unknown, selector: unknown): unknown {
  const selectors = flattenSelector(selector);
  for (const located of locate('unhook', this, methods)) {
    if (!isString(selector) && !isFunction(selectors[0])) {
      refuse(`unhook ${located.site.label}`, 'pass the hook or its name');
    }
    unhookAt(located, selectors);
  }
  return this;
}
