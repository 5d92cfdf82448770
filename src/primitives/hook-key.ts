import { refuse } from './refuse.js';
import { isKey, type Key } from './values.js';

/**
 * Converts a hook name to a property key, for the crisphooks and before-after-hook entry points.
 * The original libraries use names as property keys, so `1` and `'1'` are the same name. `request`
 * describes the operation in the error for an invalid name.
 */
export function toHookKey(request: string, name: unknown): Key {
  if (isKey(name)) return name;
  return typeof name === 'number' ? `${name}` : refuse(request, 'the name must be a string');
}
