// Tests the symptoms in the manual that need no other package and have no sample there.
import Bluebird from 'bluebird';
import { addHook, hookify, init } from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { describe, expect, onTestFinished, test } from 'vitest';

const noop = () => {};

function fail() {
  throw new Error('invalid');
}

test('a hook in another thread has started when an async validation fails', async () => {
  const [order, log] = [init({ place() {} }), []];
  order.before('place', async () => fail());
  order.before('place', { thread: 'payment' }, () => log.push('charged'));
  await expect(order.place()).rejects.toThrow('invalid');
  expect(log).toEqual(['charged']);
});

test("a synchronous throw keeps a group's next function from starting", async () => {
  const [user, log] = [init({ save() {} }), []];
  user.before('save', [fail, () => log.push('second')]);
  await expect(user.save()).rejects.toThrow('invalid');
  expect(log).toEqual([]);
});

test("a subclass's replace leaves its parent's hook running", async () => {
  class User {
    save() {}
  }
  class Admin extends User {}
  const log = [];
  addHook(User, 'before', 'save', { name: 'validate' }, () => log.push('user'));
  addHook(Admin, 'before', 'save', { name: 'validate', replace: true }, () => log.push('admin'));
  await new Admin().save();
  expect(log).toEqual(['user', 'admin']);
});

test('a higher stackTraceLimit brings back the caller that an around hook pushed out', async () => {
  const { stackTraceLimit } = Error;
  onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit));
  const user = native.init({ save: fail }).around('save', (next) => next());
  function handleRequest(limit) {
    Error.stackTraceLimit = limit;
    return user.save().catch((error) => error.stack);
  }
  expect(await handleRequest(10)).not.toContain('handleRequest');
  expect(await handleRequest(50)).toContain('handleRequest');
});

test("a method's Bluebird context reaches the caller only under sync hooks", async () => {
  const context = {};
  function contextUnder(options) {
    const user = init({ save: () => Bluebird.resolve().bind(context) });
    user.after('save', options, noop);
    return user.save().then(function () {
      return this;
    });
  }
  expect(await contextUnder({})).toBe(undefined);
  expect(await contextUnder({ sync: true })).toBe(context);
});

describe('migration from 0.0.3', () => {
  test.each([
    ['method', Bluebird.method((name) => name), [{}]],
    [
      'coroutine',
      Bluebird.coroutine(function* (name) {
        yield Bluebird.resolve(name);
      }),
      [{}],
    ],
    ['promisify', Bluebird.promisify((name, done) => done()), ['Ada', undefined, undefined, {}]],
  ])('a method from Bluebird.%s needs params', async (_, rename, withoutParams) => {
    async function receivedUnder(options) {
      let received;
      await init({ rename })
        .before('rename', options, (...args) => void (received = args))
        .rename('Ada');
      return received;
    }
    expect(await receivedUnder({})).toEqual(withoutParams);
    expect(await receivedUnder({ params: ['name'] })).toEqual(['Ada', {}]);
  });

  test.each([{ order: Infinity }, { order: '5' }, { thread: 1 }, { argArray: 1 }, { unknown: 1 }])(
    'the options %o are rejected',
    (options) => {
      expect(() => init({ save() {} }).before('save', options, noop)).toThrow(TypeError);
    },
  );

  test('hookify copies its tables', async () => {
    const before = {};
    const save = hookify(() => 'saved', before);
    before[1] = { fn: fail };
    expect(await save()).toBe('saved');
  });
});
