// Runs on the latest Bluebird and on the oldest that we support: see `vitest.config.js`.
import { AsyncLocalStorage } from 'node:async_hooks';
import Bluebird from 'bluebird';
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { expect, inject, test } from 'vitest';
import { flush, reasonOf } from './support/kit.js';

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
    await doc.save().tap(() => {});
    expect(hasTurned).toBe(false);
  }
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
