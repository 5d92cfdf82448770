// Validates an options object against a table of rules. The tables are in `types/options.ts`.
import { refuse } from './refuse.js';
import { isSignal } from './signals.js';
import { isBoolean, isString, type Hash } from './values.js';

/**
 * The rule for one option. `accepts` tests a value, and `expected` describes a valid value in an
 * error message.
 */
export interface Rule<Value = unknown> {
  readonly accepts: (value: unknown) => value is Value;
  readonly expected: string;
}

/**
 * The type of the options object for a table of rules. Editors show each rule's comment on its
 * option.
 */
export type OptionsOf<Rules> = {
  [Name in keyof Rules]?: Rules[Name] extends Rule<infer Value> ? Value : never;
};

export const rule = <Value>(expected: string, accepts: (value: unknown) => boolean): Rule<Value> =>
  ({ expected, accepts }) as Rule<Value>;

export const STRING = rule<string>('a string', isString);
export const BOOLEAN = rule<boolean>('a boolean', isBoolean);
export const NUMBER = rule<number>('a finite number', Number.isFinite);
export const SIGNAL = rule<AbortSignal>('an AbortSignal', isSignal);

/**
 * Checks the options, and returns a copy without those that are `undefined`. `request` describes
 * the operation in an error message, as in `Cannot <request>: …`.
 */
export function readOptions<Rules extends Record<string, Rule>>(
  request: string,
  given: Hash,
  rules: Rules,
): OptionsOf<Rules> {
  const options: Hash = {};
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(rules, name)) refuse(request, `there is no option "${name}"`);
    const value = given[name];
    if (value === undefined) continue;
    const { accepts, expected } = rules[name]!;
    if (!accepts(value)) refuse(request, `the option "${name}" must be ${expected}`);
    options[name] = value;
  }
  return options as OptionsOf<Rules>;
}
