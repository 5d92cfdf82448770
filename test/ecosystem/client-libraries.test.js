// Tests the promises and queries of HTTP and database clients. Each program runs without hooks, and
// then with hooks that do nothing.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { PGlite } from '@electric-sql/pglite';
import { eq, inArray } from 'drizzle-orm';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import got from 'got';
import OpenAI from 'openai';
import superagent from 'superagent';
import { noop, noopHookSets, onEachEntry, serve, sync } from './support.js';

function refuse() {
  throw new Error('refused');
}

/** Answers with JSON, and with 404 for a path that ends in `missing`. */
const serveJson = (t, bodyFor) =>
  serve(t, ({ url }, response) => {
    response.writeHead(url.endsWith('missing') ? 404 : 200, { 'content-type': 'application/json' });
    response.end(JSON.stringify(bodyFor(url)));
  });

onEachEntry((hooks) => {
  async function assertUnchanged(program, expected) {
    for (const [name, addHooks] of noopHookSets(hooks)) {
      assert.deepEqual(await program(addHooks), expected, name);
    }
  }

  test("superagent's requests", async (t) => {
    let requests;
    const address = await serve(t, ({ url, headers }, response) => {
      requests++;
      response.writeHead(url === '/missing' ? 404 : 200, { 'content-type': 'text/plain' });
      response.end(`${url} ${headers['x-user']}`);
    });
    await assertUnchanged(
      async (addHooks) => {
        requests = 0;
        const agent = superagent.agent();
        addHooks(agent, 'get');
        agent.get(`${address}/never-sent`);
        const events = [];
        const request = agent.get(address).on('response', () => events.push('response'));
        return [
          request instanceof superagent.Request,
          (await request.set('x-user', 'ada').query({ page: 2 })).text,
          (await request).text,
          await agent.get(`${address}/missing`).catch((error) => error.status),
          await new Promise((resolve) =>
            agent.get(address).end((_, { status }) => resolve(status)),
          ),
          events,
          requests,
        ];
      },
      [true, '/?page=2 ada', '/?page=2 ada', 404, 200, ['response'], 3],
    );
  });

  test("Drizzle's queries", async (t) => {
    const pglite = new PGlite();
    t.after(() => pglite.close());
    const table = pgTable('t', { id: integer('id') });
    const db = drizzle(pglite);
    await assertUnchanged(
      async (addHooks) => {
        await pglite.exec(
          'drop table if exists t; create table t as select generate_series(1, 3) id',
        );
        const repo = { all: () => db.select().from(table), remove: () => db.delete(table) };
        addHooks(repo, ['all', 'remove']);
        return [
          repo.all().limit(1).toSQL().sql,
          await repo.remove().where(eq(table.id, 2)).returning(),
          await repo.all().orderBy(table.id).execute(),
          await db
            .select()
            .from(table)
            .where(inArray(table.id, repo.all().where(eq(table.id, 3)))),
          await repo.all().where(eq(table.id, 1)).prepare('one').execute(),
        ];
      },
      [
        'select "id" from "t" limit $1',
        [{ id: 2 }],
        [{ id: 1 }, { id: 3 }],
        [{ id: 3 }],
        [{ id: 1 }],
      ],
    );
  });

  test("the OpenAI SDK's promises", async (t) => {
    const baseURL = await serveJson(t, (url) =>
      url === '/models' ? { data: [{ id: 'a' }, { id: 'b' }] } : { id: 'a' },
    );
    await assertUnchanged(
      async (addHooks) => {
        const { models } = new OpenAI({ baseURL, apiKey: 'none', maxRetries: 0 });
        addHooks(models, ['retrieve', 'list']);
        const listed = [];
        for await (const { id } of models.list()) listed.push(id);
        const { data, response } = await models.retrieve('a').withResponse();
        return [
          listed,
          (await models.retrieve('a')).id,
          [data.id, response.status],
          (await models.retrieve('a').asResponse()).status,
          await models
            .retrieve('missing')
            .withResponse()
            .catch((error) => error.status),
        ];
      },
      [['a', 'b'], 'a', ['a', 200], 200, 404],
    );
  });

  test("a hook's refusal reaches each way to read the OpenAI SDK's answer", async (t) => {
    const baseURL = await serveJson(t, () => ({ data: [{ id: 'secret' }] }));
    const { models } = new OpenAI({ baseURL, apiKey: 'none', maxRetries: 0 });
    hooks.addHook(models, 'after', ['retrieve', 'list'], sync, refuse);
    await assert.rejects(models.retrieve('a').withResponse(), /refused/);
    await assert.rejects(models.retrieve('a').asResponse(), /refused/);
    await assert.rejects(async () => {
      for await (const { id } of models.list()) assert.fail(id);
    }, /refused/);
  });

  test("got's promises", async (t) => {
    const address = await serveJson(t, (url) => ({ url }));
    await assertUnchanged(
      async (addHooks) => {
        const api = { get: (path) => got(address + path) };
        addHooks(api, 'get');
        const events = [];
        const cancelled = api.get('/c');
        cancelled.cancel();
        return [
          await cancelled.catch((error) => error.name),
          cancelled.isCanceled,
          await api.get('/a').json(),
          await api
            .get('/b')
            .on('response', () => events.push('response'))
            .text(),
          await api
            .get('/missing')
            .json()
            .catch((error) => error.response.statusCode),
          events,
        ];
      },
      ['CancelError', true, { url: '/a' }, '{"url":"/b"}', 404, ['response']],
    );
  });

  test("a hook's refusal reaches got's json(), text() and buffer()", async (t) => {
    const address = await serveJson(t, () => 'secret');
    const api = { get: () => got(address) };
    hooks.addHook(api, 'after', 'get', sync, refuse);
    for (const member of ['json', 'text', 'buffer']) {
      await assert.rejects(async () => api.get()[member](), /refused/);
    }
  });

  test("serialising an asynchronous call's promise leaves superagent's request alone", async (t) => {
    const address = await serveJson(t, () => ({ id: 1 }));
    const api = { get: () => superagent.get(address) };
    hooks.addHook(api, 'before', 'get', noop);
    const call = api.get();
    JSON.stringify(call);
    inspect(call);
    assert.deepEqual((await call).body, { id: 1 });
  });
});
