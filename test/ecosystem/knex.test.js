import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { PGlite } from '@electric-sql/pglite';
import createKnex from 'knex';
import KnexPglite from 'knex-pglite';
import { Model } from 'objection';
import { noop, noopHookSets, onEachEntry, sync } from './support.js';

const client = KnexPglite.default ?? KnexPglite;
const knex = createKnex({ client, dialect: 'postgres', connection: { pglite: new PGlite() } });
after(() => knex.destroy());
await knex.schema.createTable('t', (table) => table.integer('id').primary());

await knex.schema.createTable('totals', (table) => table.text('n'));

let queries = 0;
knex.on('query', () => queries++);
const ids = () => knex('t').orderBy('id').pluck('id');

/** A repository on a table with the rows 1, 2 and 3. */
async function createRepo() {
  await knex('t').del();
  await knex('t').insert([{ id: 1 }, { id: 2 }, { id: 3 }]);
  queries = 0;
  return {
    remove: () => knex('t').del(),
    all: () => knex('t').orderBy('id'),
    add: (id) => knex('t').insert({ id }),
    total: () => knex('t').sum('id'),
    run: async (query) => await query,
  };
}

onEachEntry((hooks) => {
  const { addHook, callWith } = hooks;

  test('a sync after hook leaves a query open, and sees its outcome once', async () => {
    const repo = await createRepo();
    const outcomes = [];
    addHook(repo, 'after', 'remove', sync, (outcome) => outcomes.push(outcome));
    const query = repo.remove();
    await delay(1);
    const outcome = await query.where({ id: 2 });
    assert.deepEqual([outcome.affectedRows, outcomes, await ids()], [1, [outcome], [1, 3]]);
  });

  test("a sync after hook on a query's own where runs once for each call of a long chain", async () => {
    const query = (await createRepo()).all();
    let count = 0;
    addHook(query, 'after', 'where', sync, () => void count++);
    let chained = query;
    for (let id = 3; id < 1003; id++) chained = chained.where('id', '<>', id);
    assert.deepEqual([await chained, count, queries], [[{ id: 1 }, { id: 2 }], 1000, 1]);
  });

  for (const path of [(query) => query.where({ id: 2 }), (query) => query.not.where({ id: 2 })]) {
    test(`with an ordinary hook, ${path} throws and deletes nothing`, async () => {
      const repo = await createRepo();
      addHook(repo, 'before', 'remove', noop);
      assert.throws(() => path(repo.remove()), { name: 'TypeError', message: /sync: true/ });
      await delay(1);
      assert.deepEqual(await ids(), [1, 2, 3]);
      assert.equal((await repo.remove()).affectedRows, 3);
    });
  }

  test('a condition whose argument comes late, or never, deletes nothing', async () => {
    const repo = await createRepo();
    addHook(repo, 'before', 'remove', noop);
    await assert.rejects(async () => repo.remove().where('id', await delay(1, 2)), /sync: true/);
    assert.throws(() => repo.remove().where('id', JSON.parse('')), SyntaxError);
    await delay(1);
    assert.deepEqual(await ids(), [1, 2, 3]);
  });

  test('behind a hook that awaits, a condition throws and deletes nothing', async () => {
    const repo = await createRepo();
    const errors = [];
    addHook(repo, 'before', 'remove', () => delay(1));
    addHook(repo, 'onError', 'remove', (error) => errors.push(error));
    for (const calls of [1, 2, 3]) {
      assert.throws(() => repo.remove().where('id', 2), TypeError);
      assert.throws(() => repo.remove().timeout(1000).where('id', 2), TypeError);
      while (errors.length < 2 * calls && !queries) await delay(1);
    }
    assert.deepEqual(await ids(), [1, 2, 3]);
    assert.match(errors[0].message, /Cannot call where\(\) .* sync: true/);
  });

  test('an aborted sync call deletes nothing, and is undone', async () => {
    const repo = await createRepo();
    const undone = [];
    addHook(repo, 'before', 'remove', { ...sync, undo: (error) => undone.push(error) }, noop);
    const controller = new AbortController();
    const query = callWith(repo, 'remove', { signal: controller.signal });
    controller.abort('stop');
    await assert.rejects(async () => query, /stop/);
    assert.throws(() => query.asCallback(noop), /stop/);
    assert.deepEqual([await ids(), undone], [[1, 2, 3], ['stop']]);
  });

  test('a column that a sync after hook hides is hidden on each page', async () => {
    await createRepo();
    const repo = { all: () => knex(knex('t').select('id', 'id as secret').as('rows')) };
    addHook(repo, 'after', 'all', sync, (rows) => rows.forEach((row) => delete row.secret));
    const query = repo.all();
    assert.deepEqual(await query.clone().count(), [{ count: 3 }]);
    assert.deepEqual(await query.orderBy('id').limit(2), [{ id: 1 }, { id: 2 }]);
    assert.deepEqual(await query.offset(2), [{ id: 3 }]);
  });

  test("Objection takes a sync call's query for a subquery", async () => {
    class Total extends Model {
      static tableName = 'totals';
    }
    for (const [name, addHooks] of noopHookSets(hooks)) {
      const repo = await createRepo();
      await knex('totals').del();
      await knex('totals').insert({ n: '0' });
      addHooks(repo, 'total');
      await Total.query(knex).patch({ n: repo.total() });
      assert.deepEqual(await knex('totals').pluck('n'), ['6'], name);
    }
  });

  test('Objection knows a builder with a hooked select only once column is its alias again', async () => {
    class Total extends Model {
      static tableName = 'totals';
      static jsonSchema = { type: 'object', properties: { n: { type: 'string' } } };
    }
    const subquery = (await createRepo()).total();
    const insert = async () => Total.query(knex).insert({ n: subquery }).returning('n');
    addHook(subquery, 'before', 'select', { style: 'value' }, noop);
    await assert.rejects(insert, /n: must be string/);
    subquery.column = subquery.select;
    assert.equal((await insert()).n, '6');
  });

  test('a query that a hook narrows runs once', async () => {
    const repo = await createRepo();
    addHook(repo, 'before', 'run', (query) => query.where('id', 1));
    assert.deepEqual([await repo.run(knex('t')), queries], [[{ id: 1 }], 1]);
  });

  test('a sync around hook can narrow the query', async () => {
    const repo = await createRepo();
    addHook(repo, 'around', 'all', sync, (next) => next().clone().where('id', '>', 1));
    addHook(repo, 'after', 'all', sync, noop);
    assert.deepEqual(await repo.all().where('id', '<', 3), [{ id: 2 }]);
  });

  test('a program sees the same with hooks that do nothing', async () => {
    const seen = [];
    for (const [name, addHooks] of noopHookSets(hooks)) {
      const repo = await createRepo();
      addHooks(repo, ['all', 'add']);
      const reused = repo.all();
      seen.push([
        repo.all().limit(1).toString(),
        await reused,
        await reused.where('id', 2),
        await knex('t').whereIn('id', repo.all().select('id').limit(1)),
        await repo.all().first(),
        await repo.add(1).onConflict('id').ignore().returning('id'),
        await repo.add(1).catch((error) => error.code),
        queries,
      ]);
      assert.deepEqual(seen.at(-1), seen[0], name);
    }
    assert.deepEqual(seen[0].slice(-2), ['23505', 6]);
  });
});
