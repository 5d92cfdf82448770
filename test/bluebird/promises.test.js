// Tests that the promises of hooked calls behave and are scheduled like plain Bluebird promises.
// These tests also run on the oldest supported Bluebird: see `vitest.config.js`.
import { AsyncLocalStorage } from 'node:async_hooks';
import { stat } from 'node:fs/promises';
import Bluebird from 'bluebird';
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { beforeEach, describe, expect, inject, onTestFinished, test, vi } from 'vitest';
import { entries } from '../support/entries.js';
import { flush, gate, reasonOf } from '../support/kit.js';
import { assertCallersSeeNoHooks } from '../support/generated-callers.js';
import { describeHeldBackTurns, holdBackTurns } from '../support/paused-scheduler.js';
import { expectWarning } from '../support/warnings.js';

test('the Bluebird under test is the one that was asked for', () => {
  expect(Bluebird.version).toBe(inject('bluebird'));
});

test.each([
  ['values', () => {}],
  ['native promises', async () => {}],
  ['fulfilled Bluebird promises', () => Bluebird.resolve()],
])('an awaited call whose parts return %s takes no turn of the event loop', async (_, part) => {
  for (const options of [{}, { undo() {} }]) {
    const doc = main.init({ save: part }).before('save', options, part).after('save', part);
    await flush();
    let hasTurned = false;
    setImmediate(() => (hasTurned = true));
    await doc.save();
    expect(hasTurned).toBe(false);
    await doc.save().tap(() => {});
    expect(hasTurned).toBe(true);
  }
});

test.each([2000, 100_000])(
  'a chain of %i handlers behind a call runs to its end',
  async (count) => {
    const doc = main.init({ save() {} }).before('save', () => {});
    let visited = 0;
    const rows = Array.from({ length: count }, (_, index) => ({ dirty: index === 0 }));
    await rows.reduce(
      (chain, row) => chain.then(() => (visited++, row.dirty ? doc.save() : undefined)),
      Bluebird.resolve(),
    );
    expect(visited).toBe(count);
  },
);

test("handlers run once, in Bluebird's turn and order, also beside an await", async () => {
  const call = main
    .init({ save: () => 'saved' })
    .before('save', () => {})
    .save();
  const log = [];
  const bound = log.push.bind(log);
  const derived = [
    call.then(bound, bound),
    call.then(
      () => log.push('then'),
      () => {},
    ),
    call.tap(() => log.push('tap')),
    Bluebird.all([call]).then(() => log.push('all')),
  ];
  expect([await call, log]).toEqual(['saved', ['saved', 'then', 'tap', 'all']]);
  expect(await Promise.all(derived)).toEqual([1, 2, 'saved', 4]);
  expect(log).toEqual(['saved', 'then', 'tap', 'all']);
});

test('a caller that uses its promises several times sees what it would without hooks', () =>
  assertCallersSeeNoHooks({ cancels: false }));

test('an await ends after the handlers of an earlier call whose hooks take longer', async () => {
  const app = main.init({ config: () => 'config', user: () => 'user' }).before('user', () => {});
  app.around('config', (next) => next()).after('config', async () => {});
  const log = [];
  app.config().then((value) => log.push(value));
  log.push(await app.user());
  expect(log).toEqual(['config', 'user']);
});

test.each(['resolve', 'reject'])(
  'an await ends after the handlers of a later call that waits for the same: %s',
  async (end) => {
    async function observe(addHooks) {
      const [ready, log] = [gate(), []];
      const db = addHooks({ load: () => Bluebird.resolve(ready.promise.then()) });
      const awaited = (async () => {
        try {
          await db.load();
        } finally {
          log.push('await');
        }
      })();
      const handled = db.load().finally(() => log.push('handler'));
      await flush();
      ready[end]();
      await Promise.allSettled([awaited, handled]);
      return log;
    }
    const hooked = (db) => main.init(db).before('load', () => {});
    expect(await observe(hooked)).toEqual(await observe((db) => db));
  },
);

