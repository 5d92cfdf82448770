import { anonymousLabel, orAnonymous } from '../plan/labels.js';
import { refuse } from '../primitives/refuse.js';
import { criticalPath } from './critical-path.js';
import { isAnonymous } from './describe.js';
import type { PendingCall, TraceRecord, TraceSpan } from './record.js';
import { alignColumns, escapeUnprintable } from './terminal.js';

const BAR_WIDTH = 30;

type Timed = TraceRecord | PendingCall | TraceSpan;

const isTimed = (value: Timed | undefined): boolean =>
  Number.isFinite(value?.start) && Number.isFinite(value?.end);

const durationOf = ({ start, end }: Timed): string => `${(end - start).toFixed(1)} ms`;

const outcomeOf = ({ outcome, error }: Timed): string =>
  error ? `${outcome} (${error})` : outcome;

function barOf(span: TraceSpan, { start, end }: Timed, fill: string): string {
  const cellAt = (time: number): number =>
    Math.round((BAR_WIDTH * (time - start)) / (end - start || 1));
  const from = Math.max(0, Math.min(cellAt(span.start), BAR_WIDTH - 1));
  const to = Math.max(from + 1, Math.min(cellAt(span.end), BAR_WIDTH));
  return `│${(' '.repeat(from) + fill.repeat(to - from)).padEnd(BAR_WIDTH)}│`;
}

/**
 * Returns a function that names a span. If several hooks are anonymous, their names include their
 * order. The name is followed by the span's stage and attempt, if it has them.
 */
function namerFor(spans: readonly TraceSpan[]): (span: TraceSpan) => string {
  const numberedLabelOf = ({ order, member }: TraceSpan): string => anonymousLabel(order, member);
  const anonymousLabels = new Set(spans.filter(isAnonymous).map(numberedLabelOf));
  return (span) => {
    const name =
      anonymousLabels.size > 1 && isAnonymous(span)
        ? numberedLabelOf(span)
        : orAnonymous(span.name);
    const notes = (['stage', 'attempt'] as const)
      .filter((field) => span[field])
      .map((field) => `${field} ${span[field]}`);
    return notes.length ? `${name} (${notes.join(', ')})` : name;
  };
}

/**
 * Draws a record from `trace` or `pendingCalls` as a waterfall. A star and a solid bar mark the
 * critical path: what the call really waited for.
 * @example
 * trace((record) => console.log(timeline(record)));
 */
export function timeline(record: TraceRecord | PendingCall): string {
  if (!isTimed(record) || !Array.isArray(record.spans) || !record.spans.every(isTimed)) {
    refuse('draw a timeline', 'it takes a record from trace()');
  }
  const critical = criticalPath(record);
  const nameOf = namerFor(record.spans);
  const rows = record.spans.map((span) => [
    critical.has(span) ? '*' : ' ',
    span.outer ? 'outer' : span.kind,
    span.thread ?? '',
    nameOf(span),
    barOf(span, record, critical.has(span) ? '█' : '░'),
    durationOf(span).padStart(durationOf(record).length),
    span.outcome === 'ok' ? '' : outcomeOf(span),
  ]);
  const title = `${orAnonymous(record.method)}: ${outcomeOf(record)}, ${durationOf(record)} (* critical path)`;
  return [escapeUnprintable(title), ...alignColumns(rows, ' ')].join('\n');
}
