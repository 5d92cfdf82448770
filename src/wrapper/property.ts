// Putting a wrapper into its owner's property, and taking it out. The owner may be a proxy that does
// something else than it is asked, so what matters is read back.
import { CHANGEABLE, ownValueOf, peek } from '../primitives/properties.js';
import { isFunction, type Hash, type Key } from '../primitives/values.js';
import type { Registry } from '../registry/registry.js';
import { handBack } from './likeness.js';

/** A proxy may refuse by a throw, which is no reason to leave a change half made. */
function attempt(change: () => boolean): boolean {
  try {
    return change();
  } catch {
    return false;
  }
}

const define = (owner: object, key: Key, descriptor: PropertyDescriptor): boolean =>
  attempt(() => Reflect.defineProperty(owner, key, descriptor));

/** In an accessor's place, heirs still get what the getter gives them, and assignments reach the setter. */
function accessorFor(registry: Registry, { get, set }: PropertyDescriptor): PropertyDescriptor {
  const { wrapper, method, owner, key } = registry;
  const isHeir = (receiver: unknown): boolean =>
    Object.prototype.isPrototypeOf.call(owner, receiver as object);
  function read(this: unknown): unknown {
    const given = isHeir(this) ? get!.call(this) : method;
    return given === method ? wrapper : given;
  }
  function assign(this: unknown, value: unknown): void {
    if (isHeir(this)) return set!.call(this, value);
    putBack(registry);
    (this as Hash)[key!] = value;
  }
  return { get: read, set: set && assign };
}

/** Whether callers get the wrapper. */
function isShown({ owner, key, method, givenBy, wrapper }: Registry): boolean {
  const shown = peek(owner!, key!);
  if (shown === wrapper) return true;
  // Some proxies give a function of their own for each method that they hold: a bound one, say.
  return !givenBy && shown !== method && ownValueOf(owner!, key!) === wrapper;
}

/** `found` is the property as the owner saw it. If the wrapper does not show, nothing is changed. */
export function put(registry: Registry, found: PropertyDescriptor): boolean {
  const { owner, key, descriptor, wrapper } = registry;
  const property = found.get
    ? accessorFor(registry, found)
    : { value: wrapper, writable: found.writable };
  Object.assign(property, {
    enumerable: descriptor?.enumerable ?? false,
    configurable: descriptor?.configurable ?? true,
  });
  if (!define(owner!, key!, property)) return false;
  if (isShown(registry)) return true;
  putBack(registry);
  return false;
}

/** Whether nothing has covered or replaced the wrapper. */
export function isInPlace({ owner, key, givenBy, wrapper }: Registry): boolean {
  return attempt(() => (givenBy ? peek : ownValueOf)(owner!, key!) === wrapper);
}

/** Once a key has been defined, Prisma's proxies supply it no more, and MobX's getters throw. */
function isLost({ owner, key, givenBy, wrapper }: Registry): boolean {
  if (givenBy !== 'proxy' && givenBy !== 'getter') return false;
  return !attempt(() => {
    const shown = (owner as Hash)[key!];
    return givenBy === 'getter' || (isFunction(shown) && shown !== wrapper);
  });
}

/** Puts back the owner's own property, or none, as far as the owner allows. */
export function putBack(registry: Registry): void {
  const { wrapper, method, descriptor } = registry;
  const [owner, key] = [registry.owner!, registry.key!];
  if (descriptor) {
    define(owner, key, descriptor);
    handBack(wrapper, method);
  } else {
    attempt(() => Reflect.deleteProperty(owner, key));
  }
  if (isLost(registry)) {
    define(owner, key, { ...CHANGEABLE, enumerable: descriptor?.enumerable, value: method });
  }
}
