import type { Plan } from '../plan/plan.js';
import { NativePromise } from '../primitives/promises.js';
import { refuse } from '../primitives/refuse.js';
import { ignore, isFunction } from '../primitives/values.js';
import type { TraceRecord, TraceSpan } from './record.js';
import { summarize, watchCalls, type SpanResult, type Watcher } from './watch.js';

const describe = <Outcome>({
  outcome,
  error,
}: SpanResult<Outcome>): { outcome: Outcome; error?: string } =>
  outcome === 'ok' ? { outcome } : { outcome, error: summarize(error) };

function record(plan: Plan, deliver: (record: TraceRecord) => void): Watcher {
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
      return { end: (result) => Object.assign(span, describe(result), { end: performance.now() }) };
    },

    end(result) {
      const end = performance.now();
      // Copy the spans, because unfinished work may still change the originals.
      const copies = spans.map((span) => ({
        ...span,
        end: span.outcome === 'unfinished' ? end : span.end,
      }));
      deliver({ method: plan.label, start, end, ...describe(result), spans: copies });
    },
  };
}

/**
 * Gives the listener a record of each call that begins from now on, once it has finished. Returns
 * a function that stops it. What the listener throws is ignored.
 * @example
 * const stop = trace((record) => console.log(timeline(record)));
 */
export function trace(listener: (record: TraceRecord) => unknown): () => void {
  if (!isFunction(listener)) refuse('trace', 'the listener must be a function');
  let isOn = true;
  function deliver(finished: TraceRecord): void {
    // The promise catches both an exception and a rejection from the listener.
    if (isOn) new NativePromise((resolve) => resolve(listener(finished))).catch(ignore);
  }
  const stop = watchCalls((plan) => record(plan, deliver));
  return () => {
    isOn = false;
    stop();
  };
}
