// Prints the spans of one request. An application would export them to its tracing system.
import { setTimeout as delay } from 'node:timers/promises';
import { context } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { init } from 'bluebird-hooks';
import { instrument } from 'bluebird-hooks/opentelemetry';

context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
const exporter = new InMemorySpanExporter();
const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
const tracer = provider.getTracer('example');
instrument(tracer);

const inSpan = (name, work) =>
  tracer.startActiveSpan(name, (span) => work().finally(() => span.end()));
const query = (text) => inSpan(text, () => delay(5));

class User {
  save() {
    return query('insert into users');
  }
}
init(User).before('save', { name: 'checkEmail' }, () => query('select from users'));
User.after('save', { name: 'audit' }, () => query('insert into audit'));

await inSpan('POST /users', () => new User().save());

function print(parentId, indent) {
  for (const span of exporter.getFinishedSpans()) {
    if (span.parentSpanContext?.spanId !== parentId) continue;
    console.log(indent + span.name);
    print(span.spanContext().spanId, `${indent}  `);
  }
}
print(undefined, '');
