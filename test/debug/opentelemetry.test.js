import { AsyncLocalStorage } from 'node:async_hooks';
import { runInNewContext } from 'node:vm';
import { context, diag, SpanStatusCode, trace as otel } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import Bluebird from 'bluebird';
import { trace } from 'bluebird-hooks/debug';
import { instrument } from 'bluebird-hooks/opentelemetry';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { entries } from '../support/entries.js';
import { createKit, flush, gate, reasonOf } from '../support/kit.js';
import { Query } from '../support/thenables.js';

context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
const exporter = new InMemorySpanExporter();
const tracer = new BasicTracerProvider({
  spanProcessors: [new SimpleSpanProcessor(exporter)],
}).getTracer('test');

let stop;
beforeEach(() => {
  exporter.reset();
  stop = instrument(tracer);
  return stop;
});

/** Each finished span, after the names of those above it. */
function paths() {
  const spans = exporter.getFinishedSpans();
  const pathOf = ({ name, parentSpanContext }) => {
    const parent = spans.find((span) => span.spanContext().spanId === parentSpanContext?.spanId);
    return parent ? `${pathOf(parent)} > ${name}` : name;
  };
  return spans.map(pathOf).sort();
}

const inSpan = (name, work) =>
  tracer.startActiveSpan(name, (span) => work().finally(() => span.end()));

