import { entryOf, ignore, isBoolean, isFunction, isHash } from './values.js';

type Callback = () => void;

/** Told by its members, since a signal may come from another realm or a polyfill. */
export const isSignal = (value: unknown): value is AbortSignal =>
  isHash(value) &&
  isBoolean(value.aborted) &&
  isFunction(value.addEventListener) &&
  isFunction(value.removeEventListener);

const watchersOf = new WeakMap<AbortSignal, Set<Callback>>();

// One listener serves all the watchers of a signal, since Node warns at the eleventh.
function notify(this: AbortSignal): void {
  for (const onAbort of watchersOf.get(this)!) onAbort();
}

/** Calls `onAbort` when the signal aborts. Returns a function that stops watching. */
export function watchSignal(signal: AbortSignal, onAbort: Callback): Callback {
  const watchers = entryOf(watchersOf, signal, () => new Set());
  watchers.add(onAbort);
  signal.addEventListener('abort', notify);
  return () => {
    watchers.delete(onAbort);
    if (!watchers.size) signal.removeEventListener('abort', notify);
  };
}

const collected =
  typeof FinalizationRegistry === 'function' && typeof WeakRef === 'function'
    ? new FinalizationRegistry<Callback>((release) => release())
    : undefined;

/**
 * Watches only for as long as the returned function is held: a long-lived signal must not keep a
 * dropped instance alive. An engine without weak references does not watch at all.
 */
export function watchSignalWeakly(signal: AbortSignal, onAbort: Callback): Callback {
  if (!collected) return ignore;
  const reference = new WeakRef(onAbort);
  const release = watchSignal(signal, () => reference.deref()?.());
  // No unregister token: the table of those never shrinks again.
  collected.register(onAbort, release);
  return Object.assign(() => release(), { onAbort });
}
