// A query of postgres.js is a subclass of Promise, which `then` starts.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import postgres from 'postgres';
import { serveDatabase } from './database.js';
import { noop, noopHookSets, onEachEntry, sync } from './support.js';

const database = await serveDatabase('create table t (id integer)');
const sql = postgres(database.address, { max: 1 });
after(async () => {
  await sql.end();
  await database.stop();
});

async function createRepo() {
  await sql`delete from t`;
  await sql`insert into t values (1), (2), (3)`;
  return {
    all: () => sql`select id from t order by id`,
    remove: () => sql`delete from t`,
    byId: (id) => sql`where id = ${id}`,
    broken: () => sql`select id from missing`,
  };
}

const idsOf = (rows) => Array.from(rows, ({ id }) => id);

/** The ids, once a query that was started by mistake has had its time. */
async function rowsLeft() {
  await delay(20);
  return idsOf(await sql`select id from t order by id`);
}

onEachEntry((hooks) => {
  test('queries of postgres.js run only as they do without hooks', async () => {
    for (const [name, addHooks] of noopHookSets(hooks)) {
      const repo = await createRepo();
      addHooks(repo, /./);
      repo.remove();
      await sql`${repo.remove()} ${repo.byId(1)}`;
      const batches = [];
      for await (const rows of repo.all().cursor(1)) batches.push(idsOf(rows));
      assert.deepEqual(
        [
          (await repo.remove().describe()).string,
          [...(await repo.all().values())],
          batches,
          await repo.broken().catch(({ code }) => code),
          await rowsLeft(),
        ],
        ['delete from t', [[2], [3]], [[2], [3]], '42P01', [2, 3]],
        name,
      );
    }
  });

  test('a sync after hook sees a query of postgres.js that is executed, and not awaited', async () => {
    const repo = await createRepo();
    const count = await new Promise((resolve) => {
      hooks.addHook(repo, 'after', 'remove', sync, (result) => resolve(result.count));
      repo.remove().execute();
    });
    assert.equal(count, 3);
  });

  test('an ordinary hook starts a query of postgres.js, as an async function would', async () => {
    const repo = await createRepo();
    hooks.addHook(repo, 'before', 'remove', noop);
    assert.equal(repo.remove().describe, undefined);
    assert.deepEqual(await rowsLeft(), []);
  });
});
