// Tells promises from builders. A builder is a thenable that starts its work when `then` is called,
// and can be configured until then. A Knex query is an example. In `table.delete().where(…)`,
// calling `then` before `where` would delete every row.
import { BLUEBIRD_STATE_KEY } from '../bluebird/internals.js';
import { seemsConstructor } from '../primitives/constructors.js';
import { isNativePromise, isThenable, NativePromise } from '../primitives/promises.js';
import { allPropertiesOf, findProperty, ownValueOf } from '../primitives/properties.js';
import {
  ignore,
  isFunction,
  isString,
  sourceOf,
  type Fn,
  type Hash,
  type Key,
} from '../primitives/values.js';
import { outcomeWithoutStarting } from './lazy.js';

export const PROMISE_METHODS: readonly Key[] = ['then', 'catch', 'finally'];

const isPromiseConstructor = (constructor: unknown): boolean =>
  isFunction((constructor as Partial<PromiseConstructor> | undefined)?.resolve);

/**
 * Whether the thenable is a native promise or comes from a promise library, meaning that its
 * constructor has a `resolve` method. The prototype's `constructor` is checked too, because the
 * thenable may be a proxy that returns a made-up value for every key.
 */
export const isPromise = (thenable: PromiseLike<unknown>): boolean =>
  thenable instanceof NativePromise ||
  (isPromiseConstructor(thenable.constructor) &&
    isPromiseConstructor(Object.getPrototypeOf(thenable)?.constructor));

/**
 * Matches the source of a getter that only returns a field, and so is safe to run. Any other getter
 * may configure or start a builder, as `query.not` does.
 */
const RETURNS_A_FIELD = /^[^{]*{\s*return\s*[\w$#.'"]+;?\s*}$/;

/** No real object has this key, so it detects a proxy that returns a function for every key. */
const UNKNOWN_KEY = 'bluebirdHooksProbe';

/** Whether the thenable may have methods other than `then`, `catch` and `finally`. */
function mayHaveMethods(thenable: PromiseLike<unknown>): boolean {
  const then = findProperty(thenable, 'then')?.descriptor;
  // `then` can be read but is not defined anywhere. So the thenable is probably a proxy, which may
  // have any method.
  if (!then?.value && !then?.get) return true;
  const members = thenable as unknown as Hash;
  for (const [key, descriptor] of allPropertiesOf(thenable)) {
    if (PROMISE_METHODS.includes(key)) continue;
    if (descriptor?.get && !RETURNS_A_FIELD.test(sourceOf(descriptor.get))) return true;
    if (isFunction(members[key])) return true;
  }
  return isFunction(members[UNKNOWN_KEY]);
}

/**
 * Whether the value is a builder: a thenable that is not a promise, and has extra methods. A
 * doubtful case counts as a builder, because mistaking a builder for a promise would run a query
 * too early. The opposite mistake only delays the hooks until the caller calls `then`.
 */
export function isBuilder(value: unknown): boolean {
  if (!isThenable(value) || isPromise(value)) return false;
  try {
    return mayHaveMethods(value);
  } catch {
    return true;
  }
}

/**
 * Whether a function property is a method. A constructor, such as a query's model class, is not.
 */
export const isMethod = (member: Fn, key: Key): boolean =>
  key !== 'constructor' && !seemsConstructor(member, key);

/**
 * Returns the keys of the promise's own properties. A symbol key is included only if its value is a
 * function, because Node stores internal state on promises under symbols.
 */
export const ownMemberKeys = (promise: PromiseLike<unknown>): Key[] =>
  Reflect.ownKeys(promise).filter(
    (key) => isString(key) || isFunction((promise as unknown as Hash)[key]),
  );

/**
 * Whether an own key of a Bluebird promise is internal, and so must not be forwarded to a stand-in.
 */
export const isBluebirdInternalKey = (key: Key): boolean =>
  isString(key) && (BLUEBIRD_STATE_KEY.test(key) || PROMISE_METHODS.includes(key));

/**
 * Whether the promise is a native promise, and not an instance of a subclass. The first test
 * accepts a promise of this realm, even if a guard has replaced its prototype. The second accepts a
 * promise of another realm, such as an iframe.
 */
export const isPlainNativePromise = (promise: PromiseLike<unknown>): promise is Promise<unknown> =>
  isNativePromise(promise) ||
  ownValueOf(Object.getPrototypeOf(promise), Symbol.toStringTag) === 'Promise';

/**
 * Keeps a promise's rejection from being reported as unhandled. Other thenables are left alone,
 * because calling `then` might start them.
 */
export function ignoreRejection(thenable: PromiseLike<unknown>): void {
  if (isPromise(thenable)) outcomeWithoutStarting(thenable).catch(ignore);
}
