// Collects the spans of one traced call, and builds its records.
import type { Plan } from '../plan/plan.js';
import type { PendingCall, TraceRecord, TraceSpan } from './record.js';
import { describeError, type OpenSpan, type SpanInfo, type SpanResult } from './watch.js';

/** Converts an outcome to the fields of a record. Only a description of an error is kept. */
export const outcomeFields = <Outcome>({
  outcome,
  error,
}: SpanResult<Outcome>): { outcome: Outcome; error?: string } =>
  outcome === 'ok' ? { outcome } : { outcome, error: describeError(error) };

/**
 * A recorder keeps no reference to the call, its receiver or its arguments. So `pendingCalls` can
 * keep the recorder of a hung call without keeping those in memory.
 */
export class Recorder {
  readonly #method: string;
  readonly #isSync: boolean;
  readonly #start = performance.now();
  readonly #spans: TraceSpan[] = [];

  constructor({ label, isSync }: Plan) {
    this.#method = label;
    this.#isSync = isSync;
  }

  begin(info: SpanInfo): OpenSpan {
    const span: TraceSpan = { ...info, start: performance.now(), end: 0, outcome: 'unfinished' };
    this.#spans.push(span);
    return {
      end: (result) => Object.assign(span, outcomeFields(result), { end: performance.now() }),
    };
  }

  /** Returns a new record of a call that ended at the time `end`. */
  finishedRecord(end: number, result: Pick<TraceRecord, 'outcome' | 'error'>): TraceRecord {
    const spans = this.#copySpans(end);
    return { method: this.#method, start: this.#start, end, ...result, spans };
  }

  /** Returns a new record of a call that is still running at the time `now`. */
  pendingRecord(now: number): PendingCall {
    const spans = this.#copySpans(now);
    // In a sync call, the method's span ends as soon as the method returns a promise or a builder.
    // If nothing else is running, the call is waiting for that result. So report the method's span
    // as unfinished or, if the method did not run, the span of the last around hook.
    if (this.#isSync && !spans.some((span) => span.outcome === 'unfinished')) {
      const lastOfKind = (kind: string): TraceSpan | undefined =>
        spans.filter((span) => span.kind === kind && span.outcome === 'ok').at(-1);
      const awaited = lastOfKind('method') ?? lastOfKind('around');
      if (awaited) Object.assign(awaited, { end: now, outcome: 'unfinished' });
    }
    return { method: this.#method, start: this.#start, end: now, outcome: 'unfinished', spans };
  }

  /** Copies the spans, because unfinished work may still change the originals. */
  #copySpans(now: number): TraceSpan[] {
    return this.#spans.map((span) => ({
      ...span,
      end: span.outcome === 'unfinished' ? now : span.end,
    }));
  }
}
