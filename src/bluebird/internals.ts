// The only file that uses private members of Bluebird. We read them to tell whether Bluebird has
// handlers queued (see `shortcuts.ts`), and whether cancelling a promise would stop its work. We
// also override some private methods, but only on the promise of a hooked call and on promises
// derived from it.
import { isFunction, type Fn, type Hash } from '../primitives/values.js';
import { captureAsyncContext } from './async-context.js';

/** Bluebird's queue of the handlers that will run in its next turn. */
export interface Queue {
  length(): number;
}

interface Internals {
  readonly constructor?: {
    readonly _async?: { readonly _normalQueue?: Queue; readonly _trampolineEnabled?: boolean };
  };
  /**
   * `then`, `tap`, `asCallback` and similar methods call this, even after the promise has settled.
   */
  _then: Fn;
  /**
   * Called for every handler that is added to a pending promise, including those of `Bluebird.all`.
   */
  _addCallbacks: Fn;
  /** Before `cancel` changes anything, it calls this on the promise and then on its ancestors. */
  _isCancellable: Fn;
  /** Marks the promise as cancelled, once all of its consumers have asked for that. */
  _cancel: Fn;
  /** The promise that this one derives from. It is set only while cancellation is on. */
  _cancellationParent?: Internals;
  /** How many promises derive from this one and have not been cancelled. */
  _branchesRemainingToCancel?: number;
  /** Whether the promise was resolved with another one, which `_followee` returns. */
  _isFollowing(): boolean;
  _followee(): Internals;
  /**
   * The promise's `onCancel` handler, or an array of several. Bluebird also stores its own objects
   * here, and the object for a timer has the property `handle`.
   */
  _onCancelField?: unknown;
  isPending(): boolean;
}

/**
 * Returns the queue of the Bluebird copy that created the promise. Returns undefined if we cannot
 * read that queue.
 */
export function queueOf(promise: object): Queue | undefined {
  const scheduling = (promise as Internals).constructor?._async;
  // With long stack traces in Chrome, older versions of Bluebird bypass the queue.
  if (scheduling?._trampolineEnabled === false) return;
  const queue = scheduling?._normalQueue;
  return isFunction(queue?.length) ? queue : undefined;
}

/** Whether the promise has the private methods that the `watch…` functions below override. */
export function canWatch(promise: object): boolean {
  const { _then, _addCallbacks, _isCancellable } = promise as Internals;
  return isFunction(_then) && isFunction(_addCallbacks) && isFunction(_isCancellable);
}

const callInherited = (promise: unknown, key: keyof Internals, args: unknown[]): unknown =>
  Reflect.apply(Object.getPrototypeOf(promise)[key], promise, args);

/** Bluebird's `_then`, but the handlers run in the async context in which they were attached. */
function thenInContext(this: unknown, ...args: unknown[]): unknown {
  const [onValue, onError, , receiver, internalData] = args;
  // `reflect()` passes one function as both handlers, and the promise as the receiver. Bluebird
  // recognises that function by its identity, so it must not be wrapped.
  const isReflect = onValue === onError && receiver === this;
  const bindHandler = !isReflect && captureAsyncContext();
  if (bindHandler) {
    args[0] = bindHandler(onValue);
    args[1] = bindHandler(onError);
  }
  const derived = callInherited(this, '_then', args);
  // Make the derived promise keep the async context too. Skip this if Bluebird has passed
  // `internalData`, as `bind` and `map` do, because `_then` then creates no promise.
  if (internalData === undefined) keepAsyncContext(derived as object);
  return derived;
}

/**
 * Makes the handlers of this promise, and of those that `then` derives from it, keep their async
 * context.
 */
export function keepAsyncContext(promise: object): void {
  (promise as Internals)._then = thenInContext;
}

// The next three functions take a `watcher` object instead of a listener function, because creating
// a closure for the listener would make each hooked call 5% slower.

/**
 * Calls `watcher.onHandler` before a pending promise gets a handler. The watcher must not resolve
 * the promise.
 */
export function watchWhilePending(promise: object, watcher: { onHandler(): void }): void {
  (promise as Internals)._addCallbacks = function (...args) {
    watcher.onHandler();
    return callInherited(this, '_addCallbacks', args);
  };
}

/**
 * Calls `watcher.onThen` before `then` or a similar method adds a handler, even if the promise has
 * settled. It also keeps the async context, as `keepAsyncContext` does.
 */
export function watchThen(promise: object, watcher: { onThen(): void }): void {
  (promise as Internals)._then = function (...args) {
    watcher.onThen();
    return Reflect.apply(thenInContext, this, args);
  };
}

/** Calls `watcher.onCancel` before a cancellation reaches the promise. */
export function watchCancelAttempts(promise: object, watcher: { onCancel(): void }): void {
  (promise as Internals)._isCancellable = function (...args) {
    watcher.onCancel();
    return callInherited(this, '_isCancellable', args);
  };
}

/**
 * Calls the listener synchronously when the promise is cancelled. Bluebird's public `onCancel` runs
 * a turn later.
 */
export function whenCancelled(promise: object, listener: () => void): void {
  (promise as Internals)._cancel = function (...args) {
    listener();
    return callInherited(this, '_cancel', args);
  };
}

/**
 * Whether cancelling the promise would really stop its work. This follows the chain of promises
 * back to the step that is running, such as `a()` in `a().then(b)`. A step without an `onCancel`
 * handler, such as a promisified function, would keep running although its promise is cancelled.
 */
export function stopsWhenCancelled(promise: object): boolean {
  // A Set ends the loop even if two promises are waiting for each other.
  const chain = new Set([promise as Internals]);
  for (const current of chain) {
    // Only the promise of another hooked call has an own `_cancel` (see `whenCancelled`). Its
    // `onCancel` handler does not prove that the hooked method would stop.
    if (Object.hasOwn(current, '_cancel')) break;
    const [handler] = [current._onCancelField].flat();
    if (isFunction(handler)) return true;
    const awaited = current._isFollowing() ? current._followee() : current._cancellationParent;
    // `current` waits for no other promise, and has no `onCancel` function. Its work stops only if
    // it is a timer, such as `delay`.
    if (!awaited) return !!(handler as Hash | undefined)?.handle;
    // `awaited` has settled, and the next step has not started. Nothing is running, so cancelling
    // stops the chain.
    if (!awaited.isPending()) return true;
    // `awaited` has other consumers, so Bluebird would keep it running.
    if (!current._isFollowing() && awaited._branchesRemainingToCancel! > 1) break;
    chain.add(awaited);
  }
  return false;
}

/**
 * Whether `Bluebird.promisify` created `fn`. Such a function has a copy of the original's
 * properties, so it can look like a wrapper.
 */
export const isPromisifiedByBluebird = (fn: Fn): boolean => Object.hasOwn(fn, '__isPromisified__');

/**
 * Matches the keys under which Bluebird stores a promise's state, and the private methods that this
 * file overrides. Some exist only on certain promises.
 */
export const BLUEBIRD_STATE_KEY =
  /^(\d+|_(bitField|(fulfillmentHandler|rejectionHandler|promise|receiver)0|trace|boundTo|disposer|cancellationParent|branchesRemainingToCancel|onCancelField|then|addCallbacks|isCancellable|cancel))$/;
