import { noteRemoval, removeHook } from '../registry/changes.js';
import { FROZEN, locate, type Location } from '../registry/locate.js';
import { notesOn } from '../registry/notes.js';
import { chainOf, registryOf } from '../registry/chain.js';
import type { Hook } from '../registry/registry.js';
import type { Member } from '../registry/spec.js';
import type { MethodName } from '../types/methods.js';
import type { Unhook } from '../types/mixins.js';
import { isFunction, isObject, isString, refuse } from '../primitives/values.js';
import { install } from '../wrapper/wrap.js';

/** Stops the matching hooks of a location's chain from running on its owner and below. */
function hide(location: Location, matchesIn: (hook: Hook) => Member[]): void {
  const hooks = chainOf(registryOf(location.method))
    .flatMap((link) => [...link.hooks.values()])
    .filter((hook) => matchesIn(hook).length);
  if (!hooks.length) return;
  const registry = install(location);
  const hidden = (registry.hidden ??= new WeakSet());
  for (const hook of hooks) {
    for (const member of matchesIn(hook)) hidden.add(member);
    const isEmpty = hook.members.every((member) => hidden.has(member));
    if (isEmpty && hook.registry === registry) removeHook(hook);
  }
  noteRemoval(registry, hooks);
}

/**
 * Removes the hooks of every kind that have this function or name, and hides inherited ones from
 * this owner down. The method stays wrapped. Returns `this`.
 * @example
 * Model.unhook = unhook;
 * Model.unhook('save', validate);
 */
export const unhook = function (this: unknown, methods: unknown, which: unknown): unknown {
  // A group stands for its members.
  const wanted: unknown[] = isObject(which) && !isFunction(which) ? Object.values(which) : [which];
  const matchesIn = ({ members, options }: Hook): Member[] =>
    members.filter(
      ({ fn, name }) => wanted.includes(fn) || which === name || which === options.name,
    );

  for (const location of locate('unhook', this, methods)) {
    if (!isString(which) && !isFunction(wanted[0])) {
      refuse(`unhook ${location.label}`, 'pass the hook or its name');
    }
    hide(location, matchesIn);
  }
  return this;
} as Unhook;

/**
 * Drops this owner's hooks and puts back what was there. Throws if something else has since
 * replaced the wrapper, and does nothing if the owner never hooked the method.
 * @example
 * restore(Model, 'save');
 */
export function restore<Target extends object>(
  target: Target,
  method: MethodName<Target> | readonly MethodName<Target>[],
): void {
  const locations = locate('restore', target, method);
  for (const location of locations) {
    const { label, found, registry } = location;
    if (!registry && notesOn(location).wrapped) {
      refuse(`restore ${label}`, 'something else has replaced the wrapper');
    }
    // The owner was sealed after it was hooked.
    if (registry && !found.configurable && registry.descriptor?.configurable !== false) {
      refuse(`restore ${label}`, FROZEN);
    }
  }
  for (const { owner, key, registry } of locations) {
    if (!registry) continue;
    if (registry.descriptor) Object.defineProperty(owner, key, registry.descriptor);
    else Reflect.deleteProperty(owner, key);
    notesOn(registry).wrapped = false;
    registry.hooks.forEach(removeHook);
  }
}
