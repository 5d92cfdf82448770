import type { Fn, Key } from '../primitives/values.js';

/** Where a method stands. */
export interface MethodSite {
  /** Unknown for `hookify`, and for a standard decorator until its class is seen. */
  owner?: object;
  /** The object that has the method, if the owner inherits it. */
  readonly holder?: object;
  readonly key?: Key;
  /** For messages: `User#save`, or `User.create` for a static method. */
  label: string;
  /** The function that was there. */
  readonly method: Fn;
  /** The owner's own property, if it had one. */
  ownDescriptor: PropertyDescriptor | undefined;
  /** Set if no descriptor held the method. It is then the owner's own, as it was read that once. */
  readonly providedBy?: 'getter' | 'lazy getter' | 'proxy' | undefined;
}

/** Whether the wrapper stands for whatever its owner inherits, and not for a method of its own. */
export const isInherited = ({
  ownDescriptor: descriptor,
  providedBy,
}: Pick<MethodSite, 'ownDescriptor' | 'providedBy'>): boolean => !descriptor && !providedBy;
