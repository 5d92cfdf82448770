// Finds the critical path of a traced call, for `timeline`. A span is the record of one run of a
// hook, an undo or the method. The critical path is the spans that decided how long the call took.
import { getOrCreate } from '../primitives/values.js';
import type { PendingCall, TraceRecord, TraceSpan } from './record.js';

/** A span of another thread must last this long to count as delaying the slowest thread. */
const NOTICEABLE_MS = 1;

const lastToEnd = (a: TraceSpan, b: TraceSpan): TraceSpan => (b.end >= a.end ? b : a);

/**
 * Returns the spans that one before or after phase waited for. These are the hooks of the thread
 * that ended last, and any synchronous hooks of other threads that delayed it.
 */
function pathThrough(phaseSpans: readonly TraceSpan[]): TraceSpan[] {
  const { thread } = phaseSpans.reduce(lastToEnd);
  // A group waits for its last member to end, so keep only that member's span. The members of a
  // group share one order number.
  const byOrder = new Map<number | null, TraceSpan>();
  for (const span of phaseSpans) {
    if (span.thread === thread) {
      byOrder.set(span.order, lastToEnd(byOrder.get(span.order) ?? span, span));
    }
  }
  const path = [...byOrder.values()];
  // If a span ran while nothing on the path was running, assume that it blocked the path with
  // synchronous work.
  const isBlocking = (span: TraceSpan): boolean =>
    span.end - span.start >= NOTICEABLE_MS &&
    path.every((onPath) => onPath.start >= span.end || onPath.end <= span.start);
  return [...path, ...phaseSpans.filter(isBlocking)];
}

/** The spans that the call really waited for. */
export function criticalPath({ spans, outcome }: TraceRecord | PendingCall): Set<TraceSpan> {
  const phases = new Map<string, TraceSpan[]>();
  const sequential: TraceSpan[] = [];
  for (const span of spans) {
    if (span.kind === 'before' || span.kind === 'after') {
      getOrCreate(phases, `${span.kind} ${span.attempt}`, () => []).push(span);
    } else {
      sequential.push(span);
    }
  }
  const path = [...[...phases.values()].flatMap(pathThrough), ...sequential];
  const isUnfinished = (span: TraceSpan): boolean => span.outcome === 'unfinished';
  // A pending call is waiting for all of its unfinished spans. A finished call did not wait for
  // any.
  if (outcome === 'unfinished') return new Set([...path, ...spans.filter(isUnfinished)]);
  return new Set(path.filter((span) => !isUnfinished(span)));
}
