// Tests that hooks and calls release their memory, timers and listeners, and create none
// needlessly.
import { createHook } from 'node:async_hooks';
import { EventEmitter, getEventListeners, on } from 'node:events';
import * as native from 'bluebird-hooks/native';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { entries } from '../support/entries.js';
import { collectGarbage } from '../support/collect-garbage.js';
import { createKit, flush, gate, reasonOf } from '../support/kit.js';
import { Query } from '../support/thenables.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe.each(entries)('%s', (_, hooks) => {
  const { model } = createKit(hooks);

  test('what a hook has returned is not kept while the call waits', async () => {
    const { promise, resolve } = gate();
    const references = [];
    function parse() {
      const parsed = {};
      references.push(new WeakRef(parsed));
      return parsed;
    }
    const waiting = [
      model(() => promise).before('save', parse),
      model()
        .after('save', parse)
        .after('save', () => promise),
    ].map((Model) => new Model().save());
    await flush();
    collectGarbage();
    expect(references.map((reference) => reference.deref())).toEqual([undefined, undefined]);
    resolve();
    await Promise.all(waiting);
  });

  test('a hook times out at its limit, and no timer outlives a hook', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const timed = (hook) => new (model().before('save', { timeout: 50 }, hook))().save();
    await timed(async () => {});
    await timed(() => {});
    await reasonOf(timed(() => Promise.reject('boom')));
    // This lets Bluebird's check for unhandled rejections pass.
    await vi.advanceTimersByTimeAsync(1);
    expect(vi.getTimerCount()).toBe(0);

    const outcome = reasonOf(timed(() => new Promise(() => {})));
    await vi.advanceTimersByTimeAsync(49);
    expect(vi.getTimerCount()).toBe(1);
    await vi.advanceTimersByTimeAsync(1);
    expect(await outcome).toBeInstanceOf(hooks.HookTimeoutError);
  });

  test.each([
    ['its remover', ({ remove }) => remove()],
    ['unhook', ({ Model }) => Model.unhook('save', 'hook')],
    ['restore', ({ Model }) => hooks.restore(Model, 'save')],
    ['an explicit order', ({ Model }) => Model.before('save', { order: 1 }, () => {})],
    ['running once', ({ Model }) => new Model().save()],
    ['its signal', ({ controller }) => controller.abort()],
  ])('a hook removed by %s leaves no listener on its signal', async (_, removeBy) => {
    const controller = new AbortController();
    const { signal } = controller;
    const Model = model();
    const remove = hooks.addHook(
      Model,
      'before',
      'save',
      { signal, once: true, name: 'hook' },
      () => {},
    );
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await removeBy({ Model, controller, remove });
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });

  test("a call's signal has one listener while calls run, and none afterwards", async () => {
    const { signal } = new AbortController();
    const call = (body, sync) =>
      hooks.callWith(new (model(body).before('save', { sync }, () => {}))(), 'save', { signal });
    const builder = { where() {}, then() {} };
    const calls = [async () => {}, () => Promise.reject('boom')].flatMap((body) => [
      call(body, false),
      call(body, true),
    ]);
    call(() => builder, true);
    call(() => 'saved', true);
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await Promise.allSettled(calls);
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });

  test("a builder's signal has a listener only while it runs", async () => {
    const { signal } = new AbortController();
    const doc = new (model(() => new Query([])).before('save', { sync: true }, () => {}))();
    const query = hooks.callWith(doc, 'save', { signal });
    for (const condition of ['a', 'bad']) {
      const runs = [query.where(condition).then(), query.execute()];
      expect(getEventListeners(signal, 'abort')).toHaveLength(1);
      await Promise.allSettled(runs);
      expect(getEventListeners(signal, 'abort')).toHaveLength(0);
    }
  });

  test('a hook that outlives a collection is still removed by its signal', async () => {
    const controller = new AbortController();
    const Model = model();
    for (let count = 0; count < 20; count++) {
      Model.before('save', { signal: controller.signal }, () => {});
    }
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
    await flush();
    collectGarbage();
    await flush();
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
    controller.abort();
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(0);
    expect(Model.prototype.save.$$hooks.before).toEqual({});
  });

  test('a dropped instance leaves no listener on its signal', async () => {
    const { signal } = new AbortController();
    (() => void new (model())().before('save', { signal }, () => {}))();
    await vi.waitFor(() => {
      collectGarbage();
      expect(getEventListeners(signal, 'abort')).toHaveLength(0);
    }, 10_000);
  });

  test('nothing keeps a dropped instance, class or unhooked function alive', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const Model = model().before('save', () => {});
    const references = await (async () => {
      class User extends Model {}
      const doc = new (User.before('save', { signal }, () => {}))().before(
        'save',
        { signal },
        () => doc,
      );
      const unhooked = () => {};
      Model.after('save', unhooked).unhook('save', unhooked);
      await doc.save();
      return [User, doc, unhooked].map((value) => new WeakRef(value));
    })();
    await flush();
    collectGarbage();
    controller.abort();
    await flush();
    expect(references.map((reference) => reference.deref())).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(Object.keys(Model.prototype.save.$$hooks.before)).toEqual(['1']);
  });

  test.each([
    ['is cleared', ({ set }) => set.clear()],
    ['has lost its hook to the remover', ({ remove }) => remove()],
    ['has run its once hook', ({ doc }) => doc.save()],
    ['still has its hook', () => {}],
  ])('a set that %s keeps no instance alive', async (_, end) => {
    const set = hooks.createHookSet();
    const reference = await (async () => {
      const doc = new (model())();
      const remove = set.addHook(doc, 'before', 'save', { once: true }, () => doc);
      await end({ set, remove, doc });
      return new WeakRef(doc);
    })();
    await flush();
    collectGarbage();
    expect(reference.deref()).toBeUndefined();
    set.clear();
  });

  test('a set that is cleared after a collection restores its methods, and leaves its signal', async () => {
    const { signal } = new AbortController();
    const [set, doc] = [hooks.createHookSet(), new (model())()];
    set.addHook(doc, 'before', 'save', { signal }, () => {});
    await flush();
    collectGarbage();
    set.clear();
    expect([Reflect.ownKeys(doc), getEventListeners(signal, 'abort')]).toEqual([[], []]);
  });

  test('a class keeps no record of a set that was dropped after its once hook ran', async () => {
    const Model = model();
    const references = [];
    for (let count = 0; count < 5; count++) {
      const options = { once: true, params: ['id'] };
      hooks.createHookSet().addHook(Model, 'before', 'save', options, () => {});
      // The library's copy of `params` is the only part of a set's record that can be seen from here.
      references.push(new WeakRef(Object.values(Model.prototype.save.$$hooks.before)[0].params));
      await new Model().save();
    }
    await flush();
    collectGarbage();
    expect(references.slice(1, -1).filter((reference) => reference.deref())).toEqual([]);
    expect(Model.prototype.save.$$hooks.$$argList).toEqual(['id']);
  });

  test('dropped sets that declare different params in turn leave only a few of them', async () => {
    const Model = model();
    const references = [];
    for (let count = 0; count < 200; count++) {
      const params = count % 2 ? ['id', 'force'] : ['id'];
      hooks.createHookSet().addHook(Model, 'before', 'save', { once: true, params }, () => {});
      references.push(new WeakRef(Object.values(Model.prototype.save.$$hooks.before)[0].params));
      await new Model().save();
    }
    await flush();
    collectGarbage();
    expect(references.slice(1, -40).filter((reference) => reference.deref())).toEqual([]);
    expect(Model.prototype.save.$$hooks.$$argList).toEqual(['id', 'force']);
  });

  test('the params of cleared sets are not kept under those of a later hook', async () => {
    const Model = model();
    const sets = Array.from({ length: 10 }, () => hooks.createHookSet());
    const references = sets.map((set, index) => {
      set.addHook(Model, 'before', 'save', { params: [`p${index}`] }, () => {});
      return new WeakRef(Object.values(Model.prototype.save.$$hooks.before).at(-1).params);
    });
    hooks.addHook(Model, 'before', 'save', { params: ['id'] }, () => {})();
    for (const set of sets) set.clear();
    await flush();
    collectGarbage();
    expect(references.filter((reference) => reference.deref())).toEqual([]);
    expect(Model.prototype.save.$$hooks.$$argList).toEqual(['id']);
  });

  test('of the methods that were overwritten, only the last to be hooked is kept', async () => {
    const doc = {};
    const references = [1, 2, 3].map(() => {
      doc.save = () => {};
      hooks.addHook(doc, 'before', 'save', () => {});
      return new WeakRef(doc.save);
    });
    await flush();
    collectGarbage();
    expect(references.map((reference) => reference.deref())).toEqual([
      undefined,
      undefined,
      doc.save,
    ]);
  });

  test('a call makes no controller, sets no timer and reads no clock unless asked to', async () => {
    const Model = model().before('save', { thread: 'side' }, [async () => {}, () => {}]);
    Model.around('save', (next) => next())
      .after('save', () => {})
      .onError('save', () => {});
    const controller = vi.fn();
    vi.stubGlobal('AbortController', controller);
    const spies = [
      controller,
      vi.spyOn(globalThis, 'setTimeout'),
      vi.spyOn(performance, 'now'),
      vi.spyOn(Date, 'now'),
    ];
    await new Model().save();
    expect(spies.map((spy) => spy.mock.calls.length)).toEqual([0, 0, 0, 0]);
  });
});

