import { isObject } from './values.js';

/**
 * Throws the `TypeError` for bad input. `request` says what was asked, and `cause` says why it
 * cannot be done.
 */
export function refuse(request: string, cause: string): never {
  throw new TypeError(`Cannot ${request}: ${cause}.`);
}

/**
 * Converts any value to a string for a message. An object's own `toString` is not used, because it
 * may be missing or throw.
 */
export const describeValue = (value: unknown): string =>
  isObject(value) ? Object.prototype.toString.call(value) : String(value);
