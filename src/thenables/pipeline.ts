// The passages that the outcomes of a stand-in take. A hook on a builder's own `where` adds one with
// each call of a chain, so to add one costs the same however many there are.
import type { OutcomeTransform } from './outcome-transform.js';

export interface Pipeline {
  readonly transforms: OutcomeTransform | { readonly inner: Pipeline; readonly outer: Pipeline };
  /** Those of the calls on it, the outermost first. Once one has aborted, a builder no longer starts. */
  readonly signals: readonly AbortSignal[];
}

export const createPipeline = (transform: OutcomeTransform, signal?: AbortSignal): Pipeline => ({
  transforms: transform,
  signals: signal ? [signal] : [],
});

export const joinPipelines = (inner: Pipeline, outer: Pipeline): Pipeline => ({
  transforms: { inner, outer },
  signals: [...new Set([...outer.signals, ...inner.signals])],
});

/** Takes an outcome through all the passages. In a loop, since a route may be deeper than the stack. */
export function runPipeline(pipeline: Pipeline, outcome: Promise<unknown>): Promise<unknown> {
  const remaining = [pipeline];
  // A member may give back a stand-in that is on this route already, as `when(test, () => query)` does.
  const visited = new Set<Pipeline>();
  while (remaining.length) {
    const next = remaining.pop()!;
    if (visited.has(next)) continue;
    visited.add(next);
    if (typeof next.transforms === 'function') outcome = next.transforms(outcome);
    else remaining.push(next.transforms.outer, next.transforms.inner);
  }
  return outcome;
}