test.each([[{}], [{ thread: 'side', argMap: true }]])(
  'hooks that return no promise cost none: %o',
  (options) => {
    const doc = native
      .init({ save() {} })
      .before('save', () => {})
      .before('save', options, () => {})
      .after('save', () => {});
    let promises = 0;
    const counter = createHook({
      init: (id, type) => void (promises += type === 'PROMISE'),
    }).enable();
    doc.save();
    counter.disable();
    expect(promises).toBe(1);
  },
);

test('hooks that return no promise run in one microtask, also after one that did', async () => {
  const log = [];
  const doc = native.init({ async save() {} });
  doc.after('save', () => queueMicrotask(() => log.push('microtask')));
  await doc
    .after('save', () => log.push('second'))
    .after('save', () => log.push('third'))
    .save();
  expect(log).toEqual(['second', 'third', 'microtask']);
});

describe.each(entries)('%s, with a style', (_, hooks) => {
  test.each([
    ['calls back', ({ done }) => done()],
    ['fails', ({ done }) => done('boom')],
    ['is aborted, and never calls back', ({ controller }) => controller.abort()],
  ])('a method that %s leaves no listener on the signal', async (_, end) => {
    const controller = new AbortController();
    const { signal } = controller;
    const store = hooks.init({ read: (done) => done });
    store.before('read', { style: 'callback' }, () => {});
    const done = hooks.callWith(store, 'read', { signal }, () => {});
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await flush(end({ done, controller }));
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });

  test.each([
    ['is exhausted', ({ rows }) => rows.next()],
    ['is left', ({ rows }) => rows.return()],
    ['fails', ({ rows }) => reasonOf(rows.throw('boom'))],
    ['is aborted', ({ controller }) => controller.abort()],
  ])('an iteration listens to the signal from its first step until it %s', async (_, end) => {
    const controller = new AbortController();
    const { signal } = controller;
    const table = hooks.init({ rows: () => [1] });
    table.before('rows', { style: 'asyncIterator' }, () => {});
    const rows = hooks.callWith(table, 'rows', { signal });
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
    await rows.next();
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await end({ rows, controller });
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });

  test('leaving events.on, while it waits for an event, removes its listeners', async () => {
    const emitter = hooks.init(
      Object.assign(new EventEmitter(), { rows: () => on(emitter, 'row') }),
    );
    const rows = emitter.around('rows', { style: 'asyncIterator' }, (next) => next()).rows();
    const step = rows.next();
    expect(emitter.eventNames()).toEqual(['row', 'error']);
    await rows.return();
    expect(await step).toEqual({ value: undefined, done: true });
    expect(emitter.eventNames()).toEqual([]);
  });
});
