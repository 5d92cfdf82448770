import type { Signature } from '../signature/signature.js';
import { isString, refuse } from '../primitives/values.js';

/** Appends one value for each declared parameter, and all the values of a rest parameter. */
export function withParameters(
  list: unknown[],
  args: readonly unknown[],
  { names, rest }: Signature,
): unknown[] {
  for (let index = 0; index < names.length || (rest && index < args.length); index++) {
    list.push(args[index]);
  }
  return list;
}

/** The arguments by name, and a function that writes the keys changed since back to the list. */
export function mapArguments(
  args: unknown[],
  { names }: Signature,
  request: string,
): [map: object, writeBack: () => void] {
  const indexOf = (key: string): number => {
    const index = names.lastIndexOf(key);
    if (index >= 0) return index;
    if (/^(0|[1-9]\d*)$/.test(key)) return +key;
    const found = names.filter(isString).join(', ') || 'none';
    return refuse(
      request,
      `"${key}" is not a parameter (found: ${found}). If a minifier or compiler renamed them, declare them with the params option`,
    );
  };

  const keyAt = (index: number): string => names[index] ?? `${index}`;

  const seen = withParameters([], args, { names, rest: true });
  // Once __proto__ is an own property, assigning to it is like assigning to any other.
  const map: Record<string, unknown> = names.includes('__proto__') ? { ['__proto__']: 0 } : {};
  seen.forEach((_, index) => (map[keyAt(index)] = args[indexOf(keyAt(index))]));

  const writeBack = (): void => {
    // Sparse. Collected first, so that a bad key changes nothing.
    const changes: unknown[] = [];
    seen.forEach((value, index) => {
      if (value !== undefined && !Object.hasOwn(map, keyAt(index))) changes[index] = undefined;
    });
    for (const key of Object.keys(map)) {
      const index = indexOf(key);
      if (!(index in seen && Object.is(seen[index], map[key]))) changes[index] = map[key];
    }
    changes.forEach((value, index) => (args[index] = seen[index] = value));
  };
  return [map, writeBack];
}