test('a call wins a race against a plain promise that comes after it', async () => {
  const doc = main.init({ save: () => 'saved' }).before('save', () => {});
  await flush();
  expect(await Promise.race([doc.save(), Bluebird.resolve('plain')])).toBe('saved');
});

test('a turn that comes a few rounds of the event loop late is waited for', async () => {
  await flush();
  const later = (rounds, drain) => setImmediate(rounds ? () => later(rounds - 1, drain) : drain);
  const scheduler = Bluebird.setScheduler((drain) => later(50, drain));
  onTestFinished(() => void Bluebird.setScheduler(scheduler));
  const doc = main.init({ save: () => 'saved' }).before('save', () => {});
  const log = [];
  Bluebird.resolve().then(() => log.push('handler'));
  log.push(await doc.save());
  expect(log).toEqual(['handler', 'saved']);
});

test('a thousand awaits take no turn, however many came before the last one', async () => {
  const doc = main.init({ save() {} }).before('save', () => {});
  for (const earlier of [199, 200, 1100]) {
    for (let count = 0; count < earlier; count++) await doc.save();
    await flush();
    let hasTurned = false;
    setImmediate(() => (hasTurned = true));
    for (let count = 0; count < 1000; count++) await doc.save();
    expect(hasTurned).toBe(false);
    await flush();
  }
});

describeHeldBackTurns();

test.each([
  ['its queue', Bluebird._async, '_normalQueue'],
  ['_isCancellable', Bluebird.prototype, '_isCancellable'],
])('no shortcut is taken where Bluebird lacks %s', async (_, holder, key) => {
  await flush();
  const member = holder[key];
  holder[key] = undefined;
  const call = main
    .init({ save: () => 'saved' })
    .before('save', () => {})
    .save();
  holder[key] = member;
  let hasTurned = false;
  setImmediate(() => (hasTurned = true));
  expect([await call, hasTurned]).toEqual(['saved', true]);
});

test('100,000 awaits of one call end in their order', async () => {
  const call = main
    .init({ save: flush })
    .before('save', () => {})
    .save();
  const order = [];
  const indexes = Array.from({ length: 100_000 }, (_, index) => index);
  await Promise.all(indexes.map(async (index) => (await call, order.push(index))));
  expect(order).toEqual(indexes);
});

test('a call that is awaited after it has settled takes no turn either', async () => {
  const call = main
    .init({ save: () => 'saved' })
    .before('save', () => {})
    .save();
  await flush();
  let hasTurned = false;
  setImmediate(() => (hasTurned = true));
  expect([await call, await Promise.all([call]), hasTurned]).toEqual(['saved', ['saved'], false]);
});

test('a loop over a method that returns plain values lets a timer fire', async () => {
  expectWarning('Object#isDone returns a boolean');
  let done = false;
  const job = main.init({ isDone: () => done }).before('isDone', () => {});
  setTimeout(() => (done = true), 5);
  for (let calls = 0; calls < 1e6 && !(await job.isDone()); calls++);
  expect(done).toBe(true);
});

