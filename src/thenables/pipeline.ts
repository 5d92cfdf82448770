// A pipeline holds the transforms through which the outcomes of a stand-in pass. Each transform
// runs the hooks of one hooked call. If a builder's `where` is hooked, every call in
// `query.where(…).where(…)` adds a transform. There can be many such calls, so a pipeline is stored
// as a tree, which lets us join two pipelines without copying their transforms.
import type { OutcomeTransform } from './outcome-transform.js';

export interface Pipeline {
  readonly transforms: OutcomeTransform | { readonly inner: Pipeline; readonly outer: Pipeline };
  /**
   * The abort signals of the hooked calls in the pipeline, the outermost first. Once any signal has
   * aborted, the stand-in refuses to start its builder.
   */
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

/**
 * Passes an outcome through all transforms, the innermost first. This is a loop, because a deep
 * pipeline could overflow the stack.
 */
export function runPipeline(pipeline: Pipeline, outcome: Promise<unknown>): Promise<unknown> {
  const remaining = [pipeline];
  // The same pipeline can occur twice in the tree, if a builder's method returns the stand-in
  // itself, as in `query.when(test, () => query)`. Run that pipeline only once.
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
