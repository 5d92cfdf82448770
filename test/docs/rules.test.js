// Tests rules that the manual states in prose, without a sample.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { entries } from '../support/entries.js';
import { flush, gate } from '../support/kit.js';

const noop = () => {};

function fail() {
  throw new Error('invalid');
}

describe.each(entries)('%s', (_, { addHook, callWith, createHookSet }) => {
  test('a once hook runs in the first call that reaches it, and not again if it fails', async () => {
    const user = { async save() {} };
    addHook(user, 'before', 'save', { once: true }, fail);
    const audit = vi.fn();
    addHook(user, 'after', 'save', { once: true }, audit);
    await expect(user.save()).rejects.toThrow('invalid');
    await user.save();
    await user.save();
    expect(audit).toHaveBeenCalledOnce();
  });

  test('a hook that succeeds after its timeout is not undone', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const [order, work, undo] = [{ async place() {} }, gate(), vi.fn()];
    addHook(order, 'before', 'place', { timeout: 5, undo }, () => work.promise);
    const placing = order.place();
    vi.advanceTimersByTime(5);
    await expect(placing).rejects.toThrow('timed out');
    vi.useRealTimers();
    work.resolve();
    await flush();
    expect(undo).not.toHaveBeenCalled();
  });

  test("the method's error is lost if an around hook drops next()", async () => {
    const user = { save: async () => fail() };
    addHook(user, 'around', 'save', (next) => void next());
    expect(await user.save()).toBeUndefined();
  });

  test("a fallback from an around hook counts as the method's success", async () => {
    const [user, undo] = [{ save: async () => fail() }, vi.fn()];
    addHook(user, 'before', 'save', { undo }, noop);
    addHook(user, 'around', 'save', (next) => next().catch(() => 'fallback'));
    addHook(user, 'after', 'save', fail);
    await expect(user.save()).rejects.toThrow('invalid');
    expect(undo).not.toHaveBeenCalled();
  });

  test('an abort while the method runs fails the call, and undoes no before hook', async () => {
    const [controller, undo] = [new AbortController(), vi.fn()];
    const order = { place: async () => controller.abort(new Error('left')) };
    addHook(order, 'before', 'place', { undo }, noop);
    await expect(callWith(order, 'place', { signal: controller.signal })).rejects.toThrow('left');
    expect(undo).not.toHaveBeenCalled();
  });

  test("an error in the consumer's loop counts as a success of the iteration", async () => {
    const store = {
      async *list() {
        yield 'Ada';
      },
    };
    const log = [];
    addHook(store, 'after', 'list', { style: 'asyncIterator' }, () => log.push('after'));
    addHook(store, 'onError', 'list', () => log.push('onError'));
    async function read() {
      for await (const name of store.list()) throw new Error(name);
    }
    await expect(read()).rejects.toThrow('Ada');
    expect(log).toEqual(['after']);
  });

  test('a sync before hook throws immediately, even on an async method', () => {
    const user = { async save() {} };
    addHook(user, 'before', 'save', { sync: true }, fail);
    expect(() => user.save()).toThrow('invalid');
  });

  test("an override does not inherit its parent's style", async () => {
    class Order {
      total() {
        return 1;
      }
    }
    class RushOrder extends Order {
      total() {
        return super.total() + 1;
      }
    }
    addHook(Order, 'before', 'total', { style: 'value' }, noop);
    addHook(RushOrder, 'before', 'total', noop);
    await expect(new RushOrder().total()).resolves.toBe(2);
  });

  test("a cleared set's style 'promise' stays only for hooks that were added after it", () => {
    function resultWithHookAdded(when) {
      const [order, set] = [{ total: () => 1 }, createHookSet()];
      if (when === 'earlier') addHook(order, 'before', 'total', { sync: true }, noop);
      set.addHook(order, 'before', 'total', { style: 'promise' }, noop);
      if (when === 'later') addHook(order, 'before', 'total', { sync: true }, noop);
      set.clear();
      return order.total();
    }
    expect(resultWithHookAdded('earlier')).toBe(1);
    expect(resultWithHookAdded('later')).toHaveProperty('then');
  });

  test.each([
    [{ sync: true }, false],
    [{ style: 'value' }, true],
  ])("with %o, whether a promise's extra method resolves early is %s", async (options, isEarly) => {
    const { promise, resolve } = gate();
    const client = { upload: () => Object.assign(promise, { ready: async () => {} }) };
    addHook(client, 'after', 'upload', options, noop);
    const onReady = vi.fn();
    const ready = client.upload().ready().then(onReady);
    await flush();
    expect(onReady).toHaveBeenCalledTimes(isEarly ? 1 : 0);
    resolve();
    await ready;
    expect(onReady).toHaveBeenCalledOnce();
  });
});
