// Tests cancellation that is turned on after a hooked method has been called. This test needs a
// file of its own, because Bluebird accepts that setting only before it has run a handler.
import Bluebird from 'bluebird';
import { init } from 'bluebird-hooks';
import { expect, test } from 'vitest';
import { flush, gate } from '../support/kit.js';

test('cancellation holds for a method that was called before it was turned on', async () => {
  const log = [];
  const { promise, resolve } = gate();
  const doc = init({ save: (id) => log.push(`save ${id}`) });
  doc.before('save', (id) => {
    log.push(`before ${id}`);
    if (id) return promise;
  });
  await doc.save(0);

  Bluebird.config({ cancellation: true, monitoring: true });
  const created = [];
  process.on('promiseCreated', (made) => created.push(made));
  doc.save(1).cancel();
  doc.save(2).cancel();
  await flush(resolve());
  expect(log).toEqual(['before 0', 'save 0', 'before 1', 'before 2']);
  expect(created.length).toBeGreaterThan(1);
  expect(created.filter((made) => made.isPending() && !made.isCancelled())).toEqual([]);
});
