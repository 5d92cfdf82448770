import { timeline, trace } from 'bluebird-hooks/debug';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { entries } from '../support/entries.js';
import { createKit } from '../support/kit.js';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const taking = (ms, error) => () =>
  new Promise((resolve, reject) =>
    setTimeout(() => (error ? reject(error) : resolve('secret')), ms),
  );

function collect() {
  const records = [];
  onTestFinished(trace((record) => records.push(record)));
  return records;
}

async function traced(doc) {
  const records = collect();
  await Promise.allSettled([doc.save('secret'), vi.advanceTimersByTimeAsync(1000)]);
  expect(records).toHaveLength(1);
  expect(JSON.parse(JSON.stringify(records[0]))).toStrictEqual(records[0]);
  expect(JSON.stringify(records)).not.toContain('secret');
  return records[0];
}

const starred = (record) =>
  timeline(record)
    .split('\n')
    .filter((line) => line[0] === '*')
    .map((line) => line.split('│')[0].trim().split(' ').at(-1));

describe.each(entries)('%s', (_, hooks) => {
  const { model } = createKit(hooks);

  test('a record has a span for each hook and the method', async () => {
    await vi.advanceTimersByTimeAsync(100);
    const Model = model(taking(20)).before('save', { name: 'check' }, taking(10));
    expect(await traced(new Model())).toStrictEqual({
      method: 'Model#save',
      start: 100,
      end: 130,
      outcome: 'ok',
      spans: [
        {
          kind: 'before',
          name: 'check',
          thread: 'default',
          order: 1,
          start: 100,
          end: 110,
          outcome: 'ok',
        },
        {
          kind: 'method',
          name: 'Model#save',
          thread: null,
          order: null,
          start: 110,
          end: 130,
          outcome: 'ok',
        },
      ],
    });
  });

  test('the timeline marks the slowest thread, and the slowest member of its groups', async () => {
    await vi.advanceTimersByTimeAsync(100);
    const Model = model(taking(5)).before('save', { thread: 'side', name: 'scan' }, taking(15));
    Model.before('save', { name: 'check' }, taking(5)).before('save', {
      resize: taking(15),
      tag: taking(5),
    });
    Model.around('save', (next) => next())
      .after('save', { name: 'audit' }, taking(5))
      .after('save', { thread: 'side', name: 'ping' }, () => {});
    expect(timeline(await traced(new Model())).split('\n')).toEqual([
      'Model#save: ok, 30.0 ms (* critical path)',
      '  before side    scan        │░░░░░░░░░░░░░░░               │ 15.0 ms',
      '* before default check       │█████                         │  5.0 ms',
      '* before default resize      │     ███████████████          │ 15.0 ms',
      '  before default tag         │     ░░░░░                    │  5.0 ms',
      '* around default (anonymous) │                    █████     │  5.0 ms',
      '* method         Model#save  │                    █████     │  5.0 ms',
      '* after  default audit       │                         █████│  5.0 ms',
      '  after  side    ping        │                         ░    │  0.0 ms',
    ]);
  });

  test('synchronous work that held another thread up is on the critical path', async () => {
    const Model = model().before('save', { thread: 'a', name: 'quick' }, () => {});
    Model.before('save', { thread: 'b', name: 'busy' }, () => void vi.advanceTimersByTime(1));
    Model.before('save', { thread: 'c', name: 'slow' }, taking(5));
    Model.after('save', { name: 'first' }, () => {}).after(
      'save',
      { thread: 'b', name: 'last' },
      () => {},
    );
    expect(starred(await traced(new Model()))).toEqual(['busy', 'slow', 'Model#save', 'last']);
  });

  test('later failures, timeouts, undo and onError all show', async () => {
    const Model = model().before('save', { name: 'reserve', undo: taking(5) }, () => {});
    Model.before(
      'save',
      { timeout: 20 },
      { first: taking(5, new RangeError('a\x1b')), second: taking(10, 'b'), third: taking(99) },
    );
    const record = await traced(new (Model.onError('save', { name: 'report' }, () => {}))());
    expect(
      timeline(record)
        .replace(/ +│.*│/g, '')
        .split('\n'),
    ).toEqual([
      'Model#save: error (RangeError: a\\u001b), 25.0 ms (* critical path)',
      '* before  default reserve  0.0 ms',
      '  before  default first  5.0 ms error (RangeError: a\\u001b)',
      '  before  default second 10.0 ms error (b)',
      '* before  default third 20.0 ms timeout (HookTimeoutError: The hook "third" of Model#save timed out after 20 ms.)',
      '* undo    default reserve  5.0 ms',
      '* onError default report  0.0 ms',
    ]);
    expect(record.outcome).toBe('error');
  });

  test('work that a timeout left behind is unfinished, and not on the critical path', async () => {
    const record = await traced(
      new (model(taking(50)).around('save', { timeout: 10, name: 'limit' }, (next) => next()))(),
    );
    expect(record.spans.map(({ end, outcome }) => [end, outcome])).toEqual([
      [10, 'timeout'],
      [10, 'unfinished'],
    ]);
    expect(starred(record)).toEqual(['limit']);
  });

  test('nothing of a thrown object that is no error is recorded', async () => {
    const hostile = Object.defineProperty({}, 'name', { get: () => expect.unreachable() });
    for (const error of [{ name: 'secret' }, { message: 'secret' }, hostile]) {
      expect((await traced(new (model().before('save', taking(1, error)))())).error).toBe(
        'an object that is not an error',
      );
    }
  });

  test('outer hooks, stages and each attempt of a retry show', async () => {
    const results = [taking(10, 'busy'), taking(5)];
    const Model = model().before('save', { name: 'lock', stage: -1, undo() {} }, () => {});
    Model.before('save', { thread: 'side', name: 'check' }, () => results.shift()());
    Model.around('save', { outer: true, name: 'retry' }, (next) => next().catch(() => next()));
    const record = await traced(new Model());
    expect(record.spans[0]).toMatchObject({ kind: 'around', outer: true });
    expect(timeline(record).replace(/ +│.*/g, '').split('\n').slice(1)).toEqual([
      '* outer  default retry',
      '  before default lock (stage -1, attempt 1)',
      '* before side    check (attempt 1)',
      '* undo   default lock (stage -1, attempt 1)',
      '  before default lock (stage -1, attempt 2)',
      '* before side    check (attempt 2)',
      '* method         Model#save (attempt 2)',
    ]);
  });

  test('anonymous hooks are told apart by their order and index', async () => {
    const Model = model()
      .before('save', { undo() {} }, [() => {}, () => {}])
      .before('save', { named() {} });
    const record = await traced(new (Model.before('save', taking(1, 'boom')))());
    expect(record.spans.map(({ member }) => member)).toEqual([
      0,
      1,
      undefined,
      undefined,
      undefined,
    ]);
    expect(timeline(record).match(/(?<=default ).*?(?= +│)/g)).toEqual([
      '(anonymous #1[0])',
      '(anonymous #1[1])',
      'named',
      '(anonymous #3)',
      '(anonymous #1)',
    ]);
  });

  test('each attempt has a critical path of its own, and the undo of a group has all its names', async () => {
    const times = [taking(9, 'busy'), taking(1)];
    const Model = model().before('save', { thread: 'a', name: 'fickle' }, () => times.shift()());
    Model.before('save', { thread: 'b', undo() {} }, { slow: taking(5), quick: taking(2) });
    Model.around('save', { outer: true, name: 'retry' }, (next) => next().catch(() => next()));
    const stars = timeline(await traced(new Model())).match(/^\* \w+ +\w+ +[\w, ]+\w/gm);
    expect(stars.map((line) => line.replace(/ +/g, ' '))).toEqual([
      '* outer default retry',
      '* before a fickle',
      '* undo b slow, quick',
      '* before b slow',
    ]);
  });

  test('a hook that passes on a timeout has failed, and not timed out', async () => {
    const Model = model(taking(50)).around('save', { timeout: 20 }, (next) => next());
    const record = await traced(new (Model.around('save', { timeout: 10 }, (next) => next()))());
    expect(record.spans.map(({ outcome }) => outcome)).toEqual(['error', 'timeout', 'unfinished']);
  });

  test('a hook that rejects in answer to its timeout has timed out', async () => {
    const givesUp = async ({ signal }) =>
      await new Promise((resolve, reject) => (signal.onabort = () => reject('gave up')));
    const Model = model().before('save', { timeout: 10, context: true }, givesUp);
    const record = await traced(new Model());
    expect(record.error).toContain('HookTimeoutError');
    expect(record.spans).toMatchObject([{ outcome: 'timeout' }]);
  });

  test('a hook that throws at once has failed', async () => {
    const record = await traced(new (model().before('save', createKit().failing('boom')))());
    expect(record.spans).toMatchObject([{ outcome: 'error', error: 'boom' }]);
  });

  test('calls that a listener makes are not traced', async () => {
    const lines = [];
    const logger = hooks.init({ log: (line) => lines.push(line) }).before('log', async () => {});
    onTestFinished(trace(({ method }) => lines.length < 9 && logger.log(method)));
    const doc = new (model().before('save', () => {}))();
    await Promise.all([doc.save(), doc.save(), vi.advanceTimersByTimeAsync(1)]);
    expect(lines).toEqual(['Model#save', 'Model#save']);
  });

  test("a traced sync call returns the method's very promise", () => {
    const promise = Promise.resolve();
    const records = collect();
    expect(new (model(() => promise).before('save', { sync: true }, () => {}))().save()).toBe(
      promise,
    );
    expect(records).toHaveLength(1);
  });

  test('a sync call is traced, and stays synchronous', () => {
    const records = collect();
    expect(new (model().before('save', { sync: true, name: 's' }, () => {}))().save()).toBe(
      'saved',
    );
    expect(timeline(records[0]).split('\n')[1]).toBe(
      `* before default s          │█${' '.repeat(29)}│ 0.0 ms`,
    );
  });

  test('a listener that throws, rejects or edits its record affects nothing', async () => {
    onTestFinished(trace((record) => expect.unreachable(record.spans.pop())));
    onTestFinished(trace(() => Promise.reject('boom')));
    const records = collect();
    expect(await new (model().before('save', () => {}))().save()).toBe('saved');
    expect(records[0].spans).toHaveLength(2);
  });

  test('a listener hears the calls that begin and end while it is on, and then no clock is read', async () => {
    const doc = new (model(taking(5)).before('save', () => {}))();
    const listener = vi.fn();
    const stops = [trace(listener), trace(listener)];
    const call = doc.save();
    stops.push(trace(listener));
    stops[0]();
    await Promise.all([call, vi.advanceTimersByTimeAsync(5)]);
    expect(listener).toHaveBeenCalledTimes(1);
    await Promise.all([doc.save(), vi.advanceTimersByTimeAsync(5)]);
    expect(listener).toHaveBeenCalledTimes(3);
    stops.forEach((stop) => stop());
    const now = vi.spyOn(performance, 'now');
    doc.save();
    expect(now).not.toHaveBeenCalled();
  });
});

