// Turns the scheduler's one observer into any number of watchers, which see only plain facts.
import { nameOf } from '../plan/merge.js';
import type { Plan } from '../plan/plan.js';
import { isThenable } from '../primitives/promises.js';
import { share } from '../primitives/realm.js';
import { entryOf, isObject, isString } from '../primitives/values.js';
import type { Attempt } from '../run/attempt.js';
import { observation, type Observer, type Work } from '../run/observer.js';
import type { TraceSpan } from './record.js';

/** What runs in a span. */
export type Subject = Omit<TraceSpan, 'start' | 'end' | 'outcome' | 'error'>;

export interface Ending<Outcome = 'ok' | 'error' | 'timeout'> {
  readonly outcome: Outcome;
  readonly error?: unknown;
}

interface Span {
  /** Calls the work, if the watcher has something to put around it. */
  surround?(perform: () => unknown): unknown;
  end(ending: Ending): void;
}

/** Follows one call. */
export interface Watcher {
  begin(subject: Subject): Span;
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

/** Numbers the attempts that run the same tasks, in the order in which they show. */
function createNumbering(): (attempt: Attempt) => number {
  const peers = new Map<Attempt['sequence'], Map<Attempt, number>>();
  return (attempt) => {
    const numbers = entryOf(peers, attempt.sequence, () => new Map());
    return entryOf(numbers, attempt, () => numbers.size + 1);
  };
}

function subjectOf(work: Work, plan: Plan): Subject {
  if (work.kind === 'method') {
    return { kind: 'method', name: plan.label, thread: null, order: null };
  }
  const { kind, task } = work;
  const { step, member } = task;
  const name = kind === 'undo' ? nameOf(step) : member.name;
  const subject: Subject = { kind, name, thread: step.thread, order: step.order };
  if (step.stage) subject.stage = step.stage;
  if (kind !== 'undo' && typeof member.key === 'number') subject.member = member.key;
  if (step.hook.options.outer) subject.outer = true;
  return subject;
}

function observe(plan: Plan): Observer | undefined {
  if (watching.isReporting) return;
  const watchers = [...watching.factories].map((create) => create(plan));
  const numberOf = createNumbering();

  function watch(work: Work, perform: () => unknown): unknown {
    const subject = subjectOf(work, plan);
    if (work.attempt.parent) subject.attempt = numberOf(work.attempt);
    const spans = watchers.map((watcher) => watcher.begin(subject));
    const onValue = (value: unknown): unknown => {
      report(spans, { outcome: 'ok' });
      return value;
    };
    const onError = (error: unknown): never => {
      const hasTimedOut = work.kind !== 'method' && work.hasTimedOut;
      report(spans, { outcome: hasTimedOut ? 'timeout' : 'error', error });
      throw error;
    };
    const surrounded = spans.reduce(
      (inner, { surround }) => (surround ? () => surround(inner) : inner),
      perform,
    );

    let value: unknown;
    try {
      value = surrounded();
    } catch (error) {
      return onError(error);
    }
    return isThenable(value) && !plan.sync ? value.then(onValue, onError) : onValue(value);
  }

  const end = ({ failed, error }: Attempt): void =>
    report(watchers, failed ? { outcome: 'error', error } : { outcome: 'ok' });
  return { watch, end };
}

/** Gives each call that begins from now on a watcher. Returns a function that stops that. */
export function watchCalls(create: WatcherFactory): () => void {
  watching.factories.add(create);
  observation.observe = observe;
  return () => {
    watching.factories.delete(create);
    if (!watching.factories.size) observation.observe = undefined;
  };
}
