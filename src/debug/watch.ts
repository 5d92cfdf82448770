// The part that `trace` and `instrument` have in common. It wraps the engine's tasks, and reports
// the start and the end of each one to any number of watchers.
import { tracing } from '../dispatch/program.js';
import type { Plan } from '../plan/plan.js';
import { plannedNameOf, type PlannedHook } from '../plan/planned-hook.js';
import { NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { getOrCreate, isObject, isString } from '../primitives/values.js';
import { isIdle } from '../run/builders/idle.js';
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

interface OpenSpan {
  /**
   * If present, this runs the span's work, or one step of an iteration. OpenTelemetry sets its
   * context here.
   */
  surround?(perform: () => unknown): unknown;
  end(result: SpanResult): void;
}

/** Receives the events of one call. */
export interface Watcher {
  begin(info: SpanInfo): OpenSpan;
  /** The call has returned a builder that its caller did not start at once, so it may never end. */
  onIdle?(): void;
  end(result: SpanResult<'ok' | 'error'>): void;
}

type WatcherFactory = (plan: Plan) => Watcher;

const watching = share('watching', { factories: new Set<WatcherFactory>(), isReporting: false });

/**
 * Describes a thrown value. Only the name and the message of an object are read, because its other
 * properties may hold user data.
 */
export function summarize(error: unknown): string {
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
 * Reports an end to spans or watchers. Hooked calls that they make are not watched, because a
 * listener that calls a hooked logger would otherwise recurse for ever.
 */
function report<Kind>(receivers: readonly { end(result: Kind): void }[], result: Kind): void {
  const { isReporting } = watching;
  watching.isReporting = true;
  try {
    for (const each of receivers) each.end(result);
  } finally {
    watching.isReporting = isReporting;
  }
}

/** Numbers the attempts of a call. The map is weak, because a hook may retry for ever. */
interface AttemptNumbers {
  readonly numbers: WeakMap<Attempt, number>;
  count: number;
}

/** The state of one watched call. */
interface WatchedCall {
  readonly watchers: readonly Watcher[];
  /**
   * The attempts are numbered separately for each outer hook. The key `undefined` is for the hooks
   * and the method inside all outer hooks.
   */
  readonly attempts: Map<PlannedHook | undefined, AttemptNumbers>;
}

const watches = new WeakMap<Call, WatchedCall>();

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
 * Returns the attempt's number. Attempts that run the same hooks are numbered in the order in which
 * they first start a span.
 */
function numberOf(
  attempt: Attempt,
  hook: RunnableHook | undefined,
  { attempts }: WatchedCall,
): number {
  const planned = hook?.options.outer ? hook.planned : undefined;
  const numbering = getOrCreate(attempts, planned, () => ({ numbers: new WeakMap(), count: 0 }));
  return getOrCreate(numbering.numbers, attempt, () => ++numbering.count);
}

const surround = (spans: readonly OpenSpan[], perform: () => unknown): unknown =>
  spans.reduce((inner, span) => (span.surround ? () => span.surround!(inner) : inner), perform)();

/** Wraps a task so that each run of a hook, an undo or the method gets a span. */
const traceTask =
  (task: Task, hook?: RunnableHook): Task =>
  (frame) => {
    const { call, attempt } = frame;
    const { plan } = call;
    const watch = watches.get(call);
    if (!watch) return task(frame);

    const info = spanInfoOf(hook, plan);
    if (attempt.parent) info.attempt = numberOf(attempt, hook, watch);
    const spans = watch.watchers.map((watcher) => watcher.begin(info));
    if (!hook) wrapIteratorSteps(call, (perform) => surround(spans, perform));
    const onValue = (): void => report(spans, { outcome: 'ok' });
    const onError = (_: unknown, error: unknown): void => {
      const outcome = hook && hasTimedOut(hook, frame, error) ? 'timeout' : 'error';
      report(spans, { outcome, error });
    };
    return observe(() => surround(spans, () => task(frame)), onValue, onError)(frame);
  };

/**
 * Tells the watchers if the caller does not start a returned builder. An `await` would start it
 * after one microtask, so this checks after two.
 */
function checkIdle(root: Attempt, watchers: readonly Watcher[]): void {
  void NativePromise.resolve()
    .then()
    .then(() => isIdle(root) && watchers.forEach((watcher) => watcher.onIdle?.()));
}

/** Wraps the task of a whole call, and creates the call's watchers. */
const traceCall =
  (task: Task): Task =>
  (frame) => {
    if (watching.isReporting) return task(frame);
    const { call, attempt: root } = frame;
    const watchers = [...watching.factories].map((create) => create(call.plan));
    watches.set(call, { watchers, attempts: new Map() });
    onCallEnd(call, () => {
      // If a builder is run again, that run is not watched. In an asynchronous call the entry
      // stays, so that work which continues after a timeout is still watched.
      if (call.plan.isSync) watches.delete(call);
      report(watchers, root.failed ? { outcome: 'error', error: root.error } : { outcome: 'ok' });
    });

    const result = task(frame);
    if (isIdle(root)) checkIdle(root, watchers);
    return result;
  };

/**
 * Creates a watcher for each call that begins from now on. Returns a function that stops watching.
 */
export function watchCalls(create: WatcherFactory): () => void {
  watching.factories.add(create);
  tracing.tracer = { traceTask, traceCall };
  return () => {
    watching.factories.delete(create);
    if (!watching.factories.size) tracing.tracer = undefined;
  };
}
