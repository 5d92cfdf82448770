import type { Fn, Key } from '../primitives/values.js';

/** Where a method stands. */
export interface Site {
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
  descriptor: PropertyDescriptor | undefined;
  /** Set if no descriptor held the method. It is then the owner's own, as it was read that once. */
  readonly givenBy?: 'getter' | 'lazy getter' | 'proxy' | undefined;
}

/** Whether the wrapper stands for whatever its owner inherits, and not for a method of its own. */
export const inherits = ({ descriptor, givenBy }: Pick<Site, 'descriptor' | 'givenBy'>): boolean =>
  !descriptor && !givenBy;
