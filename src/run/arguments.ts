import type { Signature } from '../registry/signature.js';
import { isString, refuse } from '../values.js';

type Values = Record<string, unknown>;

/** One value for each declared parameter, and all the values of a rest parameter. */
export function parametersOf(args: readonly unknown[], { names, rest }: Signature): unknown[] {
  const values = names.map((_, index) => args[index]);
  return rest ? [...values, ...args.slice(names.length)] : values;
}

/** The arguments by name, and a function that writes the keys changed since back to the list. */
export function mapArguments(
  args: unknown[],
  { names }: Signature,
  request: string,
): [map: object, writeBack: () => void] {
  const indexOf = (key: string): number => {
    if (names.includes(key)) return names.lastIndexOf(key);
    if (/^(0|[1-9]\d*)$/.test(key)) return +key;
    const found = names.filter(isString).join(', ') || 'none';
    return refuse(
      request,
      `"${key}" is not a parameter (found: ${found}). If a minifier or compiler renamed them, declare them with the params option`,
    );
  };

  // Without a prototype, and when spread, a key named __proto__ is like any other.
  let seen: Values = Object.create(null);
  for (let index = 0; index < args.length || index < names.length; index++) {
    const key = names[index] ?? `${index}`;
    seen[key] = args[indexOf(key)];
  }
  const map = { ...seen };

  const writeBack = (): void => {
    const now: Values = { __proto__: null, ...map };
    const changes: unknown[] = [];
    for (const key of Object.keys({ ...seen, ...now })) {
      if (!(key in seen && Object.is(seen[key], now[key]))) changes[indexOf(key)] = now[key];
    }
    Object.assign(args, changes);
    seen = now;
  };
  return [map, writeBack];
}
