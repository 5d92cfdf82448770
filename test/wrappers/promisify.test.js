// Tests hooks on the functions that `util.promisify` and `util.callbackify` make from a wrapper.
// Such a function has a copy of the wrapper's properties, but is called in another way. Its hooks
// must see the same arguments whether or not the original method has hooks.
import { callbackify, deprecate, promisify } from 'node:util';
import Bluebird from 'bluebird';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { entries } from '../support/entries.js';

const noop = () => {};

const defineStore = () =>
  class Store {
    remove(test, done) {
      setImmediate(done, null, [1, 2, 3].filter(test));
    }
    async save(id, role) {
      return `${id} as ${role}`;
    }
  };

const isOdd = (id) => id % 2;

describe.each(entries)('%s', (_, { addHook }) => {
  /** A store without hooks, with hooks on its class, and with hooks on the instance too. */
  function storesWith(method, options) {
    return [0, 1, 2].map((levels) => {
      const store = new (defineStore())();
      if (levels > 0) addHook(store.constructor, 'before', method, options, noop);
      if (levels > 1) addHook(store, 'before', method, noop);
      return store;
    });
  }

  test.each(['removeAsync', 'remove'])(
    'a promisified method under the key %s takes a function for an argument',
    async (key) => {
      const warn = vi.spyOn(console, 'warn');
      onTestFinished(() => warn.mockRestore());
      for (const store of storesWith('remove', { style: 'callback' })) {
        const promises = { [key]: promisify(store.remove) };
        const seen = [];
        addHook(promises, 'before', key, (...args) => seen.push(args));
        addHook(promises, 'after', key, (rows) => seen.push(rows));
        expect([await promises[key](isOdd), seen]).toEqual([
          [1, 3],
          [
            [isOdd, {}],
            [1, 3],
          ],
        ]);
      }
      expect(warn).not.toHaveBeenCalled();
    },
  );

  test.each([[{}], [{ params: ['id', 'role'] }], [{ style: 'promise' }]])(
    "a callbackified method's hooks get all its arguments, where the original has %j",
    async (options) => {
      for (const store of storesWith('save', options)) {
        store.saveThen = callbackify(store.save);
        const seen = [];
        addHook(store, 'before', 'saveThen', { style: 'callback' }, (...args) => seen.push(args));
        const result = await new Promise((resolve) => {
          store.saveThen(7, 'admin', (error, saved) => resolve(saved));
        });
        expect([result, seen]).toEqual(['7 as admin', [[7, 'admin', {}]]]);
      }
    },
  );

  test.each([
    ['deprecated', (save) => deprecate(callbackify(save), 'Use save.')],
    ['made of a spy', (save) => callbackify(vi.fn(save))],
    ['made twice', (save) => callbackify(promisify(callbackify(save)))],
  ])('so do those of one that is %s', async (_, copy) => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(noop);
    onTestFinished(() => warn.mockRestore());
    const [, ...stores] = storesWith('save', {});
    for (const store of stores) {
      store.saveThen = copy(store.save);
      const seen = [];
      addHook(store, 'before', 'saveThen', { style: 'callback' }, (...args) => seen.push(args));
      await new Promise((resolve) => store.saveThen(7, 'admin', resolve));
      expect(seen).toEqual([[7, 'admin', {}]]);
    }
  });

  test('a bound method lacks the parameters that are bound', async () => {
    for (const store of storesWith('save', {})) {
      store.saveFirst = store.save.bind(store, 1);
      const seen = [];
      addHook(store, 'before', 'saveFirst', (...args) => seen.push(args));
      expect([await store.saveFirst('admin'), seen]).toEqual(['1 as admin', [['admin', {}]]]);
    }
  });

  test("another copy is taken for a spy, unless its hook says style: 'promise'", async () => {
    const [, , store] = storesWith('remove', { style: 'callback' });
    const copies = { plain: promisify(store.remove).bind(store) };
    copies.declared = copies.plain;
    addHook(copies, 'before', 'plain', noop);
    addHook(copies, 'before', 'declared', { style: 'promise' }, noop);
    expect(await copies.declared(isOdd)).toEqual([1, 3]);
    expect(await copies.plain(isOdd)).toEqual([]);
  });

  test('a copy of a copy has the parameters that both share', async () => {
    const [, store] = storesWith('remove', { style: 'callback' });
    const [, other] = storesWith('save', {});
    const copies = {
      remove: callbackify(promisify(store.remove)),
      save: promisify(callbackify(other.save)),
    };
    const seen = [];
    const record = (args) => seen.push(args);
    addHook(copies, 'before', 'remove', { style: 'callback', argMap: true }, record);
    addHook(copies, 'before', 'save', { argMap: true }, record);
    await new Promise((resolve) => copies.remove(isOdd, resolve));
    await copies.save(7, 'admin');
    expect(seen).toEqual([{ test: isOdd }, { id: 7, role: 'admin' }]);
  });

  test("Bluebird.promisify's copy has no hooks and no core, until it is hooked itself", async () => {
    const [unhooked, hooked] = storesWith('remove', { style: 'callback' }).map((store) => ({
      remove: Bluebird.promisify(store.remove),
    }));
    const membersOf = ({ remove }) => [remove.$$hooks, remove.core];
    expect(membersOf(hooked)).toEqual(membersOf(unhooked));
    expect(() => (hooked.remove.core = noop)).toThrow(
      new TypeError('Cannot set the core of this function: it is not a hooked method.'),
    );

    const copy = hooked.remove;
    addHook(hooked, 'before', 'remove', noop);
    expect(hooked.remove.core).toBe(copy);
    expect(await hooked.remove(isOdd)).toEqual([1, 3]);
  });

  test("a copy has the names of the wrapper's parameters, but not its style", async () => {
    const [, store] = storesWith('remove', { style: 'value' });
    store.removeAsync = promisify(store.remove);
    addHook(store, 'before', 'removeAsync', { argMap: true }, async (args) => (args.test = isOdd));
    expect(await store.removeAsync(noop)).toEqual([1, 3]);
  });
});
