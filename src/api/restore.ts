import { classNameOf } from '../primitives/labels.js';
import { refuse } from '../primitives/refuse.js';
import { isObject } from '../primitives/values.js';
import { historyOf } from '../registry/patches/wrapper-history.js';
import { uninstall } from '../wrapper/install.js';
import { FROZEN_MESSAGE } from './check-owner.js';
import { locate } from './locate.js';

/**
 * Removes the wrapper that is in the owner's property, with its hooks, and puts back the function
 * that the wrapper replaced.
 */
export function restore(target: unknown, methods: unknown): void {
  if (methods === undefined && isObject(target)) {
    refuse(`restore ${classNameOf(target)}`, 'name the method, or pass a pattern such as /./');
  }
  const located = locate('restore', target, methods);
  for (const { site, visibleDescriptor, registry } of located) {
    const request = `restore ${site.label}`;
    // The method was hooked, but its property no longer holds the wrapper.
    if (!registry && historyOf(site).isWrapped) {
      refuse(request, 'something else has replaced the wrapper');
    }
    // The property has become non-configurable since it was hooked, for example through
    // `Object.seal`, so it cannot be returned to its original state.
    if (
      registry &&
      !visibleDescriptor.configurable &&
      registry.site.ownDescriptor?.configurable !== false
    ) {
      refuse(request, FROZEN_MESSAGE);
    }
  }
  for (const { registry } of located) if (registry) uninstall(registry);
}
