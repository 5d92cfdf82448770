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
   * Set if the method came from a getter or a proxy. Such a method never counts as inherited. A
   * lazy getter is a getter that redefines its property at the first read.
   */
  readonly providedBy?: 'getter' | 'lazy getter' | 'proxy' | undefined;
  /**
   * Set only while the wrapper of a standard decorator does not know its class. Call it with an
   * object on which the wrapper was found. That object becomes the `owner`, unless the wrapper was
   * merely assigned to it. See `api/decorator-owner.ts`.
   */
  offerOwner?: ((holder: object) => void) | undefined;
}

/** Whether the owner inherits the method, as a subclass or an instance usually does. */
export const isInherited = (site: Pick<MethodSite, 'ownDescriptor' | 'providedBy'>): boolean =>
  !site.ownDescriptor && !site.providedBy;
