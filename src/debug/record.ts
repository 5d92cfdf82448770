import type { HookKind } from '../types/options.js';

/**
 * How something ended. `'unfinished'` is work inside an around hook that timed out.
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
  /** The member's index, if the hook is an array. */
  member?: number;
  /** Set for an outer hook. */
  outer?: true;
  /**
   * Inside an outer hook, the number of the `next()` call to which this span belongs. The first is
   * 1.
   */
  attempt?: number;
  start: number;
  end: number;
  outcome: TraceOutcome;
  /** The error's name and message, if it failed. */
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
