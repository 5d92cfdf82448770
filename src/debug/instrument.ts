import { context, trace } from '@opentelemetry/api';
import type { Attributes, Context, Span, Tracer } from '@opentelemetry/api';
import { anonymousLabel, orAnonymous } from '../plan/labels.js';
import type { Plan } from '../plan/plan.js';
import { refuse } from '../primitives/refuse.js';
import { isFunction } from '../primitives/values.js';
import { isAnonymous } from './describe.js';
import { recordFailure, safely } from './span-failure.js';
import { watchCalls, type SpanInfo, type SpanResult, type Watcher } from './watch.js';

function nameOf(info: SpanInfo): string {
  const { kind, name, order, member } = info;
  if (kind === 'method') return kind;
  return `${kind} ${isAnonymous(info) ? anonymousLabel(order, member) : name}`;
}

function attributesOf(info: SpanInfo): Attributes {
  const attributes: Attributes = {};
  for (const [field, value] of Object.entries(info)) {
    if (value !== null) attributes[`hook.${field}`] = value;
  }
  return attributes;
}

function endSpan(span: Span | undefined, { outcome, error }: SpanResult): void {
  if (!span) return;
  if (outcome !== 'ok') recordFailure(span, error);
  safely(() => span.end());
}

/**
 * Returns the current context, with this span active. If the tracer failed to start the span,
 * `span` is undefined and the context is returned unchanged.
 */
const contextWith = (span: Span | undefined): Context =>
  span ? trace.setSpan(context.active(), span) : context.active();

function watcherFor(tracer: Tracer, plan: Plan): Watcher {
  const callSpan = safely(() => tracer.startSpan(orAnonymous(plan.label)));
  let hasCallSpanEnded = false;
  // `contextWith` is called again for each child span, so that the child sees any values that an
  // around hook has added to the context.
  const startChild = (name: string, attributes: Attributes = {}): Span | undefined =>
    safely(() => tracer.startSpan(name, { attributes }, contextWith(callSpan)));
  return {
    begin(info) {
      const span = startChild(nameOf(info), attributesOf(info));
      return {
        runInSpan: (perform) => context.with(contextWith(span), perform),
        end: (result) => endSpan(span, result),
      };
    },
    // The call has returned a builder that may never run, such as a subquery. A span is exported
    // only when it ends, so end the call's span without waiting for the builder.
    onIdle() {
      hasCallSpanEnded = true;
      endSpan(callSpan, { outcome: 'ok' });
    },
    end(result) {
      // If `onIdle` has already ended the call's span, report the outcome in a new child span.
      endSpan(hasCallSpanEnded ? startChild('outcome') : callSpan, result);
    },
  };
}

/**
 * Creates an OpenTelemetry span for each hooked call, with a child span for each hook, each undo
 * and the method. Returns a function that stops the instrumentation.
 * @example
 * const stop = instrument(trace.getTracer('my-app'));
 */
export function instrument(tracer: Tracer): () => void {
  if (!isFunction(tracer?.startSpan)) refuse('instrument', 'it takes an OpenTelemetry tracer');
  return watchCalls((plan) => watcherFor(tracer, plan));
}
