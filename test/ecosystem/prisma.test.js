// Prisma's queries are proxies, whose descriptors hold no values.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { PrismaPg } from '@prisma/adapter-pg';
import { run } from '../support/project.js';
import { serveDatabase } from './database.js';
import { noop, noopHookSets, onEachEntry, sync } from './support.js';

const SCHEMA = `
generator client {
  provider = "prisma-client-js"
  output   = "./client"
}
datasource db {
  provider = "postgresql"
}
model Note {
  id Int @id
}
`;

function generateClient() {
  // Here the client finds its own packages.
  const folder = mkdtempSync(join(import.meta.dirname, 'node_modules/.prisma-'));
  after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'schema.prisma'), SCHEMA);
  const require = createRequire(import.meta.url);
  // Generating does not use the schema engine, but would download one if none were named.
  const settings = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
  const cli = join(import.meta.dirname, 'node_modules/prisma/build/index.js');
  run(process.execPath, [cli, 'generate'], { cwd: folder, env: { ...process.env, ...settings } });
  return require(join(folder, 'client')).PrismaClient;
}

const PrismaClient = generateClient();
const database = await serveDatabase('create table "Note" (id integer primary key)');
const adapter = new PrismaPg({ connectionString: database.address, max: 1 });
const prisma = new PrismaClient({ adapter });
after(async () => {
  await prisma.$disconnect();
  await database.stop();
});

async function createRepo() {
  await prisma.note.deleteMany();
  return {
    add: (id, client = prisma) => client.note.create({ data: { id } }),
    count: () => prisma.note.count(),
    raw: (id) => prisma.$executeRaw`insert into "Note" values (${id})`,
  };
}

/** The ids, once a query that was started by mistake has had its time. */
async function rows() {
  await delay(20);
  return (await prisma.note.findMany({ orderBy: { id: 'asc' } })).map(({ id }) => id);
}

const codeOf = (error) => error.code;

const PROGRAMS = {
  'a batch that fails leaves no rows': [
    ({ add }) => prisma.$transaction([add(1), add(2), add(1)]).catch(codeOf),
    ['P2002', []],
  ],
  'a batch gives its results': [
    ({ add, count, raw }) => prisma.$transaction([add(1), raw(2), count()]),
    [
      [{ id: 1 }, 1, 2],
      [1, 2],
    ],
  ],
  'a query that is never awaited does not run': [
    ({ add, raw }) => void [add(9), raw(8)],
    [undefined, []],
  ],
  'a query that is awaited twice runs once': [
    async ({ add }) => {
      const query = add(1);
      return [await query, await query];
    },
    [[{ id: 1 }, { id: 1 }], [1]],
  ],
  'an interactive transaction that fails leaves no rows': [
    ({ add }) =>
      prisma
        .$transaction(async (client) => [await add(1, client), await add(1, client)])
        .catch(codeOf),
    ['P2002', []],
  ],
};

onEachEntry((hooks) => {
  for (const [rule, [program, expected]] of Object.entries(PROGRAMS)) {
    test(`Prisma: ${rule}`, async () => {
      for (const [name, addHooks] of noopHookSets(hooks)) {
        const repo = await createRepo();
        addHooks(repo, ['add', 'count', 'raw']);
        assert.deepEqual([await program(repo), await rows()], expected, name);
      }
    });
  }

  test("Prisma: a transaction's or an extension's own model can be hooked", async () => {
    const [{ add }, log] = [await createRepo(), []];
    function addThrough(client, id) {
      hooks.addHook(client.note, 'after', 'create', sync, (note) => log.push(note.id));
      return add(id, client);
    }
    await prisma.$transaction((client) => addThrough(client, 1));
    await addThrough(prisma.$extends({}), 2);
    await add(3);
    assert.deepEqual(log, [1, 2]);
  });

  test("Prisma: a model's method is hooked and restored, but not that of a transaction's or an extension's", async () => {
    for (const leave of [(set) => set.clear(), () => hooks.restore(prisma.note, 'create')]) {
      const { add } = await createRepo();
      const [set, log, keys] = [hooks.createHookSet(), [], Object.keys(prisma.note).sort()];
      set.addHook(prisma.note, 'before', 'create', sync, () => log.push('before'));
      set.addHook(prisma.note, 'after', 'create', sync, ({ id }) => log.push(id));
      await prisma.$transaction([add(1)]);
      await prisma.$transaction((client) => add(2, client));
      await prisma.$extends({}).note.create({ data: { id: 4 } });
      leave(set);
      await prisma.$transaction([add(3)]);
      assert.deepEqual(
        [log, await rows()],
        [
          ['before', 1],
          [1, 2, 3, 4],
        ],
      );
      assert.deepEqual(
        [Object.keys(prisma.note).sort(), prisma.note.create.$$hooks],
        [keys, undefined],
      );
    }
  });

  test('Prisma: so is a method of the client', async () => {
    const log = [];
    hooks.addHook(prisma, 'after', '$queryRaw', sync, (result) => log.push(result));
    await prisma.$queryRaw`select 1 as one`;
    hooks.restore(prisma, '$queryRaw');
    assert.deepEqual(log, [await prisma.$queryRaw`select 1 as one`]);
  });

  test('Prisma: sync hooks see each query of a batch end, even if that is then rolled back', async () => {
    const repo = await createRepo();
    const log = [];
    hooks.addHook(repo, 'after', 'add', sync, ({ id }) => log.push(id));
    hooks.addHook(repo, 'onError', 'add', sync, ({ code }) => log.push(code));
    await prisma.$transaction([repo.add(1), repo.add(2)]);
    await prisma.$transaction([repo.add(3), repo.add(1)]).catch(noop);
    assert.deepEqual(
      [log, await rows()],
      [
        [1, 2, 3, 'P2002'],
        [1, 2],
      ],
    );
  });

  test('Prisma: an ordinary hook starts the query as an async function does, outside any batch', async () => {
    async function observe(makeAsynchronous) {
      const repo = await createRepo();
      makeAsynchronous(repo);
      const queries = [repo.add(1), repo.add(2)];
      const batch = await (async () => prisma.$transaction(queries))().catch(
        ({ message }) => message,
      );
      await Promise.all(queries);
      return [batch, await rows()];
    }
    const expected = await observe((repo) => {
      const { add } = repo;
      repo.add = async (id) => add(id);
    });
    assert.match(expected[0], /need to be Prisma Client promises/);
    assert.deepEqual(expected[1], [1, 2]);
    assert.deepEqual(await observe((repo) => hooks.addHook(repo, 'before', 'add', noop)), expected);
  });
});