describe.each(entries)('%s', (_, hooks) => {
  const { model } = createKit(hooks);

  test('interleaved calls with parallel threads each get a tree of their own', async () => {
    const { promise, resolve } = gate();
    const shared = Bluebird.resolve(promise);
    const querying = (name) =>
      async function () {
        await shared;
        tracer.startSpan(`${name} for ${this.id}`).end();
      };
    const Model = model(querying('insert'))
      .before('save', { name: 'check' }, () => shared)
      .before('save', { name: 'slug' }, querying('select'))
      .before('save', { thread: 'side' }, { scan: querying('upload') })
      .around('save', { name: 'retry', outer: true }, (next) => next())
      .after('save', { name: 'audit' }, querying('log'));
    const calls = [1, 2].map((id) =>
      inSpan(`request ${id}`, () => Object.assign(new Model(), { id }).save()),
    );
    resolve();
    await Promise.all(calls);
    const expected = [1, 2].flatMap((id) => {
      const call = `request ${id} > Model#save`;
      const parents = {
        select: 'before slug',
        upload: 'before scan',
        insert: 'method',
        log: 'after audit',
      };
      return [
        `request ${id}`,
        call,
        `${call} > around retry`,
        `${call} > before check`,
        ...Object.entries(parents).flatMap(([query, parent]) => [
          `${call} > ${parent}`,
          `${call} > ${parent} > ${query} for ${id}`,
        ]),
      ];
    });
    expect(paths()).toEqual(expected.sort());
  });

  test('a failure sets the status and records the exception, and nothing else of the call', async () => {
    const Model = model().before(
      'save',
      { name: 'reserve', stage: -1, undo: () => Promise.reject({ card: 'secret' }) },
      () => 'secret',
    );
    await reasonOf(
      new (Model.before('save', [() => Promise.reject(new RangeError('too much'))]))().save(
        'secret',
      ),
    );
    const spans = exporter
      .getFinishedSpans()
      .map(({ name, status, attributes, events }) => ({ name, status, attributes, events }));
    const { UNSET, ERROR } = SpanStatusCode;
    expect(
      spans.map(({ name, status, events }) => [
        name,
        status.code,
        status.message,
        events[0]?.attributes['exception.message'],
      ]),
    ).toEqual([
      ['before reserve', UNSET, undefined, undefined],
      ['before (anonymous #2[0])', ERROR, 'RangeError: too much', 'too much'],
      ['undo reserve', ERROR, 'an object that is not an error', 'an object that is not an error'],
      [
        'Model#save',
        ERROR,
        'AggregateError: Model#save failed, and so did an undo.',
        'Model#save failed, and so did an undo.',
      ],
    ]);
    expect(spans[0].attributes).toEqual({
      'hook.kind': 'before',
      'hook.name': 'reserve',
      'hook.thread': 'default',
      'hook.order': 1,
      'hook.stage': -1,
    });
    expect(JSON.stringify(spans)).not.toContain('secret');
  });

  describe('a span that fails', () => {
    async function spansOf(error) {
      const Model = model(() => Promise.reject(error)).before('save', { name: 'a' }, () => {});
      expect(await reasonOf(new Model().save())).toBe(error);
      const [passed, ...failed] = exporter.getFinishedSpans();
      expect(passed.attributes).not.toHaveProperty(['error.type']);
      expect(failed.map(({ name }) => name)).toEqual(['method', 'Model#save']);
      return failed;
    }
    const withCode = (code) => Object.assign(new RangeError('boom'), { code });

    test.each([
      ['an Error', new Error('boom'), 'Error'],
      ['a TypeError', new TypeError('boom'), 'TypeError'],
      ['a subclass without a name of its own', new (class Missing extends Error {})(), 'Missing'],
      ['an anonymous subclass', new (class extends Error {})(), 'Error'],
      ['a DOMException', new DOMException('boom', 'AbortError'), 'AbortError'],
      ['an error with a code', withCode('E42'), 'RangeError'],
      ['a copy of an error', { name: 'Error', message: 'boom', stack: 'here' }, 'Error'],
      ['a string', 'boom', '_OTHER'],
      ['undefined', undefined, '_OTHER'],
      ['a record', { name: 'Ada', message: 'Hello' }, '_OTHER'],
    ])('with %s has its error.type', async (_, error, type) => {
      for (const span of await spansOf(error)) expect(span.attributes['error.type']).toBe(type);
    });

    test.each([
      ['comes from another realm', runInNewContext('new RangeError("boom")')],
      ['has a code without toString', withCode(Object.create(null))],
    ])('keeps the type and the stack of an error that %s', async (_, error) => {
      for (const { attributes, events, status } of await spansOf(error)) {
        expect(attributes['error.type']).toBe('RangeError');
        expect(status).toEqual({ code: SpanStatusCode.ERROR, message: 'RangeError: boom' });
        expect(events.map((event) => event.attributes)).toEqual([
          {
            'exception.type': 'RangeError',
            'exception.message': 'boom',
            'exception.stacktrace': error.stack,
          },
        ]);
      }
    });

    test.each(['name', 'message', 'stack', 'code', 'constructor'])(
      "ends although reading the error's %s throws",
      async (key) => {
        const get = () => expect.unreachable();
        const error = Object.assign(new Error(), { stack: 'here' });
        for (const span of await spansOf(Object.defineProperty(error, key, { get }))) {
          expect(span.status.code).toBe(SpanStatusCode.ERROR);
          expect(span.attributes).toHaveProperty(['error.type']);
        }
      },
    );
  });

  test.each(['startSpan', 'setAttribute', 'recordException', 'setStatus', 'end'])(
    'a tracer whose %s throws changes no outcome, and is reported',
    async (broken) => {
      const [fault, error, logged] = [new Error('tracer'), new Error('own'), []];
      diag.setLogger({ error: (_, reported) => logged.push(reported) });
      onTestFinished(() => diag.disable());
      const started = [];
      const throwFault = () => {
        throw fault;
      };
      const startSpan = (...args) => {
        const span = tracer.startSpan(...args);
        started.push(vi.spyOn(span, 'end'));
        if (broken === 'end') started.at(-1).mockImplementation(throwFault);
        return broken === 'end' ? span : Object.assign(span, { [broken]: throwFault });
      };
      stop();
      onTestFinished(instrument({ startSpan: broken === 'startSpan' ? throwFault : startSpan }));

      const run = (work) => work();
      const doc = new (model(run).before('save', () => {}))();
      const syncDoc = new (model(run).before('save', { sync: true }, () => {}))();
      const fail = () => {
        throw error;
      };
      expect(await doc.save(() => 1)).toBe(1);
      expect(await reasonOf(doc.save(fail))).toBe(error);
      expect(syncDoc.save(() => 1)).toBe(1);
      expect(() => syncDoc.save(fail)).toThrow(error);
      await flush(syncDoc.save(() => new Query([])).toText());

      expect(new Set(logged)).toEqual(new Set([fault]));
      for (const end of started) expect(end).toHaveBeenCalledOnce();
    },
  );

  test('a builder runs under the span of its method, and a sync call stays synchronous', async () => {
    const builder = { where() {}, then: (resolve) => resolve(tracer.startSpan('query').end()) };
    await new (model(() => builder).before('save', { name: 'a' }, () => {}))().save();
    expect(paths()).toContain('Model#save > method > query');
    const active = () => otel.getActiveSpan();
    const span = new (model(active).before('save', { sync: true }, () => {}))().save();
    expect([span.name, span.attributes]).toEqual([
      'method',
      { 'hook.kind': 'method', 'hook.name': 'Model#save' },
    ]);
  });

  describe("a sync call's builder", () => {
    const find = () =>
      new (model(() => new Query([])).after(
        'save',
        { sync: true, name: 'audit' },
        () => {},
      ))().save();
    const statusOf = (name) =>
      exporter.getFinishedSpans().find((span) => span.name === name).status.code;

    test('that is never started leaves no span open', async () => {
      find().where('subquery').toText();
      await flush();
      expect(paths()).toEqual(['Model#save', 'Model#save > method']);
    });

    test('that is awaited at once keeps the span open until its outcome', async () => {
      const slow = gate();
      const query = Object.assign(find(), { execute: () => slow.promise });
      const outcome = reasonOf(query);
      await flush();
      expect(paths()).toEqual(['method']);
      slow.reject('boom');
      await outcome;
      expect(paths()).toEqual(['Model#save', 'Model#save > method']);
      expect(statusOf('Model#save')).toBe(SpanStatusCode.ERROR);
    });

    test('that is started later has its first outcome under the span that has ended', async () => {
      const [good, bad] = [find(), find().where('bad')];
      await flush();
      exporter.reset();
      await reasonOf(bad);
      expect(statusOf('outcome')).toBe(SpanStatusCode.ERROR);
      exporter.reset();
      await good;
      await good.where('again');
      expect(paths()).toEqual(['after audit', 'outcome']);
      const parents = exporter.getFinishedSpans().map((span) => span.parentSpanContext.spanId);
      expect(parents[0]).toBe(parents[1]);
    });
  });

  test('it works beside trace, and either can stop first', async () => {
    const records = [];
    const stopTrace = trace((record) => records.push(record));
    onTestFinished(stopTrace);
    const doc = new (model().before('save', () => {}))();
    await doc.save();
    stop();
    await doc.save();
    onTestFinished(instrument(tracer));
    stopTrace();
    await doc.save();
    expect([records.length, paths().length]).toEqual([2, 6]);
  });
});

