// Tests which AsyncLocalStorage store hooks, methods and promise handlers see.
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import Bluebird from 'bluebird';
import * as main from 'bluebird-hooks';
import { describe, expect, onTestFinished, test } from 'vitest';
import { storesOfAllChains } from '../support/handler-stores.js';
import { entries } from '../support/entries.js';
import { flush, gate } from '../support/kit.js';
import { Query } from '../support/thenables.js';

describe.each(entries)('%s', (_, hooks) => {
  const plans = {
    'a plain plan': (doc, hook) =>
      doc.before('save', hook).before('save', hook).after('save', hook).after('save', hook),
    'every kind of hook'(doc, hook) {
      doc.before('save', { undo: hook, timeout: 1e6 }, [hook, hook]).before('save', hook);
      doc.before('save', { thread: 'side' }, hook).before('save', { thread: 'side' }, hook);
      doc.around('save', (next) => Promise.resolve(hook.call(doc)).then(() => next()));
      doc.after('save', { undo: hook }, hook).after('save', { undo: hook }, hook);
      doc
        .after('save', () => Bluebird.reject('boom'))
        .onError('save', hook)
        .onError('save', hook);
    },
  };

  test("each outcome of a builder is hooked under the caller's store, whoever runs it", async () => {
    const storage = new AsyncLocalStorage();
    const seen = [];
    const repo = hooks.init({ all: () => new Query([]) });
    repo.after('all', { sync: true }, () => seen.push(storage.getStore()));
    const query = storage.run('caller', () => repo.all());
    const run = (page) => storage.run('other', async () => await query.clone().where(page));
    await Promise.all([run(1), run(2)]);
    await run(3);
    expect(seen).toEqual(['caller', 'caller', 'caller']);
  });

  test.each(Object.entries(plans))(
    "%s sees the caller's store after Bluebird promises",
    async (_, addHooks) => {
      const storage = new AsyncLocalStorage();
      const { promise, resolve } = gate();
      const shared = Bluebird.resolve(promise);
      const seen = [];
      function hook() {
        seen.push([this.id, storage.getStore()]);
        return shared.then(() => {});
      }
      const docs = Array.from({ length: 20 }, (_, id) => hooks.init({ id, save: hook }));
      docs.forEach((doc) => addHooks(doc, hook));
      const calls = docs.map((doc) => storage.run(doc.id, () => doc.save()));
      resolve();
      await Promise.allSettled(calls);
      expect(seen.length).toBeGreaterThanOrEqual(5 * docs.length);
      expect(seen.filter(([id, store]) => id !== store)).toEqual([]);
    },
  );
});

describe.each(entries)('%s, with a style', (_, hooks) => {
  const storage = new AsyncLocalStorage();

  /** The stores that three steps see, the last of which closes the iterator. */
  async function storesOf(kind, options, hook) {
    const seen = [];
    const table = hooks.init({
      async *rows() {
        try {
          for (;;) yield seen.push(storage.getStore());
        } finally {
          seen.push(storage.getStore());
        }
      },
    });
    table.after('rows', { style: 'asyncIterator' }, () => {});
    const rows = table[kind]('rows', options, hook).rows();
    await storage.run('first', () => rows.next());
    await storage.run('second', () => Promise.all([rows.next(), rows.return()]));
    return seen;
  }

  test.each([false, true])('each step sees the store of next (outer: %s)', async (outer) => {
    const stores = await storesOf('around', { outer }, (next) => storage.run('hook', next));
    expect(stores).toEqual(['hook', 'hook', 'hook']);
  });

  test("without an around hook, each step sees the consumer's store", async () => {
    expect(await storesOf('before', {}, async () => {})).toEqual(['first', 'second', 'second']);
  });

  test('an iterator is closed under the store of its run, whoever aborts', async () => {
    const [controller, closed] = [new AbortController(), gate()];
    const iterator = { next: () => ({}), return: () => closed.resolve(storage.getStore()) };
    const table = hooks.init({ rows: () => ({ [Symbol.asyncIterator]: () => iterator }) });
    table.before('rows', { style: 'asyncIterator' }, () => {});
    const rows = hooks.callWith(table, 'rows', { signal: controller.signal });
    await storage.run('caller', () => rows.next());
    storage.run('other', () => controller.abort());
    expect(await closed.promise).toBe('caller');
  });

  test("a callback sees the caller's store, and not that of a hook", async () => {
    const store = hooks.init({ read: (done) => setImmediate(done) });
    store.around('read', { style: 'callback' }, (next) => storage.run('hook', next));
    const { promise, resolve } = gate();
    storage.run('caller', () => store.read(() => resolve(storage.getStore())));
    expect(await promise).toBe('caller');
  });
});

describe('the handlers of a call on the main entry', () => {
  const storage = new AsyncLocalStorage();
  const createDoc = () => main.init({ async save() {} }).before('save', () => {});

  test.each([false, true])(
    'see the stores that they see without hooks (asyncHooks: %s)',
    async (asyncHooks) => {
      Bluebird.config({ asyncHooks });
      onTestFinished(() => void Bluebird.config({ asyncHooks: false }));
      expect(await storesOfAllChains(main.init)).toEqual(await storesOfAllChains());
    },
  );

  test.each([
    ['tap', (call, see) => call.tap(see)],
    ['asCallback', (call, see) => call.asCallback(see)],
    ['timeout', (call, see) => call.timeout(10_000).then(see)],
    ['delay', (call, see) => call.delay(0).then(see)],
    ['reflect', (call, see) => call.reflect().then(see)],
    ['return', (call, see) => call.return(1).then(see)],
  ])('keep their store through %s', async (_, use) => {
    const [doc, seen] = [createDoc(), []];
    const see = () => seen.push(storage.getStore());
    await Promise.all([1, 2, 3].map((id) => storage.run(id, () => use(doc.save(), see))));
    expect(seen).toEqual([1, 2, 3]);
  });

  test('keep their store along a chain of 100,000', async () => {
    let [chain, strangers] = [createDoc().save(), 0];
    for (let link = 0; link < 100_000; link++) {
      storage.run(
        link,
        () => (chain = chain.then(() => (strangers += storage.getStore() !== link))),
      );
    }
    expect(await chain).toBe(0);
  });

  test('leave no async resource open once they have run', async () => {
    const [open, opened] = [new Set(), []];
    const hook = createHook({
      init: (id, type) => type === 'BluebirdHooksHandler' && opened.push(open.add(id)),
      destroy: (id) => open.delete(id),
    }).enable();
    onTestFinished(() => void hook.disable());
    const call = createDoc().save();
    await new Promise((resolve) => call.then(() => resolve()));
    await flush();
    expect([opened.length, open.size, call.isFulfilled()]).toEqual([1, 0, true]);
  });
});
