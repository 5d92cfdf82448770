import { refuse } from './refuse.js';
import { isKey, type Key } from './values.js';

/** Libraries that key their hooks by property name take `1` and `'1'` for the same. */
export function toName(request: string, name: unknown): Key {
  if (isKey(name)) return name;
  return typeof name === 'number' ? `${name}` : refuse(request, 'the name must be a string');
}
