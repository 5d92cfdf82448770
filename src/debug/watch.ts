// Wraps a plan's tasks for any number of watchers, which see only plain facts.
import { tracing } from '../dispatch/program.js';
import { nameOf, type Step } from '../plan/merge.js';
import type { Plan } from '../plan/plan.js';
import { isThenable, NativePromise } from '../primitives/promises.js';
import { share } from '../primitives/shared-state.js';
import { entryOf, isObject, isString } from '../primitives/values.js';
import { isIdle } from '../run/builders/idle.js';
import { hasTimedOut } from '../run/options/timeout.js';
import { whenOver, type Attempt, type Call, type Task } from '../run/state/frame.js';
import type { Hook } from '../run/state/runnable-hook.js';
import { surroundSteps } from '../styles/iteration/run.js';
import type { TraceSpan } from './record.js';

/** What runs in a span. */
export type Subject = Omit<TraceSpan, 'start' | 'end' | 'outcome' | 'error'>;

export interface Ending<Outcome = 'ok' | 'error' | 'timeout'> {
  readonly outcome: Outcome;
  readonly error?: unknown;
}

interface Span {
  /** Calls the work, or a step of an iteration, if the watcher has something to put around it. */
  surround?(perform: () => unknown): unknown;
  end(ending: Ending): void;
}

/** Follows one call. */
export interface Watcher {
  begin(subject: Subject): Span;
  /** The call has returned a builder that its caller did not start at once, so it may never end. */
  onIdle?(): void;
  end(ending: Ending<'ok' | 'error'>): void;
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
function report<Kind>(audience: readonly { end(ending: Kind): void }[], ending: Kind): void {
  const { isReporting } = watching;
  watching.isReporting = true;
  try {
    for (const each of audience) each.end(ending);
  } finally {
    watching.isReporting = isReporting;
  }
}

/** Weak, since a hook may make attempts for ever. */
interface Numbering {
  readonly numbers: WeakMap<Attempt, number>;
  count: number;
}

/** What is known of one watched call. */
interface Watch {
  readonly watchers: readonly Watcher[];
  /** The numbers of its attempts: for each outer hook those that run it, and those inside them all. */
  readonly attempts: Map<Step | undefined, Numbering>;
}

const watches = new WeakMap<Call, Watch>();

function subjectOf(hook: Hook | undefined, plan: Plan): Subject {
  if (!hook) return { kind: 'method', name: plan.label, thread: null, order: null };
  const { kind, step, member } = hook;
  const name = kind === 'undo' ? nameOf(step) : member.name;
  const subject: Subject = { kind, name, thread: step.thread, order: step.order };
  if (step.stage) subject.stage = step.stage;
  if (kind !== 'undo' && typeof member.key === 'number') subject.member = member.key;
  if (hook.options.outer) subject.outer = true;
  return subject;
}

/** Numbers the attempts that run the same hooks, in the order in which they show. */
function numberOf(attempt: Attempt, hook: Hook | undefined, { attempts }: Watch): number {
  const step = hook?.options.outer ? hook.step : undefined;
  const numbering = entryOf(attempts, step, () => ({ numbers: new WeakMap(), count: 0 }));
  return entryOf(numbering.numbers, attempt, () => ++numbering.count);
}

const surround = (spans: readonly Span[], perform: () => unknown): unknown =>
  spans.reduce((inner, span) => (span.surround ? () => span.surround!(inner) : inner), perform)();

/** Gives a span to each run of a hook, an undo or the method. */
const probe =
  (task: Task, hook?: Hook): Task =>
  (frame) => {
    const { call, attempt } = frame;
    const { plan } = call;
    const watch = watches.get(call);
    if (!watch) return task(frame);

    const subject = subjectOf(hook, plan);
    if (attempt.parent) subject.attempt = numberOf(attempt, hook, watch);
    const spans = watch.watchers.map((watcher) => watcher.begin(subject));
    if (!hook) surroundSteps(call, (perform) => surround(spans, perform));
    const onValue = (value: unknown): unknown => {
      report(spans, { outcome: 'ok' });
      return value;
    };
    const onError = (error: unknown): never => {
      const outcome = hook && hasTimedOut(hook, frame, error) ? 'timeout' : 'error';
      report(spans, { outcome, error });
      throw error;
    };

    let value: unknown;
    try {
      value = surround(spans, () => task(frame));
    } catch (error) {
      return onError(error);
    }
    return !plan.sync && isThenable(value) ? value.then(onValue, onError) : onValue(value);
  };

/** `await` starts a builder in a microtask, which comes after the first of these and before the second. */
function checkIdle(root: Attempt, watchers: readonly Watcher[]): void {
  void NativePromise.resolve()
    .then()
    .then(() => isIdle(root) && watchers.forEach((watcher) => watcher.onIdle?.()));
}

/** Gives a whole call its watchers. */
const watched =
  (task: Task): Task =>
  (frame) => {
    if (watching.isReporting) return task(frame);
    const { call, attempt: root } = frame;
    const watchers = [...watching.factories].map((create) => create(call.plan));
    watches.set(call, { watchers, attempts: new Map() });
    whenOver(call, () => {
      // A builder's later outcomes are not watched. Work that outlives a timeout still is.
      if (call.plan.sync) watches.delete(call);
      report(watchers, root.failed ? { outcome: 'error', error: root.error } : { outcome: 'ok' });
    });

    const result = task(frame);
    if (isIdle(root)) checkIdle(root, watchers);
    return result;
  };

/** Gives each call that begins from now on a watcher. Returns a function that stops that. */
export function watchCalls(create: WatcherFactory): () => void {
  watching.factories.add(create);
  tracing.tracer = { probe, watched };
  return () => {
    watching.factories.delete(create);
    if (!watching.factories.size) tracing.tracer = undefined;
  };
}
