// The passages that the outcomes of a stand-in take. A hook on a builder's own `where` adds one with
// each call of a chain, so to add one costs the same however many there are.
import type { Passage } from './outcome-transform.js';

export interface Route {
  readonly way: Passage | { readonly inner: Route; readonly outer: Route };
  /** Those of the calls on it, the outermost first. Once one has aborted, a builder no longer starts. */
  readonly signals: readonly AbortSignal[];
}

export const routeOf = (pass: Passage, signal?: AbortSignal): Route => ({
  way: pass,
  signals: signal ? [signal] : [],
});

export const joinRoutes = (inner: Route, outer: Route): Route => ({
  way: { inner, outer },
  signals: [...new Set([...outer.signals, ...inner.signals])],
});

/** Takes an outcome through all the passages. In a loop, since a route may be deeper than the stack. */
export function travel(route: Route, outcome: Promise<unknown>): Promise<unknown> {
  const ahead = [route];
  // A member may give back a stand-in that is on this route already, as `when(test, () => query)` does.
  const taken = new Set<Route>();
  while (ahead.length) {
    const next = ahead.pop()!;
    if (taken.has(next)) continue;
    taken.add(next);
    if (typeof next.way === 'function') outcome = next.way(outcome);
    else ahead.push(next.way.outer, next.way.inner);
  }
  return outcome;
}