test('bad input is refused', () => {
  expect(() => trace()).toThrow(new TypeError('Cannot trace: the listener must be a function.'));
  for (const record of [
    undefined,
    { start: 0, spans: [] },
    { end: 0, spans: [] },
    { start: 0, end: 1 },
    { start: 0, end: 1, spans: [{ start: 0, end: 1 }, null] },
  ]) {
    expect(() => timeline(record)).toThrow(
      new TypeError('Cannot draw a timeline: it takes a record from trace().'),
    );
  }
});

describe.each(entries)('%s, with a style', (_, hooks) => {
  const timesOf = ({ start, spans }) =>
    spans.map((span) => [span.name, span.start - start, span.end - start, span.outcome]);

  test("the method's span lasts until it calls back", async () => {
    const records = collect();
    const store = hooks.init({ read: (done) => setTimeout(done, 20, 'boom') });
    store.before('read', { style: 'callback', name: 'check' }, taking(10)).read(() => {});
    await vi.advanceTimersByTimeAsync(100);
    expect(records.map(timesOf)).toEqual([
      [
        ['check', 0, 10, 'ok'],
        ['Object#read', 10, 30, 'error'],
      ],
    ]);
  });

  test("a record begins at the first step, and the method's span lasts until the last", async () => {
    const records = collect();
    const table = hooks.init({ rows: () => [1, 2] });
    table.after('rows', { style: 'asyncIterator', name: 'audit' }, () => {});
    await table.rows().return();
    const rows = table.rows();
    for (let step = 0; step < 3; step++) {
      await vi.advanceTimersByTimeAsync(10);
      await rows.next();
    }
    expect(records.map(timesOf)).toEqual([
      [
        ['Object#rows', 0, 20, 'ok'],
        ['audit', 20, 20, 'ok'],
      ],
    ]);
  });

  test('a record of a value is there when the call returns, even if that is a promise', () => {
    const records = collect();
    const pending = new Promise(() => {});
    const doc = hooks.init({ load: () => pending }).after('load', { style: 'value' }, () => {});
    expect(doc.load()).toBe(pending);
    expect(records.map(({ spans }) => spans.map((span) => span.kind))).toEqual([
      ['method', 'after'],
    ]);
  });
});
