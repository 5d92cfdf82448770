// Records a failure on an OpenTelemetry span, as the semantic conventions for errors describe.
import { diag, SpanStatusCode, type Span } from '@opentelemetry/api';
import { isObject, isString } from '../primitives/values.js';
import { summarize } from './watch.js';

/**
 * Runs a call to the tracer, and returns `undefined` if it throws. A tracer's error must not become
 * the outcome of a hooked call, so it goes to OpenTelemetry's diagnostic logger.
 */
export function safely<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    diag.error('bluebird-hooks: could not record a span', error);
    return undefined;
  }
}

/**
 * `instanceof` alone would miss an error from another realm, such as a `vm` context or Node under
 * Jest.
 */
function isError(value: unknown): value is Error {
  if (value instanceof Error) return true;
  return (
    isObject(value) &&
    ['name', 'message', 'stack'].every((key) => isString(Reflect.get(value, key)))
  );
}

/**
 * Returns the error's name. A subclass often leaves that at `Error`, and then its class says more.
 */
function typeOf({ name, constructor }: Error): string {
  const isSpecific = (each: unknown): boolean =>
    isString(each) && !['', 'Error', 'Object'].includes(each);
  return [name, constructor?.name].find(isSpecific) ?? 'Error';
}

function recordError(span: Span, error: Error): void {
  try {
    span.recordException(error);
  } catch {
    // The SDK calls `error.code.toString()`, which may not exist. The other fields are still
    // useful.
    const { name, message, stack } = error;
    span.recordException({ name, message, stack });
  }
}

export function recordFailure(span: Span, thrown: unknown): void {
  const message = summarize(thrown);
  const error = safely(() => (isError(thrown) ? thrown : undefined));
  const type = (error && safely(() => typeOf(error))) ?? '_OTHER';
  safely(() => span.setAttribute('error.type', type));
  safely(() => (error ? recordError(span, error) : span.recordException(message)));
  safely(() => span.setStatus({ code: SpanStatusCode.ERROR, message }));
}
