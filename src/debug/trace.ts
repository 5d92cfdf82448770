import type { Plan } from '../plan/plan.js';
import { NativePromise } from '../primitives/promises.js';
import { refuse } from '../primitives/refuse.js';
import { ignore, isFunction } from '../primitives/values.js';
import type { TraceRecord, TraceSpan } from './record.js';
import { describeError, watchCalls, type SpanResult, type Watcher } from './watch.js';

const outcomeFields = <Outcome>({
  outcome,
  error,
}: SpanResult<Outcome>): { outcome: Outcome; error?: string } =>
  outcome === 'ok' ? { outcome } : { outcome, error: describeError(error) };

function createRecorder(plan: Plan, deliver: (record: TraceRecord) => void): Watcher {
  const spans: TraceSpan[] = [];
  const start = performance.now();
  return {
    begin(info) {
      const span: TraceSpan = {
        ...info,
        start: performance.now(),
        end: 0,
        outcome: 'unfinished',
      };
      spans.push(span);
      return {
        end: (result) => Object.assign(span, outcomeFields(result), { end: performance.now() }),
      };
    },

    end(result) {
      const end = performance.now();
      // Copy the spans, because unfinished work may still change the originals.
      const copies = spans.map((span) => ({
        ...span,
        end: span.outcome === 'unfinished' ? end : span.end,
      }));
      deliver({ method: plan.label, start, end, ...outcomeFields(result), spans: copies });
    },
  };
}

/**
 * Traces each hooked call that begins from now on. When a call has finished, the listener receives
 * its record. Errors from the listener are ignored. Returns a function that stops tracing.
 * @example
 * const stop = trace((record) => console.log(timeline(record)));
 */
export function trace(listener: (record: TraceRecord) => unknown): () => void {
  if (!isFunction(listener)) refuse('trace', 'the listener must be a function');
  // A call that is still running when tracing stops keeps its watcher. This flag drops its record.
  let isOn = true;
  function deliver(finished: TraceRecord): void {
    // The promise catches both an exception and a rejection from the listener.
    if (isOn) new NativePromise((resolve) => resolve(listener(finished))).catch(ignore);
  }
  const stop = watchCalls((plan) => createRecorder(plan, deliver));
  return () => {
    isOn = false;
    stop();
  };
}
