// Implements `trace` and `pendingCalls`. Each call is recorded once, however many traces are on.
import type { Plan } from '../plan/plan.js';
import { NativePromise } from '../primitives/promises.js';
import { refuse } from '../primitives/refuse.js';
import { share } from '../primitives/shared-state.js';
import { ignore, isFunction } from '../primitives/values.js';
import type { PendingCall, TraceRecord } from './record.js';
import { outcomeFields, Recorder } from './recorder.js';
import { watchCalls, type Watcher } from './watch.js';

/** Limits the memory that hung calls can take up. */
const MAX_PENDING = 10_000;

/** Passes a record to the listener of one trace. */
type Deliver = (record: TraceRecord) => void;

/** The state that exists from the start of the first trace until the last trace is stopped. */
interface TraceState {
  /** Has one function for each trace that is on. */
  readonly traces: Set<Deliver>;
  /**
   * The calls that have not ended. Each value numbers the call in the order of starting. The map's
   * own order will not do, because a call that returns a builder is removed and added again.
   */
  readonly pending: Map<Recorder, number>;
  callCount: number;
  readonly stopWatching: () => void;
}

const shared = share<{ state?: TraceState }>('traces', {});

function createWatcher(plan: Plan, state: TraceState): Watcher {
  const { traces, pending } = state;
  const recorder = new Recorder(plan);
  const callNumber = ++state.callCount;
  const tracesAtStart = [...traces];
  function addToPending(): void {
    if (traces.size && pending.size < MAX_PENDING) pending.set(recorder, callNumber);
  }

  addToPending();
  return {
    begin: (info) => recorder.begin(info),
    // A builder may never be started, so its call is pending only while the builder runs.
    onBuilderReturned: () => pending.delete(recorder),
    onBuilderStarted: addToPending,
    end(result) {
      pending.delete(recorder);
      const end = performance.now();
      const outcome = outcomeFields(result);
      for (const deliver of tracesAtStart) {
        if (traces.has(deliver)) deliver(recorder.finishedRecord(end, outcome));
      }
    },
  };
}

function createState(): TraceState {
  const state: TraceState = {
    traces: new Set(),
    pending: new Map(),
    callCount: 0,
    stopWatching: watchCalls((plan) => createWatcher(plan, state)),
  };
  return state;
}

/**
 * Traces each hooked call that begins from now on. When a call has finished, the listener receives
 * its record. Errors from the listener are ignored. Returns a function that stops tracing.
 * @example
 * const stop = trace((record) => console.log(timeline(record)));
 */
export function trace(listener: (record: TraceRecord) => unknown): () => void {
  if (!isFunction(listener)) refuse('trace', 'the listener must be a function');
  const { traces, pending, stopWatching } = (shared.state ??= createState());
  // The promise catches both an exception and a rejection from the listener.
  const deliver: Deliver = (record) =>
    void new NativePromise((resolve) => resolve(listener(record))).catch(ignore);
  traces.add(deliver);
  return () => {
    const wasLastTrace = traces.delete(deliver) && !traces.size;
    if (!wasLastTrace) return;
    stopWatching();
    pending.clear();
    shared.state = undefined;
  };
}

/**
 * Returns a record for each hooked call that began while a trace was on and has not ended, oldest
 * first. The work that a call is waiting for has the outcome `'unfinished'`. The list leaves out
 * builders that nobody has started, and holds at most 10,000 calls. Throws if no trace is on.
 * @example
 * trace(() => {});
 * for (const call of pendingCalls()) console.log(timeline(call));
 */
export function pendingCalls(): PendingCall[] {
  const { pending } =
    shared.state ??
    refuse(
      'list the pending calls',
      'no trace is on. Start one with trace() before the calls begin',
    );
  const now = performance.now();
  return [...pending]
    .sort(([, a], [, b]) => a - b)
    .map(([recorder]) => recorder.pendingRecord(now));
}
