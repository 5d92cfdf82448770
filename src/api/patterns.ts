// Selects methods by a regular expression, as in `Model.before(/^find/, fn)`.
import { seemsConstructor } from '../primitives/constructors.js';
import { methodKeysOf } from '../primitives/properties.js';
import { describeValue } from '../primitives/refuse.js';
import { share } from '../primitives/shared-state.js';
import { isObject, isString, type Fn, type Hash, type Key } from '../primitives/values.js';

/**
 * The mixin functions of all entry points, such as `before` and `unhook`. Users attach these to
 * their classes, where a pattern such as `/./` must not select them.
 */
export const mixinFunctions = share('mixins', new WeakSet<object>());

export const isPattern = (value: unknown): value is RegExp =>
  isObject(value) && describeValue(value) === '[object RegExp]';

const isHookable = (fn: Fn, key: Key): boolean =>
  !mixinFunctions.has(fn) && !seemsConstructor(fn, key);

/**
 * Returns the names of the matching methods. This uses `search`, because `test` depends on
 * `lastIndex` if the pattern has the flag `g` or `y`.
 */
export const keysMatching = (owner: object, pattern: RegExp): Key[] =>
  [...methodKeysOf(owner)].filter(
    (key) =>
      isString(key) && key.search(pattern) >= 0 && isHookable((owner as Hash)[key] as Fn, key),
  );
