// Tests the manual's recipes for pg and RxJS, in programs that use them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OTHER_PACKAGES, RELEASED_WITH_PACKAGES, samplesOf } from '../support/samples.js';
import { serveDatabase } from './database.js';
import { outputOf } from './support.js';

const recipeIn = (page, text) => samplesOf(page).find(({ code }) => code.includes(text)).code;

/** Runs a test on the manual's version of a recipe, and again on the released version. */
function testRecipe(text, title, run) {
  for (const page of [OTHER_PACKAGES, RELEASED_WITH_PACKAGES]) {
    test(`${title} (${page})`, (t) => run(recipeIn(page, text), t));
  }
}
const testPg = (title, run) => testRecipe('pg.Client', title, run);
const testRxjs = (title, run) => testRecipe('transactional', title, run);

const linesOf = async (code) => (await outputOf(code)).trimEnd().split('\n');

/** Has each form of `query` run each text, and prints what the caller gets. */
async function queriesUnder(t, hooks, texts) {
  const database = await serveDatabase('create table t (id integer); insert into t values (7)');
  t.after(database.stop);
  return linesOf(`${hooks}
    import Cursor from 'pg-cursor';
    import QueryStream from 'pg-query-stream';

    const client = new pg.Client('${database.address}');
    await client.connect();
    const forms = {
      promise: async (text) => (await client.query({ text })).rows,
      callback: (text) =>
        new Promise((resolve, reject) =>
          client.query(text, [], (error, result) => (error ? reject(error) : resolve(result.rows))),
        ),
      async cursor(text) {
        const cursor = client.query(new Cursor(text));
        const rows = await cursor.read(1);
        await cursor.close();
        return rows;
      },
      stream: (text) => client.query(new QueryStream(text)).toArray(),
    };
    for (const [form, query] of Object.entries(forms)) {
      for (const text of ${JSON.stringify(texts)}) {
        console.log('>', form, await query(text).catch((error) => error.code ?? error.message));
      }
    }
    await client.end();`);
}

const isCallers = (line) => line.startsWith('>');

test("in the style 'callback', pg's query gives a promise for a cursor", async () => {
  const program = `
    import { addHook } from 'bluebird-hooks';
    import pg from 'pg';
    import Cursor from 'pg-cursor';

    addHook(pg.Client, 'before', 'query', { style: 'callback' }, () => {});
    console.log(typeof new pg.Client().query(new Cursor('select 1')).then);`;
  assert.deepEqual(await linesOf(program), ['function']);
});

testPg("the recipe observes each form of pg's query, and changes none", async (recipe, t) => {
  const texts = ['select id from t', 'select id from missing'];
  const unhooked = await queriesUnder(t, "import pg from 'pg';", texts);
  const lines = await queriesUnder(t, recipe, texts);
  assert.deepEqual(lines.filter(isCallers), unhooked);
  assert.deepEqual(
    lines.filter((line) => !isCallers(line)),
    Array(4)
      .fill([`${texts[0]} ran`, `${texts[1]} failed`])
      .flat(),
  );
});

testPg('the recipe guards them all', async (recipe, t) => {
  const lines = await queriesUnder(t, recipe, ['drop table t', 'table t']);
  assert.deepEqual(
    lines.filter(isCallers),
    ['promise', 'callback', 'cursor', 'stream'].flatMap((form) => [
      `> ${form} refused: drop table t`,
      `> ${form} [ { id: 7 } ]`,
    ]),
  );
});

testPg(
  "the recipe guards Knex's queries and streams, and leaves its connection usable",
  async (recipe, t) => {
    const database = await serveDatabase('create table t (id integer); insert into t values (7)');
    t.after(database.stop);
    const lines = await linesOf(`${recipe}
    import createKnex from 'knex';

    const knex = createKnex({ client: 'pg', connection: '${database.address}', pool: { min: 0, max: 1 } });
    const refusalOf = (promise) => promise.catch((error) => /refused/.exec(error.message)[0]);
    console.log('>', await refusalOf(knex.raw('select 1; drop table t')));
    console.log('>', await refusalOf(knex.raw('drop table t').stream().toArray()));
    console.log('>', await knex('t').stream().toArray());
    await knex.destroy();`);
    assert.deepEqual(lines.filter(isCallers), ['> refused', '> refused', '> [ { id: 7 } ]']);
  },
);

