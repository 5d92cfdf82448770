import { pendingCalls, timeline, trace } from 'bluebird-hooks/debug';
import { instrument } from 'bluebird-hooks/opentelemetry';
import { trace as openTelemetry } from '@opentelemetry/api';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { collectGarbage } from '../support/collect-garbage.js';
import { entries } from '../support/entries.js';
import { flush, gate } from '../support/kit.js';

const noop = () => {};
const hang = () => new Promise(noop);

function startTrace(listener = noop) {
  const stop = trace(listener);
  onTestFinished(stop);
  return stop;
}

/** Lists each pending call with the names of the spans that it is waiting for. */
const waits = () =>
  pendingCalls().map(({ method, spans }) => [
    method,
    ...spans.filter((span) => span.outcome === 'unfinished').map((span) => span.name),
  ]);

/** A builder whose run ends when `promise` settles. */
const queryOf = (promise) => ({
  where() {
    return this;
  },
  then: (...handlers) => promise.then(...handlers),
});

test('it throws unless a trace is on', () => {
  const error = new TypeError(
    'Cannot list the pending calls: no trace is on. Start one with trace() before the calls begin.',
  );
  onTestFinished(instrument(openTelemetry.getTracer('test')));
  expect(pendingCalls).toThrow(error);
  const stop = startTrace();
  expect(pendingCalls()).toEqual([]);
  stop();
  expect(pendingCalls).toThrow(error);
});

describe.each(entries)('%s', (_, { init }) => {
  test('a record shows the work that the call is waiting for, and timeline draws it', async () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    startTrace();
    const doc = init({ save() {} }).before('save', function validate() {});
    doc.before('save', { resize: hang, scan: hang });
    doc.save('secret');
    vi.advanceTimersByTime(30);

    const [call, ...others] = pendingCalls();
    const span = { kind: 'before', thread: 'default', start: 0 };
    expect(others).toEqual([]);
    expect(call).toStrictEqual({
      method: 'Object#save',
      start: 0,
      end: 30,
      outcome: 'unfinished',
      spans: [
        { ...span, name: 'validate', order: 1, end: 0, outcome: 'ok' },
        { ...span, name: 'resize', order: 2, end: 30, outcome: 'unfinished' },
        { ...span, name: 'scan', order: 2, end: 30, outcome: 'unfinished' },
      ],
    });
    expect(
      timeline(call)
        .replace(/ +│.*│ +/g, ' ')
        .split('\n'),
    ).toEqual([
      'Object#save: unfinished, 30.0 ms (* critical path)',
      '* before default validate 0.0 ms',
      '* before default resize 30.0 ms unfinished',
      '* before default scan 30.0 ms unfinished',
    ]);
  });

  test('calls are listed oldest first, until they end', async () => {
    const seenByListener = [];
    const [first, second] = [gate(), gate()];
    const doc = init({ save: () => first.promise, load: () => second.promise });
    doc.before(['save', 'load'], noop).after('save', hang).load().catch(noop);
    startTrace(() => seenByListener.push(waits()));
    doc.save();
    doc.load().catch(noop);
    expect(waits()).toEqual([
      ['Object#save', 'Object#save'],
      ['Object#load', 'Object#load'],
    ]);
    first.resolve();
    await flush();
    await flush(second.reject());
    expect(waits()).toEqual([['Object#save', 'hang']]);
    expect(seenByListener).toEqual([waits()]);
  });

  test('a call is listed once for several traces, and dropped with the last of them', () => {
    const doc = init({ save: hang }).before('save', noop);
    const stopFirst = startTrace();
    doc.save();
    const stopSecond = startTrace();
    doc.save();
    stopFirst();
    stopFirst();
    expect(pendingCalls()).toHaveLength(2);
    stopSecond();
    startTrace();
    stopSecond();
    expect(pendingCalls()).toEqual([]);
  });

  test('changing a record changes no later one', () => {
    startTrace();
    init({ save: hang }).before('save', noop).save();
    for (const span of pendingCalls()[0].spans) span.outcome = 'ok';
    expect(waits()).toEqual([['Object#save', 'Object#save']]);
  });

  test('a callback call, an iteration and a sync call wait for their method', async () => {
    startTrace();
    const store = init({
      read(callback) {},
      async *rows() {
        await hang();
        yield;
      },
      fetch: hang,
    });
    store.after('read', { style: 'callback' }, noop).read(noop);
    const rows = store.after('rows', { style: 'asyncIterator' }, noop).rows();
    store.after('fetch', { sync: true }, noop).fetch();
    expect(waits().map(([, span]) => span)).toEqual(['Object#read', 'Object#fetch']);
    rows.next();
    await flush();
    expect(waits().at(-1)).toEqual(['Object#rows', 'Object#rows']);
  });

  test.each([false, true])('a builder is pending only while it runs; outer: %s', async (outer) => {
    startTrace();
    const run = gate();
    const db = init({ find: () => queryOf(run.promise), save: hang }).before('save', noop);
    db.after('find', { sync: true }, noop).around('find', { sync: true, outer }, (next) => next());
    const query = db.find().where();
    expect(waits()).toEqual([]);
    db.save();
    await flush();
    query.then(noop);
    expect(waits()).toEqual([
      ['Object#find', 'Object#find'],
      ['Object#save', 'Object#save'],
    ]);
    await flush(run.resolve());
    await query;
    expect(waits()).toEqual([['Object#save', 'Object#save']]);
  });

  test('the oldest 10,000 calls are kept, and idle builders do not count', () => {
    const records = [];
    startTrace((record) => records.push(record.method));
    const db = init({ find: () => queryOf(hang()), save: hang, load: hang, count: () => 1 });
    db.after(['find', 'count'], { sync: true }, noop).before(['save', 'load'], noop);
    db.find();
    for (let count = 0; count < 10_000; count++) db.save();
    db.load();
    db.count();
    const methods = pendingCalls().map((call) => call.method);
    expect([methods.length, new Set(methods)]).toEqual([10_000, new Set(['Object#save'])]);
    expect(records).toEqual(['Object#count']);
  });

  test('a hung call stays listed, but its receiver and arguments are not kept', async () => {
    startTrace();
    const references = (() => {
      const [doc, argument] = [init({ save: hang }).before('save', noop), {}];
      doc.save(argument);
      return [new WeakRef(doc), new WeakRef(argument)];
    })();
    await flush();
    collectGarbage();
    expect(references.map((reference) => reference.deref())).toEqual([undefined, undefined]);
    expect(waits()).toEqual([['Object#save', 'Object#save']]);
  });
});
