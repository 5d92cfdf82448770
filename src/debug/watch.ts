// Wraps a plan's tasks for any number of watchers, which see only plain facts.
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

/** What runs in a span. */
export type SpanInfo = Omit<TraceSpan, 'start' | 'end' | 'outcome' | 'error'>;

export interface SpanResult<Outcome = 'ok' | 'error' | 'timeout'> {
  readonly outcome: Outcome;
  readonly error?: unknown;
}

interface OpenSpan {
  /** Calls the work, or a step of an iteration, if the watcher has something to put around it. */
  surround?(perform: () => unknown): unknown;
  end(result: SpanResult): void;
}

/** Follows one call. */
export interface Watcher {
  begin(info: SpanInfo): OpenSpan;
  /** The call has returned a builder that its caller did not start at once, so it may never end. */
  onIdle?(): void;
  end(result: SpanResult<'ok' | 'error'>): void;
}

type WatcherFactory = (plan: Plan) => Watcher;

const watching = share('watching', { factories: new Set<WatcherFactory>(), isReporting: false });

/** Of a thrown object only an error's name and message are read: the rest may be user data. */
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

/** Calls made meanwhile are not watched: a listener that calls a hooked logger would never end. */
function report<Kind>(receivers: readonly { end(result: Kind): void }[], result: Kind): void {
  const { isReporting } = watching;
  watching.isReporting = true;
  try {
    for (const each of receivers) each.end(result);
  } finally {
    watching.isReporting = isReporting;
  }
}

/** Weak, since a hook may make attempts for ever. */
interface AttemptNumbers {
  readonly numbers: WeakMap<Attempt, number>;
  count: number;
}

/** What is known of one watched call. */
interface WatchedCall {
  readonly watchers: readonly Watcher[];
  /** The numbers of its attempts: for each outer hook those that run it, and those inside them all. */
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

/** Numbers the attempts that run the same hooks, in the order in which they show. */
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

/** Gives a span to each run of a hook, an undo or the method. */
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

/** `await` starts a builder in a microtask, which comes after the first of these and before the second. */
function checkIdle(root: Attempt, watchers: readonly Watcher[]): void {
  void NativePromise.resolve()
    .then()
    .then(() => isIdle(root) && watchers.forEach((watcher) => watcher.onIdle?.()));
}

/** Gives a whole call its watchers. */
const traceCall =
  (task: Task): Task =>
  (frame) => {
    if (watching.isReporting) return task(frame);
    const { call, attempt: root } = frame;
    const watchers = [...watching.factories].map((create) => create(call.plan));
    watches.set(call, { watchers, attempts: new Map() });
    onCallEnd(call, () => {
      // A builder's later outcomes are not watched. Work that outlives a timeout still is.
      if (call.plan.isSync) watches.delete(call);
      report(watchers, root.failed ? { outcome: 'error', error: root.error } : { outcome: 'ok' });
    });

    const result = task(frame);
    if (isIdle(root)) checkIdle(root, watchers);
    return result;
  };

/** Gives each call that begins from now on a watcher. Returns a function that stops that. */
export function watchCalls(create: WatcherFactory): () => void {
  watching.factories.add(create);
  tracing.tracer = { traceTask, traceCall };
  return () => {
    watching.factories.delete(create);
    if (!watching.factories.size) tracing.tracer = undefined;
  };
}
