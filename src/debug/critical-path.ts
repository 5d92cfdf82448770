import { getOrCreate } from '../primitives/values.js';
import type { TraceSpan } from './record.js';

/**
 * Synchronous work in another thread also delays a call. Such work is ignored if it is shorter than
 * this.
 */
const NOTICEABLE_MS = 1;

const later = (a: TraceSpan, b: TraceSpan): TraceSpan => (b.end >= a.end ? b : a);

/**
 * Returns the spans that one phase waited for: the thread that ended last, with the slowest member
 * of each group.
 */
function pathThrough(phase: readonly TraceSpan[]): TraceSpan[] {
  const { thread } = phase.reduce(later);
  const byOrder = new Map<number | null, TraceSpan>();
  for (const span of phase) {
    if (span.thread === thread) {
      byOrder.set(span.order, later(byOrder.get(span.order) ?? span, span));
    }
  }
  const path = [...byOrder.values()];
  const isBlocking = (span: TraceSpan): boolean =>
    span.end - span.start >= NOTICEABLE_MS &&
    path.every((onPath) => onPath.start >= span.end || onPath.end <= span.start);
  return [...path, ...phase.filter(isBlocking)];
}

/** The spans that the call really waited for. */
export function criticalPath(spans: readonly TraceSpan[]): Set<TraceSpan> {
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
  return new Set(path.filter((span) => span.outcome !== 'unfinished'));
}
