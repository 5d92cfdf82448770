import { getOrCreate, ignore, isBoolean, isFunction, isHash } from './values.js';

type AbortCallback = () => void;

/**
 * Whether the value looks like an `AbortSignal`. `instanceof` would reject a signal from a polyfill
 * or another realm.
 */
export const isSignal = (value: unknown): value is AbortSignal =>
  isHash(value) &&
  isBoolean(value.aborted) &&
  isFunction(value.addEventListener) &&
  isFunction(value.removeEventListener);

export const abortError = (message: string): Error =>
  Object.assign(new Error(message), { name: 'AbortError' });

/** Caches the errors that `abortReasonOf` creates, so that a signal's reason never changes. */
const defaultReasons = new WeakMap<AbortSignal, Error>();

/**
 * Returns the reason of an aborted signal. Older polyfills have no `reason`, so they get the
 * standard `AbortError`.
 */
export function abortReasonOf(signal: AbortSignal): unknown {
  if (signal.reason !== undefined) return signal.reason;
  return getOrCreate(defaultReasons, signal, () => abortError('This operation was aborted'));
}

/**
 * All watchers of a signal share one event listener, because Node warns when a signal has more than
 * ten listeners.
 */
interface SignalListener {
  readonly watchers: Set<AbortCallback>;
  readonly listener: AbortCallback;
}

const listeners = new WeakMap<AbortSignal, SignalListener>();

function createListener(): SignalListener {
  const watchers = new Set<AbortCallback>();
  return { watchers, listener: () => watchers.forEach((onAbort) => onAbort()) };
}

/** Calls `onAbort` when the signal aborts. Returns a function that stops watching. */
export function watchSignal(signal: AbortSignal, onAbort: AbortCallback): AbortCallback {
  const { watchers, listener } = getOrCreate(listeners, signal, createListener);
  // Add the listener only once. A polyfill may not ignore duplicates.
  if (!watchers.size) signal.addEventListener('abort', listener);
  watchers.add(onAbort);
  return () => {
    watchers.delete(onAbort);
    if (!watchers.size) signal.removeEventListener('abort', listener);
  };
}

const finalizer =
  typeof FinalizationRegistry === 'function' &&
  typeof WeakRef === 'function' &&
  new FinalizationRegistry<AbortCallback>((stopWatching) => stopWatching());

/**
 * Calls `onAbort` when the signal aborts, but holds `onAbort` weakly. Otherwise a long-lived signal
 * would keep `onAbort` in memory, along with the hooked instance that `onAbort` refers to.
 *
 * Returns a function that stops watching. The caller must keep that function, because the watch may
 * end once the function is garbage collected.
 */
export function watchSignalWeakly(signal: AbortSignal, onAbort: AbortCallback): AbortCallback {
  // A runtime without weak references does not watch the signal at all.
  if (!finalizer) return ignore;
  const reference = new WeakRef(onAbort);
  const stopWatching = watchSignal(signal, () => reference.deref()?.());
  // Pass no unregister token, because V8's table of tokens never shrinks.
  finalizer.register(onAbort, stopWatching);
  // Store `onAbort` on the returned function, to keep it alive for as long as that function is.
  return Object.assign(() => stopWatching(), { onAbort });
}