/** Asks a NestJS route to write two rows at once, and to fail after the second. */
const ordersUnder = (recipe, addHooks) =>
  linesOf(`${recipe}
    import { PGlite } from '@electric-sql/pglite';
    import { Controller, Module, Param, Post } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';

    const db = new PGlite();
    await db.exec('create table orders (item text)');
    class Orders {
      add(item) {
        return rx.defer(async () => {
          await (current.getStore() ?? db).query('insert into orders values ($1)', [item]);
          if (item === 'desk') throw new Error('no desks');
          return item;
        });
      }
    }
    Param('item')(Orders.prototype, 'add', 0);
    Post(':item')(Orders.prototype, 'add', { value: Orders.prototype.add });
    Controller()(Orders);
    class App {}
    Module({ controllers: [Orders] })(App);
    ${addHooks};

    const app = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
    await app.listen(0, '127.0.0.1');
    const address = await app.getUrl();
    const post = (item) => fetch(address + '/' + item, { method: 'POST' });
    const [lamp, desk] = await Promise.all(['lamp', 'desk'].map(post));
    console.log(lamp.status, await lamp.text(), desk.status);
    const { rows } = await db.query('select item from orders order by item');
    console.log(...rows.map(({ item }) => item));
    await app.close();
    await db.close();`);

test("an outer hook's transaction ends before a route's Observable starts", async () => {
  // This test uses only the recipe's imports and its `current`, so one version is enough.
  const recipe = recipeIn(OTHER_PACKAGES, 'transactional');
  const hook = `addHook(Orders, 'around', 'add', { outer: true, style: 'promise' }, (next) =>
    db.transaction((tx) => current.run(tx, next)))`;
  assert.deepEqual(await ordersUnder(recipe, hook), ['201 lamp 500', 'desk lamp']);
});

testRxjs("the recipe rolls back a route's Observable that fails, and no other", async (recipe) => {
  assert.deepEqual(await ordersUnder(recipe, "transactional(Orders, 'add', db)"), [
    '201 lamp 500',
    'lamp',
  ]);
});

/** Runs a program on a service whose methods are transactional, and prints the rows that stay. */
const rowsAfter = (recipe, program) =>
  linesOf(`${recipe}
    import { PGlite } from '@electric-sql/pglite';

    const db = new PGlite();
    await db.exec('create table orders (item text)');
    const insert = (item) => current.getStore().query('insert into orders values ($1)', [item]);
    const written = new rx.Subject();
    class Orders {
      add(item) {
        return rx.defer(() => insert(item)).pipe(rx.tap(() => written.next()));
      }
      addThen(item, rest) {
        return rx.concat(this.add(item), rest);
      }
    }
    transactional(Orders, ['add', 'addThen'], db);
    const orders = new Orders();
    ${program};
    console.log(JSON.stringify((await db.query('select item from orders')).rows.map(({ item }) => item)));
    await db.close();`);

testRxjs('a nested Observable joins the open transaction, and shares its fate', async (recipe) => {
  const program = `
    await rx.lastValueFrom(orders.addThen('lamp', orders.add('bulb')));
    const failure = rx.throwError(() => new Error('no desks'));
    await rx.lastValueFrom(orders.addThen('desk', failure)).catch((error) => console.log(error.message))`;
  assert.deepEqual(await rowsAfter(recipe, program), ['no desks', '["lamp","bulb"]']);
});

testRxjs(
  'unsubscribing rolls back, and frees the database, also before the transaction has begun',
  async (recipe) => {
    const program = `
    const running = orders.addThen('desk', rx.NEVER).subscribe();
    orders.add('chair').subscribe().unsubscribe();
    await rx.firstValueFrom(written);
    running.unsubscribe();
    await rx.lastValueFrom(orders.add('lamp'))`;
    assert.deepEqual(await rowsAfter(recipe, program), ['["lamp"]']);
  },
);

testRxjs("work under an outside emitter's event lacks the transaction", async (recipe) => {
  const program = `
    const events = new rx.Subject();
    const note = rx.tap(() => console.log(current.getStore()));
    const done = rx.lastValueFrom(orders.addThen('lamp', events.pipe(note)));
    while (!events.observed) await new Promise(setImmediate);
    events.next();
    events.complete();
    await done`;
  assert.deepEqual(await rowsAfter(recipe, program), ['undefined', '["lamp"]']);
});
