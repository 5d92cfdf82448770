// A builder is a thenable that starts its work when `then` is called, and can be configured until
// then: a database query, say. Touching `then` early runs `delete` before `where` has been added.
import { seemsConstructor } from '../primitives/constructors.js';
import { isNative, isThenable, NativePromise } from '../primitives/promises.js';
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

/** Whether it comes from a promise library, or from the engine. A proxy may give any `constructor`. */
export const isPromise = (thenable: PromiseLike<unknown>): boolean =>
  thenable instanceof NativePromise ||
  (isPromiseConstructor(thenable.constructor) &&
    isPromiseConstructor(Object.getPrototypeOf(thenable)?.constructor));

/** Any other getter may configure or start a builder, as `query.not` does, and so is never run. */
const RETURNS_A_FIELD = /^[^{]*{\s*return\s*[\w$#.'"]+;?\s*}$/;

/** Only a proxy that answers to every key has a member of this name. */
const UNKNOWN_KEY = 'bluebirdHooksProbe';

/** A proxy may give members that its descriptors do not hold, or that it does not even list. */
function mayHaveMethods(thenable: PromiseLike<unknown>): boolean {
  const then = findProperty(thenable, 'then')?.descriptor;
  if (!then?.value && !then?.get) return true;
  const members = thenable as unknown as Hash;
  for (const [key, descriptor] of allPropertiesOf(thenable)) {
    if (PROMISE_METHODS.includes(key)) continue;
    if (descriptor?.get && !RETURNS_A_FIELD.test(sourceOf(descriptor.get))) return true;
    if (isFunction(members[key])) return true;
  }
  return isFunction(members[UNKNOWN_KEY]);
}

/** In doubt it is one. A builder taken for a promise runs a query; the other mistake delays a hook. */
export function isBuilder(value: unknown): boolean {
  if (!isThenable(value) || isPromise(value)) return false;
  try {
    return mayHaveMethods(value);
  } catch {
    return true;
  }
}

/** A constructor among a thenable's members, such as a query's model, is data. */
export const isMethod = (member: Fn, key: Key): boolean =>
  key !== 'constructor' && !seemsConstructor(member, key);

/** Node keeps a promise's state under symbols, so of those only a method counts. */
export const ownMemberKeys = (promise: PromiseLike<unknown>): Key[] =>
  Reflect.ownKeys(promise).filter(
    (key) => isString(key) || isFunction((promise as unknown as Hash)[key]),
  );

/** The keys under which Bluebird keeps a promise's state. It sets some only when it needs them. */
const BLUEBIRD_STATE =
  /^(\d+|_(bitField|(fulfillmentHandler|rejectionHandler|promise|receiver)0|trace|boundTo|disposer|cancellationParent|branchesRemainingToCancel|onCancelField|then|addCallbacks|isCancellable|cancel))$/;

/** Whether an own key of a Bluebird promise is its state, or a `then`, and so not to be passed on. */
export const isBluebirdInternalKey = (key: Key): boolean =>
  isString(key) && (BLUEBIRD_STATE.test(key) || PROMISE_METHODS.includes(key));

/** A native promise of any realm, and not of a subclass. A guard hides the prototype of ours. */
export const isPlainNativePromise = (promise: PromiseLike<unknown>): promise is Promise<unknown> =>
  isNative(promise) || ownValueOf(Object.getPrototypeOf(promise), Symbol.toStringTag) === 'Promise';

/** Lets go of a thenable, so that its rejection makes no noise. `then` may start any but a promise. */
export function ignoreRejection(thenable: PromiseLike<unknown>): void {
  if (isPromise(thenable)) outcomeWithoutStarting(thenable).catch(ignore);
}
