import { describeValue } from './refuse.js';
import { isFunction, isString } from './values.js';

/** Returns the name of the target's class, or of the target itself if it is a class. */
export function classNameOf(target: object): string {
  const name: unknown = (isFunction(target) ? target : target.constructor)?.name;
  return (isString(name) && name) || 'Object';
}

/**
 * Returns a method's name for messages: `User#save`, or `User.create` for a static method. `target`
 * supplies the class name. The method counts as static if `owner` is a function.
 */
export const labelOf = (target: object, owner: unknown, key: unknown): string =>
  classNameOf(target) + (isFunction(owner) ? '.' : '#') + describeValue(key);