test('what is no tracer is refused', () => {
  for (const wrong of [undefined, otel]) {
    expect(() => instrument(wrong)).toThrow(
      new TypeError('Cannot instrument: it takes an OpenTelemetry tracer.'),
    );
  }
});

describe.each(entries)('%s, with a style', (_, hooks) => {
  test("the method's span lasts until it calls back", async () => {
    const store = hooks.init({ read: (done) => done });
    const done = store.after('read', { style: 'callback', name: 'audit' }, () => {}).read(() => {});
    await flush();
    expect(paths()).toEqual([]);
    await flush(done());
    expect(paths()).toEqual(['Object#read', 'Object#read > after audit', 'Object#read > method']);
  });

  test("the method's span lasts for the iteration, and is active in each step", async () => {
    const table = hooks.init({
      async *rows() {
        for (const page of [1, 2]) yield tracer.startSpan(`page ${page}`).end();
      },
    });
    const rows = table.after('rows', { style: 'asyncIterator', name: 'audit' }, () => {}).rows();
    await rows.next();
    await rows.next();
    expect(paths()).toEqual(['page 1', 'page 2']);
    await rows.next();
    expect(paths()).toEqual([
      'Object#rows',
      'Object#rows > after audit',
      'Object#rows > method',
      'Object#rows > method > page 1',
      'Object#rows > method > page 2',
    ]);
  });

  test("each step sees the consumer's store and context, as it does without a tracer", async () => {
    const [storage, key] = [new AsyncLocalStorage(), Symbol('key')];
    async function storesOf(addHooks) {
      const table = hooks.init({
        async *rows() {
          for (;;) yield [storage.getStore(), context.active().getValue(key)];
        },
      });
      const rows = addHooks(table).rows();
      const steps = [];
      for (const name of ['first', 'second', 'third']) {
        const step = () => storage.run(name, () => rows.next());
        steps.push(await context.with(context.active().setValue(key, name), step));
      }
      return steps;
    }
    const hook = (table) => table.before('rows', { style: 'asyncIterator' }, async () => {});
    expect(await storesOf(hook)).toEqual(await storesOf((table) => table));
  });
});
