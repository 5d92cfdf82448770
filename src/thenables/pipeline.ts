// A pipeline holds the transforms through which the outcomes of a stand-in pass. Each transform
// runs the hooks of one hooked call. If a builder's `where` is hooked, every call in
// `query.where(…).where(…)` adds a transform. There can be many such calls, so a pipeline is stored
// as a tree, which lets us join two pipelines without copying their transforms.
import type { OutcomeTransform } from './outcome-transform.js';

export interface Pipeline {
  /** Either one transform, or two pipelines of which the outer comes first. */
  readonly parts: readonly (OutcomeTransform | Pipeline)[];
  /**
   * The abort signals of the hooked calls in the pipeline, the outermost first. Once any signal has
   * aborted, the stand-in refuses to start its builder.
   */
  readonly signals: readonly AbortSignal[];
}

export const joinPipelines = (inner: Pipeline, outer: Pipeline): Pipeline => ({
  parts: [outer, inner],
  signals: [...new Set([...outer.signals, ...inner.signals])],
});

/**
 * Passes an outcome through all transforms, the innermost first. This is a loop, because a deep
 * pipeline could overflow the stack.
 */
export function runPipeline(pipeline: Pipeline, outcome: Promise<unknown>): Promise<unknown> {
  const remaining: (OutcomeTransform | Pipeline)[] = [pipeline];
  // The same pipeline can occur twice in the tree, if a builder's method returns the stand-in
  // itself, as in `query.when(test, () => query)`. Run that pipeline only once.
  const visited = new Set<object>();
  while (remaining.length) {
    const next = remaining.pop()!;
    if (typeof next === 'function') outcome = next(outcome);
    else if (!visited.has(next)) remaining.push(...next.parts);
    visited.add(next);
  }
  return outcome;
}
