import type { Plan } from '../plan/plan.js';
import { nameOf } from '../wrapper/view.js';
import { share } from '../primitives/realm.js';
import { tap, type Observer } from '../run/tap.js';
import { ignore, isFunction, isObject, isString, refuse } from '../primitives/values.js';
import type { TraceRecord, TraceSpan } from './record.js';

type Listener = (record: TraceRecord) => unknown;

const subscriptions = share('subscriptions', new Set<{ listener: Listener }>());

/** Of a thrown object only an error's name and message are read: the rest may be user data. */
function summarize(error: unknown): string {
  if (!isObject(error)) return String(error);
  try {
    const { name, message } = error as Error;
    if (isString(name) && isString(message)) return `${name}: ${message}`;
  } catch {
    // A getter that throws must not affect the call.
  }
  return 'an object that is not an error';
}

function deliver(listener: Listener, record: TraceRecord): void {
  // Catches both a throw and a rejection.
  new Promise((resolve) => resolve(listener(record))).catch(ignore);
}

function observe(plan: Plan): Observer {
  const audience = [...subscriptions];
  const spans: TraceSpan[] = [];
  const start = performance.now();

  return {
    begin(kind, name, step) {
      const span: TraceSpan = {
        kind,
        name: String(kind === 'undo' ? nameOf(step!) : name),
        thread: step?.thread ?? null,
        order: step?.order ?? null,
        start: performance.now(),
        end: 0,
        outcome: 'unfinished',
      };
      spans.push(span);
      return (failed, error, timedOut) => {
        span.end = performance.now();
        span.outcome = timedOut ? 'timeout' : failed ? 'error' : 'ok';
        if (failed) span.error = summarize(error);
      };
    },

    end(failed, error) {
      const end = performance.now();
      const result = failed
        ? ({ outcome: 'error', error: summarize(error) } as const)
        : ({ outcome: 'ok' } as const);
      for (const subscription of audience) {
        if (!subscriptions.has(subscription)) continue;
        // Each listener gets a copy that is its own, and that unfinished work no longer changes.
        const copies = spans.map((span) => ({
          ...span,
          end: span.outcome === 'unfinished' ? end : span.end,
        }));
        deliver(subscription.listener, {
          method: plan.label,
          start,
          end,
          ...result,
          spans: copies,
        });
      }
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
  const subscription = { listener };
  subscriptions.add(subscription);
  tap.observe = observe;
  return () => {
    subscriptions.delete(subscription);
    if (!subscriptions.size) tap.observe = undefined;
  };
}
