// The code that `trace` and `instrument` have in common. It wraps the engine's tasks, and reports
// when each hook, undo or method starts and ends. One such run is a span. The reports go to
// watchers. Each call gets one watcher for all active traces, and one for each `instrument`.
import { tracing } from '../dispatch/program.js';
import type { Plan } from '../plan/plan.js';
import { plannedNameOf, type PlannedHook } from '../plan/planned-hook.js';
import { NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { getOrCreate, ignore, isObject, isString } from '../primitives/values.js';
import { isIdle, startListener } from '../run/builders/idle.js';
import { observe } from '../run/calling/observe.js';
import { hasTimedOut } from '../run/options/timeout.js';
import { onCallEnd, type Attempt, type Call, type Task } from '../run/state/frame.js';
import type { RunnableHook } from '../run/state/runnable-hook.js';
import { wrapIteratorSteps } from '../styles/iteration/run.js';
import type { TraceSpan } from './record.js';

/** Describes the hook, the undo or the method that a span covers. */
export type SpanInfo = Omit<TraceSpan, 'start' | 'end' | 'outcome' | 'error'>;

export interface SpanResult<Outcome = 'ok' | 'error' | 'timeout'> {
  readonly outcome: Outcome;
  readonly error?: unknown;
}

export interface OpenSpan {
  /**
   * If present, this must call `perform`, which runs the span's work or one step of an iteration.
   * `instrument` uses it to make its OpenTelemetry span active during that work.
   */
  runInSpan?(perform: () => unknown): unknown;
  end(result: SpanResult): void;
}

/** Receives the events of one call. */
export interface Watcher {
  /** A hook, an undo or the method is about to start. */
  begin(info: SpanInfo): OpenSpan;
  /**
   * The call has just returned a builder that nobody has started. If the builder is never started,
   * `end` is never called.
   */
  onBuilderReturned?(): void;
  /** The caller has not started the returned builder at once, as an `await` would. */
  onIdle?(): void;
  /** The returned builder has been started for the first time. */
  onBuilderStarted?(): void;
  end(result: SpanResult<'ok' | 'error'>): void;
}

type WatcherFactory = (plan: Plan) => Watcher;

/** `isReporting` is true while `reportEnd` is running. */
const sharedState = share('watching', { factories: new Set<WatcherFactory>(), isReporting: false });

/**
 * Describes a thrown value. Only the name and the message of an object are read, because its other
 * properties may hold user data.
 */
export function describeError(error: unknown): string {
  if (!isObject(error)) return String(error);
  try {
    const { name, message } = error as Error;
    if (isString(name) && isString(message)) return `${name}: ${message}`;
  } catch {
    // A getter that throws must not affect the call.
  }
  return 'an object that is not an error';
}

/**
 * Calls `end` on each span or watcher. A hooked call that starts inside one of these `end` calls is
 * not watched. Otherwise a `trace` listener that calls a hooked logger would recurse for ever.
 */
function reportEnd<Result>(
  spansOrWatchers: readonly { end(result: Result): void }[],
  result: Result,
): void {
  const { isReporting } = sharedState;
  sharedState.isReporting = true;
  try {
    for (const each of spansOrWatchers) each.end(result);
  } finally {
    sharedState.isReporting = isReporting;
  }
}

/**
 * Numbers the attempts of a call. The map is weak, so that a hook that retries for ever does not
 * keep every attempt in memory.
 */
interface AttemptNumbers {
  readonly numbers: WeakMap<Attempt, number>;
  count: number;
}

/** The state of one watched call. */
interface WatchedCall {
  readonly watchers: readonly Watcher[];
  /**
   * The attempt numbers for each depth of nested outer hooks. With outer hooks `a` and `b`, the
   * attempts that `a` starts run `b`, and have the key `b`. The attempts that `b` starts run the
   * other hooks and the method, and have the key `undefined`.
   */
  readonly attempts: Map<PlannedHook | undefined, AttemptNumbers>;
}

const watchedCalls = new WeakMap<Call, WatchedCall>();

function spanInfoOf(hook: RunnableHook | undefined, plan: Plan): SpanInfo {
  if (!hook) return { kind: 'method', name: plan.label, thread: null, order: null };
  const { kind, planned, member } = hook;
  const name = kind === 'undo' ? plannedNameOf(planned) : member.name;
  const info: SpanInfo = { kind, name, thread: planned.thread, order: planned.order };
  if (planned.stage) info.stage = planned.stage;
  if (kind !== 'undo' && typeof member.key === 'number') info.member = member.key;
  if (hook.options.outer) info.outer = true;
  return info;
}

/**
 * Returns the attempt's number among the attempts at the same depth. Attempts are numbered from 1,
 * in the order in which they start their first span.
 */
function attemptNumberOf(
  attempt: Attempt,
  hook: RunnableHook | undefined,
  { attempts }: WatchedCall,
): number {
  const planned = hook?.options.outer ? hook.planned : undefined;
  const numbering = getOrCreate(attempts, planned, () => ({ numbers: new WeakMap(), count: 0 }));
  return getOrCreate(numbering.numbers, attempt, () => ++numbering.count);
}

/** Returns a function that calls `perform` inside the `runInSpan` of every span that has one. */
const withinSpans = (spans: readonly OpenSpan[], perform: () => unknown): (() => unknown) =>
  spans.reduce((inner, span) => (span.runInSpan ? () => span.runInSpan!(inner) : inner), perform);

/**
 * Wraps the task of a hook, an undo or the method, so that each run gets a span. `hook` is
 * undefined for the method.
 */
const traceTask =
  (task: Task, hook?: RunnableHook): Task =>
  (frame) => {
    const { call, attempt } = frame;
    const watched = watchedCalls.get(call);
    if (!watched) return task(frame);

    const info = spanInfoOf(hook, call.plan);
    if (attempt.parent) info.attempt = attemptNumberOf(attempt, hook, watched);
    const spans = watched.watchers.map((watcher) => watcher.begin(info));
    if (!hook) wrapIteratorSteps(call, (perform) => withinSpans(spans, perform)());
    // Unlike an arrow function, `bind` adds no frame to the stack traces of users' errors.
    const observed = observe(
      withinSpans(spans, task.bind(undefined, frame)),
      () => reportEnd(spans, { outcome: 'ok' }),
      (_, error) => {
        const outcome = hook && hasTimedOut(hook, frame, error) ? 'timeout' : 'error';
        reportEnd(spans, { outcome, error });
      },
    );
    return observed(frame);
  };

/** Tells the watchers that the call has returned a builder, and later what becomes of it. */
function reportBuilder(root: Attempt, watchers: readonly Watcher[]): void {
  for (const watcher of watchers) watcher.onBuilderReturned?.();
  startListener.set(root.call, () => {
    if (isIdle(root)) return;
    startListener.set(root.call, ignore);
    for (const watcher of watchers) watcher.onBuilderStarted?.();
  });
  // An `await` starts a builder after one microtask, so check after two.
  void NativePromise.resolve()
    .then()
    .then(() => isIdle(root) && watchers.forEach((watcher) => watcher.onIdle?.()));
}

/** Wraps the task of a whole call, and creates the call's watchers. */
const traceCall =
  (task: Task): Task =>
  (frame) => {
    if (sharedState.isReporting) return task(frame);
    const { call, attempt: root } = frame;
    const watchers = [...sharedState.factories].map((create) => create(call.plan));
    watchedCalls.set(call, { watchers, attempts: new Map() });
    onCallEnd(call, () => {
      // Stop watching a sync call, so that later runs of a builder that it returned get no spans.
      // Keep watching an asynchronous call, because its work may continue after a timeout.
      if (call.plan.isSync) watchedCalls.delete(call);
      reportEnd(
        watchers,
        root.failed ? { outcome: 'error', error: root.error } : { outcome: 'ok' },
      );
    });

    const result = task(frame);
    if (isIdle(root)) reportBuilder(root, watchers);
    return result;
  };

/**
 * Creates a watcher for each call that begins from now on. Returns a function that stops watching.
 */
export function watchCalls(create: WatcherFactory): () => void {
  sharedState.factories.add(create);
  tracing.tracer = { traceTask, traceCall };
  return () => {
    sharedState.factories.delete(create);
    if (!sharedState.factories.size) tracing.tracer = undefined;
  };
}
