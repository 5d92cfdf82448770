import type { HookKind } from '../types/options.js';

/**
 * How a span ended. `'unfinished'` means that the span was still running when the record was
 * made. In the record of a finished call, that happens if an around hook that enclosed the span has
 * timed out.
 * @example
 * const failed = record.spans.filter((span) => span.outcome === 'error');
 */
export type TraceOutcome = 'ok' | 'error' | 'timeout' | 'unfinished';

/**
 * One run of a hook, an undo or the method. Times are those of `performance.now()`.
 * @example
 * const slow = record.spans.filter((span) => span.end - span.start > 100);
 */
export interface TraceSpan {
  kind: HookKind | 'undo' | 'method';
  name: string;
  /** Null for the method. */
  thread: string | null;
  /**
   * The order of the hook. All members of a group have the same order. It is null for the method.
   */
  order: number | null;
  /** The hook's stage, unless that is 0. */
  stage?: number;
  /** The function's index in its group, if the hook is an array of functions. */
  member?: number;
  /** Set for an outer hook. */
  outer?: true;
  /**
   * Set if the span ran inside an outer hook. It is 1 for that hook's first `next()` call, 2 for
   * the second, and so on.
   */
  attempt?: number;
  start: number;
  end: number;
  outcome: TraceOutcome;
  /** The error's name and message, if the span failed. */
  error?: string;
}

/**
 * One finished call. It holds no arguments or results, and survives `JSON.stringify`.
 * @example
 * trace((record: TraceRecord) => log.write(JSON.stringify(record)));
 */
export interface TraceRecord {
  /** Such as `User#save`. */
  method: string;
  start: number;
  end: number;
  outcome: 'ok' | 'error';
  /** The error's name and message, if the call failed. */
  error?: string;
  /** In the order in which they started. */
  spans: TraceSpan[];
}

/**
 * A call that has not ended, as `pendingCalls` returns it. Its `end`, and that of each unfinished
 * span, is the time at which `pendingCalls` was called.
 * @example
 * const hung = pendingCalls().filter((call: PendingCall) => call.end - call.start > 5000);
 */
export interface PendingCall extends Omit<TraceRecord, 'outcome' | 'error'> {
  outcome: 'unfinished';
  error?: undefined;
}
