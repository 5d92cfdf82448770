import { context, SpanStatusCode, trace } from '@opentelemetry/api';
import type { Attributes, Context, Span, Tracer } from '@opentelemetry/api';
import { anonymousLabel, orAnonymous } from '../plan/labels.js';
import type { Plan } from '../plan/plan.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction } from '../primitives/values.js';
import { isNameless } from './describe.js';
import { summarize, watchCalls, type Ending, type Subject, type Watcher } from './watch.js';

function nameOf(subject: Subject): string {
  const { kind, name, order, member } = subject;
  if (kind === 'method') return kind;
  return `${kind} ${isNameless(subject) ? anonymousLabel(order, member) : name}`;
}

function attributesOf(subject: Subject): Attributes {
  const attributes: Attributes = {};
  for (const [field, value] of Object.entries(subject)) {
    if (value !== null) attributes[`hook.${field}`] = value;
  }
  return attributes;
}

function finish(span: Span, { outcome, error }: Ending): void {
  if (outcome !== 'ok') {
    const message = summarize(error);
    span.recordException(error instanceof Error ? error : message);
    span.setStatus({ code: SpanStatusCode.ERROR, message });
  }
  span.end();
}

function watcherFor(tracer: Tracer, plan: Plan): Watcher {
  const callSpan = tracer.startSpan(orAnonymous(plan.label));
  let hasEnded = false;
  // The context is the one of this moment, so that what an around hook has put there is kept.
  const contextOfChild = (): Context => trace.setSpan(context.active(), callSpan);
  return {
    begin(subject) {
      const span = tracer.startSpan(
        nameOf(subject),
        { attributes: attributesOf(subject) },
        contextOfChild(),
      );
      return {
        surround: (perform) => context.with(trace.setSpan(context.active(), span), perform),
        end: (ending) => finish(span, ending),
      };
    },
    // A span is exported only when it ends, and a subquery never runs.
    onIdle() {
      hasEnded = true;
      callSpan.end();
    },
    end(ending) {
      finish(hasEnded ? tracer.startSpan('outcome', {}, contextOfChild()) : callSpan, ending);
    },
  };
}

/**
 * Gives each hooked call a span, with a child for each hook, each undo and the method. Returns a
 * function that stops it.
 * @example
 * const stop = instrument(trace.getTracer('my-app'));
 */
export function instrument(tracer: Tracer): () => void {
  if (!isFunction(tracer?.startSpan)) refuse('instrument', 'it takes an OpenTelemetry tracer');
  return watchCalls((plan) => watcherFor(tracer, plan));
}
