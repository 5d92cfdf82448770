import type { Fn, Key } from '../primitives/values.js';

/** Describes where a hooked method is, and what was there before the wrapper replaced it. */
export interface MethodSite {
  /**
   * The object whose property holds the wrapper: a class, a prototype or an instance. It is
   * undefined for `hookify`, and for a standard decorator until the class is known.
   */
  owner?: object;
  /** The name of the method. It is undefined for `hookify`. */
  readonly key?: Key;
  /** The method's name in messages: `User#save`, or `User.create` for a static method. */
  label: string;
  /** The function that the wrapper replaced. It can be a parent's wrapper. */
  method: Fn;
  /** The owner's own property before it was hooked. It is undefined for an inherited method. */
  ownDescriptor: PropertyDescriptor | undefined;
  /**
   * Set if a getter or a proxy returned the method. A lazy getter is a getter that redefines its
   * property at the first read. Such a method counts as the owner's own, even without a descriptor.
   */
  readonly providedBy?: 'getter' | 'lazy getter' | 'proxy' | undefined;
  /**
   * Set while a standard decorator does not know its class. Call it with any object on which the
   * wrapper is found. See `api/decorator-owner.ts`.
   */
  offerOwner?: ((holder: object) => void) | undefined;
}

/** Whether the owner inherits the method, as a subclass or an instance usually does. */
export const isInherited = (site: Pick<MethodSite, 'ownDescriptor' | 'providedBy'>): boolean =>
  !site.ownDescriptor && !site.providedBy;
