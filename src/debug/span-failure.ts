// Records a failure on an OpenTelemetry span, as the semantic conventions for errors describe.
import { diag, SpanStatusCode, type Span } from '@opentelemetry/api';
import { isObject, isString } from '../primitives/values.js';
import { describeError } from './watch.js';

/**
 * Returns the result of `work`, or `undefined` if it throws. An error in tracing must not become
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
 * Whether the value is an error, or looks like one. `instanceof` alone would miss an error from
 * another realm, such as a `vm` context, or an error that Node creates during a Jest test.
 */
function isError(value: unknown): value is Error {
  if (value instanceof Error) return true;
  return (
    isObject(value) &&
    ['name', 'message', 'stack'].every((key) => isString(Reflect.get(value, key)))
  );
}

/**
 * Returns the value for the `error.type` attribute: the error's name, or its class's name if the
 * error's name is generic. A subclass of `Error` often does not set `name`.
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
    // The SDK calls `error.code.toString()`, which throws if the code has no such method. Record
    // the error again without its code.
    const { name, message, stack } = error;
    span.recordException({ name, message, stack });
  }
}

export function recordFailure(span: Span, thrown: unknown): void {
  const message = describeError(thrown);
  const error = safely(() => (isError(thrown) ? thrown : undefined));
  // `_OTHER` is the conventions' value for an error of unknown type.
  const type = (error && safely(() => typeOf(error))) ?? '_OTHER';
  safely(() => span.setAttribute('error.type', type));
  safely(() => (error ? recordError(span, error) : span.recordException(message)));
  safely(() => span.setStatus({ code: SpanStatusCode.ERROR, message }));
}
