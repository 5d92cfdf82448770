import { isObject } from './values.js';

/** Throws the error for bad input: what was asked, and why it cannot be done. */
export function refuse(request: string, cause: string): never {
  throw new TypeError(`Cannot ${request}: ${cause}.`);
}

/** What was given as a name, for a message. An object's own conversion may be missing, or throw. */
export const describeValue = (name: unknown): string =>
  isObject(name) ? Object.prototype.toString.call(name) : String(name);
