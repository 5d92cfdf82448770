import { entryOf } from './values.js';

type Watchers = Set<WeakRef<() => void>>;

const watchersOf = new WeakMap<AbortSignal, Watchers>();
const collected = new FinalizationRegistry<[Watchers, WeakRef<() => void>]>(([watchers, watcher]) =>
  watchers.delete(watcher),
);

// One listener serves all the hooks of a signal, since Node warns at the eleventh.
function notify(this: AbortSignal): void {
  for (const watcher of watchersOf.get(this)!) watcher.deref()?.();
}

/**
 * Calls `onAbort` when the signal aborts, for as long as the returned function is held and not
 * called. The signal holds it weakly: a long-lived signal must not keep a dropped instance alive.
 */
export function watchSignal(signal: AbortSignal, onAbort: () => void): () => void {
  const watchers = entryOf(watchersOf, signal, new Set());
  const watcher = new WeakRef(onAbort);
  watchers.add(watcher);
  // No unregister token: the table of those never shrinks again.
  collected.register(onAbort, [watchers, watcher]);
  signal.addEventListener('abort', notify);
  const release = (): void => {
    watchers.delete(watcher);
    if (!watchers.size) signal.removeEventListener('abort', notify);
  };
  return Object.assign(release, { onAbort });
}
