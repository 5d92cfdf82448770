import { warnOnce } from '../plan/warnings.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction, isString } from '../primitives/values.js';
import { hideMembers } from '../registry/add-remove.js';
import { chainOf, registryOf } from '../registry/chain.js';
import { lookUp, unpackSelector } from '../registry/member-index.js';
import { hooksBeyond } from '../registry/patches/indirect-hooks.js';
import { registriesAt } from '../registry/patches/wrapper-history.js';
import type { Hook } from '../registry/registered-hook.js';
import type { Registry } from '../registry/registry.js';
import type { Member } from '../registry/spec.js';
import { install, type Location } from '../wrapper/install.js';
import { locate } from './locate.js';
import { obstacleOf } from './obstacle.js';

const matchesOn = (chain: readonly Registry[], aliases: unknown[]): [Member, Hook][] =>
  chain.flatMap((link) => aliases.flatMap((alias) => lookUp(link, alias)));

/** A parent's wrapper that an override or a patch calls does not know for whom. */
function warnIfBeyond(location: Location, aliases: unknown[]): void {
  for (const beyond of hooksBeyond(location.owner, location.key, [])) {
    if (!matchesOn([beyond.registry], aliases).length) continue;
    const text = `cannot hide a hook of ${beyond.registry.label}, which runs behind ${obstacleOf(beyond)}. Unhook it on its own owner.`;
    return warnOnce(location, 'unhook', text);
  }
}

function unhookAt(location: Location, aliases: unknown[]): void {
  const { owner, key, method, registry } = location;
  let hasMatched = false;
  for (const covered of registriesAt(owner, key)) {
    const matches = covered === registry ? [] : matchesOn(chainOf(covered), aliases);
    if (matches.length) hideMembers(covered, matches);
    hasMatched ||= matches.length > 0;
  }
  const matches = matchesOn(chainOf(registryOf(method)), aliases);
  if (matches.length) hideMembers(install([location])[0]!, matches);
  else if (!hasMatched) warnIfBeyond(location, aliases);
}

/** Removes the owner's matching hooks, and hides inherited ones from the owner down. */
export function unhook(this: unknown, methods: unknown, selector: unknown): unknown {
  const aliases = unpackSelector(selector);
  for (const location of locate('unhook', this, methods)) {
    if (!isString(selector) && !isFunction(aliases[0])) {
      refuse(`unhook ${location.label}`, 'pass the hook or its name');
    }
    unhookAt(location, aliases);
  }
  return this;
}
