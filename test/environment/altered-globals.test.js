// Tests the library where globals are missing or replaced, and with objects of another realm.
import { AsyncLocalStorage } from 'node:async_hooks';
import { runInNewContext } from 'node:vm';
import Bluebird from 'bluebird';
import { afterEach, expect, test, vi } from 'vitest';
import { holdBackTurns } from '../support/paused-scheduler.js';
import { flush, gate } from '../support/kit.js';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

function loadAfresh() {
  vi.resetModules();
  return import('bluebird-hooks/native');
}

test('with Bluebird as the global Promise, calls keep their own stores', async () => {
  const { promise, resolve } = gate();
  const EnginePromise = Promise;
  vi.stubGlobal('Promise', Bluebird);
  const { init } = await loadAfresh();
  const storage = new AsyncLocalStorage();
  const shared = Bluebird.resolve(promise);
  const doc = init({ save: () => storage.getStore() }).before('save', [() => shared, () => shared]);
  const calls = [1, 2, 3].map((id) => storage.run(id, () => doc.save()));
  resolve();
  expect(calls[0]).toBeInstanceOf(EnginePromise);
  expect(await EnginePromise.all(calls)).toEqual([1, 2, 3]);
});

test("where a polyfill is the constructor of the engine's promises, an await takes no turn", async () => {
  class Polyfill extends Promise {
    constructor(executor) {
      super((resolve, reject) => executor((value) => resolve(value), reject));
    }
  }
  vi.resetModules();
  Promise.prototype.constructor = Polyfill;
  const { init } = await import('bluebird-hooks').finally(
    () => (Promise.prototype.constructor = Promise),
  );
  const release = await holdBackTurns();
  const doc = init({ save: () => 'saved' }).before('save', () => {});
  const saving = (async () => await doc.save())();
  await flush();
  expect([release(), await saving]).toEqual([0, 'saved']);
});

test.each(['FinalizationRegistry', 'WeakRef'])(
  'without %s, a signal still removes its hook',
  async (name) => {
    vi.stubGlobal(name, undefined);
    const { init } = await loadAfresh();
    const controller = new AbortController();
    const doc = init({ save: () => 'saved' }).around(
      'save',
      { signal: controller.signal },
      () => 'hooked',
    );
    expect(await doc.save()).toBe('hooked');
    controller.abort();
    expect(await doc.save()).toBe('saved');
  },
);

test('without WeakRef, a set still restores its methods', async () => {
  vi.stubGlobal('WeakRef', undefined);
  const set = (await loadAfresh()).createHookSet();
  const doc = { save: () => 'saved' };
  set.addHook(doc, 'before', 'save', () => {});
  set.clear();
  expect(doc.save()).toBe('saved');
});

test('promises, patterns and objects of another realm are known for what they are', async () => {
  const { addHook } = await loadAfresh();
  const [target, pattern, OtherPromise] = runInNewContext(
    '[{ save: async () => 1 }, /./, Promise]',
  );
  addHook(target, 'after', pattern, { sync: true }, () => {});
  expect(Object.getOwnPropertyNames(target)).toEqual(['save']);
  expect(await OtherPromise.prototype.then.call(target.save())).toBe(1);
});

test('without process.getBuiltinModule, the main entry runs handlers as Bluebird does', async () => {
  vi.stubGlobal('process', { ...process, getBuiltinModule: undefined });
  vi.resetModules();
  const { init } = await import('bluebird-hooks');
  const doc = init({ save: () => 'saved' }).before('save', () => {});
  const chain = doc.save().then((value) => value.toUpperCase());
  vi.unstubAllGlobals();
  expect(await chain).toBe('SAVED');
});
