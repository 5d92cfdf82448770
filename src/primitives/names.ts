import { refuse } from './values.js';

/** Both libraries key their hooks by property name, for which `1` and `'1'` are the same. */
export function toName(request: string, name: unknown): string | symbol {
  if (typeof name === 'string' || typeof name === 'symbol') return name;
  return typeof name === 'number' ? `${name}` : refuse(request, 'the name must be a string');
}
