import { CHANGEABLE, ownValueOf, peek } from '../primitives/properties.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction, type Fn, type Key } from '../primitives/values.js';
import { removeHook } from '../registry/changes.js';
import { renew } from '../registry/leave.js';
import { leftSignatures, leftStyles } from '../registry/legacy.js';
import { notePlace, noteRestored, noteVacated } from '../registry/places.js';
import type { Registry, Site } from '../registry/registry.js';
import { handBack } from './likeness.js';
import { wrap } from './wrap.js';

/** A method that can be hooked. */
export interface Location extends Site {
  owner: object;
  readonly key: Key;
  /** The property as the owner sees it, its own or inherited. */
  readonly found: PropertyDescriptor;
  /** Set if the owner has hooked the method already. */
  readonly registry: Registry | undefined;
}

/** A proxy may refuse by a throw, which is no reason to leave a change half made. */
function attempt(change: () => boolean | void): boolean {
  try {
    return change() ?? true;
  } catch {
    return false;
  }
}

const define = (owner: object, key: Key, descriptor: PropertyDescriptor): boolean =>
  attempt(() => Reflect.defineProperty(owner, key, descriptor));

/** Whether callers get the wrapper. */
function isShown({ owner, key, method, givenBy }: Location, wrapper: Fn): boolean {
  const shown = peek(owner, key);
  if (shown === wrapper) return true;
  // Some proxies give a function of their own for each method that they hold: a bound one, say.
  const isHeld = ownValueOf(owner, key) === wrapper;
  return isHeld && !givenBy && shown !== method;
}

function put(location: Location, wrapper: Fn): boolean {
  const { owner, key, descriptor, found } = location;
  const isDefined = define(owner, key, {
    value: wrapper,
    writable: found.writable ?? !!found.set,
    enumerable: descriptor?.enumerable ?? false,
    configurable: descriptor?.configurable ?? true,
  });
  return isDefined && isShown(location, wrapper);
}

/** Puts back the owner's own property, or none, as far as the owner allows. */
function putBack(registry: Registry): void {
  const { wrapper, method, descriptor, givenBy } = registry;
  const owner = registry.owner!;
  const key = registry.key!;
  if (descriptor) {
    define(owner, key, descriptor);
    handBack(wrapper, method);
  } else {
    attempt(() => Reflect.deleteProperty(owner, key));
  }
  if (givenBy !== 'proxy') return;
  // Some, as Prisma's do, stop supplying a method once it has been defined.
  const shown = peek(owner, key);
  if (shown === wrapper || !isFunction(shown)) {
    define(owner, key, { ...CHANGEABLE, ...descriptor, value: method });
  }
}

/** The registries of the owners' wrappers, which are installed at the first need: all, or none. */
export function install(locations: readonly Location[]): Registry[] {
  const made: Registry[] = [];
  const registries = locations.map((location) => {
    if (location.registry) return location.registry;
    const registry = wrap(location);
    made.push(registry);
    if (put(location, registry.wrapper)) return registry;
    made.forEach(putBack);
    refuse(
      `hook ${location.label}`,
      'the target does not give back what is put on it. Hook the object behind it, or a method that calls it',
    );
  });
  registries.forEach(renew);
  registries.forEach(notePlace);
  return registries;
}

/** Drops the hooks, and puts back what was there. */
export function uninstall(registry: Registry): void {
  putBack(registry);
  noteRestored(registry);
  leftStyles.leave(registry, registry.style);
  leftSignatures.leave(registry, registry.declared);
  registry.hooks.forEach(removeHook);
}

/** Takes a vacant wrapper away, unless something has covered it, or it has been given a core. */
export function withdraw(registry: Registry): void {
  const { wrapper, givenBy, core } = registry;
  const [owner, key] = [registry.owner!, registry.key!];
  noteVacated(registry);
  // `clear` never throws, not even for a proxy that has been revoked.
  attempt(() => {
    const shown = givenBy === 'proxy' ? peek(owner, key) : ownValueOf(owner, key);
    if (shown === wrapper && !core) putBack(registry);
  });
}
