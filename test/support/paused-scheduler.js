// Tests what an await does while Bluebird's scheduler is paused, as it is under fake timers. The
// tests are shared by the files that run with and without cancellation.
import Bluebird from 'bluebird';
import { init } from 'bluebird-hooks';
import { describe, expect, onTestFinished, test } from 'vitest';
import { flush, reasonOf } from './kit.js';

const noop = () => {};
const hooked = (save, hook = noop) => init({ save }).before('save', hook);

/** Returns a function that lets the turns come, and tells how many were asked for. */
export async function holdBackTurns() {
  await flush();
  const held = [];
  const scheduler = Bluebird.setScheduler((drain) => held.push(drain));
  const release = () => held.splice(0).map((drain) => drain()).length;
  onTestFinished(() => {
    Bluebird.setScheduler(scheduler);
    release();
  });
  return release;
}

/** Fails unless the work ends within the microtasks. */
async function withoutTurn(work) {
  let hasEnded = false;
  const ending = work().finally(() => (hasEnded = true));
  for (let tick = 0; tick < 200; tick++) await null;
  expect(hasEnded).toBe(true);
  return ending;
}

export function describeHeldBackTurns() {
  describe("while Bluebird's turn is held back", () => {
    const error = new Error('refused');
    const refuse = () => Promise.reject(error);

    test.each([
      ['an async method', refuse],
      ['a rejected Bluebird promise', () => Bluebird.reject(error)],
      ['another hooked call', () => hooked(refuse).save()],
    ])('the failure of %s is caught, again and again', async (_, save) => {
      await holdBackTurns();
      for (let round = 0; round < 3; round++) {
        expect(await withoutTurn(() => reasonOf(hooked(save).save()))).toBe(error);
      }
    });

    test('an await asks for none, which would be lost if the fake timers were cleared', async () => {
      const release = await holdBackTurns();
      await hooked(() => Bluebird.resolve()).save();
      await reasonOf(hooked(refuse).save());
      expect(release()).toBe(0);
    });

    test('one call can be awaited many times, and through another', async () => {
      await holdBackTurns();
      const inner = hooked(async () => 'saved');
      const call = hooked(() => inner.save()).save();
      const values = await withoutTurn(async () => [await call, await call, await inner.save()]);
      expect(values).toEqual(['saved', 'saved', 'saved']);
    });

    test("an await does not wait for another promise's handler", async () => {
      await holdBackTurns();
      const doc = hooked(() => 'saved');
      doc.save().then(noop);
      expect(await doc.save()).toBe('saved');
      expect(await withoutTurn(async () => doc.save())).toBe('saved');
    });

    test.each([
      ['then', (call, handler) => call.then(handler)],
      ['Bluebird.all', (call, handler) => Bluebird.all([call]).then(handler)],
      ['a late tap', (call, handler) => flush().then(() => void call.tap(handler))],
    ])('an await waits for its own handler, from %s', async (_, use) => {
      const release = await holdBackTurns();
      const log = [];
      const call = hooked(() => 'saved').save();
      const used = use(call, () => log.push('handler'));
      if (used instanceof Promise) await used;
      void (async () => log.push(await call))();
      await flush();
      expect(log).toEqual([]);
      release();
      await flush();
      expect(log).toEqual(['handler', 'saved']);
    });

    test.each([
      ['nothing else is', noop],
      ['something else is', () => Bluebird.resolve().then(noop)],
    ])('so it does for a finally behind then(resolve, reject), if %s queued', async (_, other) => {
      const release = await holdBackTurns();
      const log = [];
      const call = hooked(() => 'saved').save();
      await call;
      other();
      new Promise((resolve, reject) => {
        call.then(resolve, reject).finally(() => log.push('handler'));
      }).then((value) => log.push(value));
      await flush();
      expect(log).toEqual([]);
      release();
      await flush();
      expect(log).toEqual(['handler', 'saved']);
    });

    test("a hook's fulfilled promise waits for the handlers that are queued", async () => {
      const release = await holdBackTurns();
      const log = [];
      const ready = Bluebird.resolve();
      ready.then(() => log.push('handler'));
      hooked(
        () => log.push('save'),
        () => ready,
      ).save();
      await flush();
      expect(log).toEqual([]);
      release();
      await flush();
      expect(log).toEqual(['handler', 'save']);
    });
  });
}