describe.each(entries)('%s', (_, hooks) => {
  /** Its `isDone` returns a Bluebird promise, so that a loop over it lets timers fire. */
  const createJob = () =>
    hooks
      .init({
        done: false,
        isDone() {
          return Bluebird.resolve(this.done);
        },
      })
      .before('isDone', () => {});

  describe.each([
    ['a message channel', MessageChannel],
    ['none', undefined],
  ])('with %s', (_, Channel) => {
    beforeEach(() => {
      vi.stubGlobal('MessageChannel', Channel);
      return () => vi.unstubAllGlobals();
    });

    test('a loop of awaited calls lets a timer fire', async () => {
      const job = createJob();
      setTimeout(() => (job.done = true), 5);
      // The bound turns a hang into a failure.
      for (let calls = 0; calls < 1e6 && !(await job.isDone()); calls++);
      expect(job.done).toBe(true);
    });

    test('calls keep their order beyond the limit on shortcuts', async () => {
      const order = [];
      const doc = hooks.init({ save: (index) => void order.push(index) });
      doc.before('save', () => Bluebird.resolve());
      const indexes = Array.from({ length: 1501 }, (_, index) => index);
      // After I/O, Bluebird's turn comes before the next message of a channel.
      await stat('.');
      const calls = indexes.slice(0, -1).map((index) => doc.save(index));
      Bluebird.resolve().then(() => {});
      await Promise.all([...calls, doc.save(indexes.at(-1))]);
      expect(order).toEqual(indexes);
    });
  });

  test("any number of calls can be awaited while Bluebird's turn is held back", async () => {
    await holdBackTurns();
    const job = createJob();
    const answers = await Promise.all(Array.from({ length: 2500 }, () => job.isDone()));
    while (answers.length < 5000) answers.push(await job.isDone());
    expect(answers).toEqual(Array(5000).fill(false));
  });
});

test('a failure arrives as the very value that was thrown, unmarked', async () => {
  for (const error of [new Error('boom'), new RangeError('boom'), {}]) {
    const doc = main.init({ save: () => Promise.reject(error) }).before('save', () => {});
    expect(await reasonOf(doc.save())).toBe(error);
    expect(error).not.toHaveProperty('isOperational');
  }
});

test("a sync call's after hook sees the caller's store after a Bluebird promise", async () => {
  const storage = new AsyncLocalStorage();
  const shared = Bluebird.delay(0);
  const seen = [];
  const doc = native
    .init({ save: () => shared })
    .after('save', { sync: true }, () => seen.push(storage.getStore()));
  const calls = [1, 2].map((id) => storage.run(id, () => doc.save()));
  await Bluebird.all(calls);
  expect([seen, calls[0].constructor, Object.hasOwn(calls[0], 'then')]).toEqual([
    [1, 2],
    Bluebird,
    false,
  ]);
});

describe.each(entries)('%s', (_, hooks) => {
  const refuse = () => {
    throw new Error('refused');
  };
  const callOf = (save, hook) => hooks.init({ save }).after('save', { sync: true }, hook).save();

  test("Bluebird's own functions see the hooks' outcome of a promise with members", async () => {
    const save = () => Object.assign(Bluebird.delay(1, 'secret'), { abort() {} });
    for (const use of [
      (call) => Bluebird.all([call]),
      (call) => Bluebird.resolve().then(() => call),
      (call) => call.timeout(10_000),
      (call) => call.tap(() => {}),
    ]) {
      expect((await reasonOf(use(callOf(save, refuse)))).message).toBe('refused');
    }
  });

  test('the promise that follows one has its members, which run on the original', async () => {
    const original = Object.assign(Bluebird.resolve('value'), {
      _id: 7,
      rename(name) {
        this.name = name;
        return this;
      },
    });
    const call = callOf(
      () => original,
      () => {},
    );
    call._id++;
    expect(call.rename('ada')).toBe(call);
    expect([original._id, original.name, await call]).toEqual([8, 'ada', 'value']);
    expect(Object.keys(call)).toEqual(expect.arrayContaining(['_id', 'rename']));
  });

  test("a promise of the main entry, or with another then of its own, is followed by Bluebird's", async () => {
    const inner = main.init({ save: async () => 'saved' }).before('save', () => {});
    const odd = Object.assign(Bluebird.resolve(), {
      then: (onValue) => Promise.resolve('saved').then(onValue),
    });
    for (const save of [() => inner.save(), () => odd]) {
      const call = callOf(save, () => {});
      expect([call instanceof Bluebird, await call]).toEqual([true, 'saved']);
      expect((await reasonOf(callOf(save, refuse))).message).toBe('refused');
    }
  });
});
