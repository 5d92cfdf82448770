import { refuse } from '../primitives/refuse.js';
import { isFunction, isString } from '../primitives/values.js';
import { chainOf, registryOf } from '../registry/chain.js';
import { hideMembers } from '../registry/changes.js';
import { lookUp, unpackSelector } from '../registry/lookup.js';
import { install } from '../wrapper/install.js';
import { locate } from './locate.js';

/** Removes the owner's matching hooks, and hides inherited ones from the owner down. */
export function unhook(this: unknown, methods: unknown, selector: unknown): unknown {
  const aliases = unpackSelector(selector);
  for (const location of locate('unhook', this, methods)) {
    if (!isString(selector) && !isFunction(aliases[0])) {
      refuse(`unhook ${location.label}`, 'pass the hook or its name');
    }
    const matches = chainOf(registryOf(location.method)).flatMap((link) =>
      aliases.flatMap((alias) => lookUp(link, alias)),
    );
    if (matches.length) hideMembers(install([location])[0]!, matches);
  }
  return this;
}
