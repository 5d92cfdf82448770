// A paged async generator that reads PGlite.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { after, test } from 'node:test';
import { PGlite } from '@electric-sql/pglite';
import { onEachEntry, styledHookSets } from './support.js';

const db = new PGlite();
after(() => db.close());
await db.exec('create table jobs (id int primary key, is_taken boolean)');
const reset = () =>
  db.exec('delete from jobs; insert into jobs select generate_series(1, 5), false');
const countTaken = async () => (await db.query('select from jobs where is_taken')).rows.length;

const transaction = new AsyncLocalStorage();

class Jobs {
  /** For each page, the transaction in which it was read. */
  transactions = [];

  /** Takes the jobs in pages of two. */
  async *take(failingId) {
    for (let last = 0; ; last += 2) {
      const { rows } = await (transaction.getStore() ?? db).query(
        `update jobs set is_taken = true where id - $1 in (1, 2)
         returning id, txid_current() as txid, 1 / (id - $2) as ratio`,
        [last, failingId ?? 0],
      );
      if (!rows.length) return;
      this.transactions.push(rows[0].txid);
      yield* rows.map(({ id }) => id).sort();
    }
  }
}

async function idsOf(iterable, limit) {
  const ids = [];
  for await (const id of iterable) if (ids.push(id) === limit) break;
  return ids;
}

onEachEntry((hooks) => {
  for (const [name, add] of styledHookSets(hooks, 'asyncIterator')) {
    test(`pages are read as the consumer gets to them (hooks: ${name})`, async () => {
      const jobs = new Jobs();
      add(jobs, 'take');
      await reset();
      assert.deepEqual([await idsOf(jobs.take(), 2), await countTaken()], [[1, 2], 2]);
      await assert.rejects(idsOf(jobs.take(5)), /division by zero/);
      assert.equal(await countTaken(), 4);
      assert.deepEqual(await idsOf(jobs.take()), [1, 2, 3, 4, 5]);
    });
  }

  async function jobsInTransaction() {
    await reset();
    const jobs = new Jobs();
    hooks.addHook(jobs, 'around', 'take', { style: 'asyncIterator', outer: true }, (next) =>
      db.transaction((open) => transaction.run(open, next)),
    );
    return jobs;
  }

  test("an outer hook's transaction holds every page", async () => {
    const jobs = await jobsInTransaction();
    assert.deepEqual([await idsOf(jobs.take()), await countTaken()], [[1, 2, 3, 4, 5], 5]);
    assert.deepEqual([jobs.transactions.length, new Set(jobs.transactions).size], [3, 1]);
  });

  test('it commits when the consumer leaves', async () => {
    const jobs = await jobsInTransaction();
    assert.deepEqual([await idsOf(jobs.take(), 3), await countTaken()], [[1, 2, 3], 4]);
  });

  test('it rolls back after a failure midway', async () => {
    const jobs = await jobsInTransaction();
    await assert.rejects(idsOf(jobs.take(5)), /division by zero/);
    assert.deepEqual([jobs.transactions.length, await countTaken()], [2, 0]);
  });

  test('it rolls back after an abort, although the consumer asks for nothing more', async () => {
    const controller = new AbortController();
    const ids = hooks.callWith(await jobsInTransaction(), 'take', { signal: controller.signal });
    await ids.next();
    controller.abort();
    assert.equal(await countTaken(), 0);
    await assert.rejects(ids.next(), { name: 'AbortError' });
  });
});
