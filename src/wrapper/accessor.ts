// The property that gives a wrapper in place of a getter.
import { REALM } from '../primitives/realm.js';
import { isVacant } from '../registry/marks.js';
import type { Registry } from '../registry/registry.js';

/** Heirs still get what the getter gives them, and assignments reach the setter. */
export function accessorFor(
  registry: Registry,
  { get, set }: PropertyDescriptor,
): PropertyDescriptor {
  const { wrapper, method, owner } = registry;
  let isOverwritten = false;
  const isHeir = (receiver: unknown): boolean =>
    Object.prototype.isPrototypeOf.call(owner, receiver as object);

  function read(this: unknown): unknown {
    if (isOverwritten || (isVacant(registry) && !registry.core)) return get!.call(this);
    const given = isHeir(this) ? get!.call(this) : method;
    return given === method ? wrapper : given;
  }
  function assign(this: unknown, value: unknown): void {
    set!.call(this, value);
    isOverwritten ||= !isHeir(this);
  }
  return { get: Object.defineProperty(read, REALM, { value: registry }), set: set && assign };
}
