import { warnOnce } from '../plan/warnings.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction, isString } from '../primitives/values.js';
import { removeOrHideMembers } from '../registry/add-remove.js';
import { chainOf, registryOf } from '../registry/chain.js';
import { findMembers, flattenSelector } from '../registry/member-index.js';
import { findIndirectHooks } from '../registry/patches/indirect-hooks.js';
import { registriesAt } from '../registry/patches/wrapper-history.js';
import type { RegisteredHook } from '../registry/registered-hook.js';
import type { Registry } from '../registry/registry.js';
import type { HookMember } from '../registry/spec.js';
import { install, type LocatedMethod } from '../wrapper/install.js';
import { describeObstacle } from './describe-obstacle.js';
import { locate } from './locate.js';

const matchesOn = (
  chain: readonly Registry[],
  selectors: unknown[],
): [HookMember, RegisteredHook][] =>
  chain.flatMap((registry) => selectors.flatMap((each) => findMembers(registry, each)));

/**
 * Warns if the hook runs only through an override or a patch. It cannot be hidden there, because
 * the parent's wrapper does not know which subclass or instance is calling it.
 */
function warnIfIndirect(located: LocatedMethod, selectors: unknown[]): void {
  for (const indirect of findIndirectHooks(located.site.owner, located.site.key, [])) {
    if (!matchesOn([indirect.registry], selectors).length) continue;
    const text = `cannot hide a hook of ${indirect.registry.site.label}, which runs behind ${describeObstacle(indirect)}. Unhook it on its own owner.`;
    return warnOnce(located, 'unhook', text);
  }
}

/**
 * Unhooks the selected members from one method, and warns if they can only be reached indirectly.
 */
function unhookAt(located: LocatedMethod, selectors: unknown[]): void {
  const { site } = located;
  let hasMatched = false;
  // The owner may have older wrappers that a spy or a patch has replaced.
  for (const other of registriesAt(site)) {
    const matches = other === located.registry ? [] : matchesOn(chainOf(other), selectors);
    if (matches.length) removeOrHideMembers(other, matches);
    hasMatched ||= matches.length > 0;
  }
  const matches = matchesOn(chainOf(registryOf(site.method)), selectors);
  // Hiding an inherited hook needs a registry on this owner, so install a wrapper if there is none.
  if (matches.length) removeOrHideMembers(install([located])[0]!, matches);
  else if (!hasMatched) warnIfIndirect(located, selectors);
}

/**
 * Removes the owner's matching hooks. Matching inherited hooks are hidden from the owner and from
 * all that inherit from it.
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
