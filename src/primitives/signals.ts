import { getOrCreate, ignore, isBoolean, isFunction, isHash } from './values.js';

type AbortCallback = () => void;

/** Told by its members, since a signal may come from another realm or a polyfill. */
export const isSignal = (value: unknown): value is AbortSignal =>
  isHash(value) &&
  isBoolean(value.aborted) &&
  isFunction(value.addEventListener) &&
  isFunction(value.removeEventListener);

export const abortError = (message: string): Error =>
  Object.assign(new Error(message), { name: 'AbortError' });

const defaultReasons = new WeakMap<AbortSignal, Error>();

/** Why a signal has aborted. Older polyfills do not say, and get the error that is the default. */
export function reasonOf(signal: AbortSignal): unknown {
  if (signal.reason !== undefined) return signal.reason;
  return getOrCreate(defaultReasons, signal, () => abortError('This operation was aborted'));
}

/** One listener serves all the watchers of a signal, since Node warns at the eleventh. */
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
  // A polyfill may add the same listener twice.
  if (!watchers.size) signal.addEventListener('abort', listener);
  watchers.add(onAbort);
  return () => {
    watchers.delete(onAbort);
    if (!watchers.size) signal.removeEventListener('abort', listener);
  };
}

const finalizer =
  typeof FinalizationRegistry === 'function' && typeof WeakRef === 'function'
    ? new FinalizationRegistry<AbortCallback>((stopWatching) => stopWatching())
    : undefined;

/**
 * Watches only for as long as the returned function is held: a long-lived signal must not keep a
 * dropped instance alive. An engine without weak references does not watch at all.
 */
export function watchSignalWeakly(signal: AbortSignal, onAbort: AbortCallback): AbortCallback {
  if (!finalizer) return ignore;
  const reference = new WeakRef(onAbort);
  const stopWatching = watchSignal(signal, () => reference.deref()?.());
  // No unregister token: the table of those never shrinks again.
  finalizer.register(onAbort, stopWatching);
  return Object.assign(() => stopWatching(), { onAbort });
}
