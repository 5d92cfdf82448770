// Fastify and node:fs, whose functions take callbacks.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { callbackify, promisify } from 'node:util';
import createFastify from 'fastify';
import { noop, onEachEntry, styledHookSets } from './support.js';

class Guard {
  check(request, reply, done) {
    setTimeout(() => {
      if (request.headers.authorization === 'ada') done();
      else if (request.headers.authorization) done(new Error('Unknown user'));
      else reply.code(401).send('Who are you?');
    }, 10);
  }
}

/** The answers to a stranger, a user and an impostor, and how often the route has run. */
async function answersBehind(guard) {
  const app = createFastify();
  let runs = 0;
  app.get('/', { preHandler: guard.check.bind(guard) }, async () => (runs++, 'secret'));
  const answers = [];
  for (const headers of [{}, { authorization: 'ada' }, { authorization: 'eve' }]) {
    const response = await app.inject({ url: '/', headers });
    const text = response.statusCode === 500 ? response.json().message : response.body;
    answers.push(`${response.statusCode} ${text}`);
  }
  await app.close();
  return [...answers, runs];
}

onEachEntry((hooks) => {
  const { addHook, restore } = hooks;

  test("hooks on the copies that node:util makes of a wrapper get the caller's arguments", async () => {
    const store = {
      remove: (test, done) => done(null, [1, 2, 3].filter(test)),
      save: async (id, role) => role,
    };
    addHook(store, 'before', 'remove', { style: 'callback' }, noop);
    addHook(store, 'before', 'save', noop);
    const copies = { remove: promisify(store.remove), save: callbackify(store.save) };
    const roles = [];
    addHook(copies, 'before', 'remove', noop);
    addHook(copies, 'before', 'save', { style: 'callback' }, (id, role) => roles.push(role));
    await new Promise((resolve) => copies.save(7, 'admin', resolve));
    assert.deepEqual([await copies.remove((id) => id > 1), roles], [[2, 3], ['admin']]);
  });

  for (const [name, add] of styledHookSets(hooks, 'callback')) {
    test(`a Fastify guard keeps its secret (hooks: ${name})`, async () => {
      const guard = new Guard();
      add(guard, 'check');
      const expected = ['401 Who are you?', '200 secret', '500 Unknown user', 1];
      assert.deepEqual(await answersBehind(guard), expected);
    });

    test(`node:fs works with util.promisify (hooks: ${name})`, async (t) => {
      const file = import.meta.filename;
      const text = fs.readFileSync(file, 'utf8');
      const descriptor = fs.openSync(file);
      t.after(() => fs.closeSync(descriptor));
      add(fs, ['readFile', 'read']);
      t.after(() => restore(fs, ['readFile', 'read']));

      const readFile = promisify(fs.readFile);
      assert.equal(await readFile(file, 'utf8'), text);
      assert.deepEqual(await readFile(file), Buffer.from(text));
      await assert.rejects(readFile(`${file}.missing`), { code: 'ENOENT' });
      await assert.rejects(readFile(file, 'no encoding'), { code: 'ERR_INVALID_ARG_VALUE' });
      // It has two values, and tells promisify their names.
      const read = await promisify(fs.read)(descriptor, Buffer.alloc(2), 0, 2, 0);
      assert.deepEqual(read, { bytesRead: 2, buffer: Buffer.from('//') });
    });
  }

  test('without the style a Fastify guard gives its secret away, which is warned of', async (t) => {
    const warn = t.mock.method(console, 'warn', noop);
    const guard = new (class Unstyled extends Guard {})();
    addHook(guard, 'before', 'check', noop);
    assert.match(warn.mock.calls[0].arguments[0], /Unstyled#check .* style: 'callback'/);
    const app = createFastify().get(
      '/',
      { preHandler: guard.check.bind(guard) },
      async () => 'secret',
    );
    assert.equal((await app.inject('/')).body, 'secret');
    await app.close();
  });

  test("a hook's failure is that of the Fastify guard", async () => {
    const guard = new Guard();
    addHook(guard, 'before', 'check', { style: 'callback' }, async () => assert.fail('Closed'));
    assert.deepEqual(await answersBehind(guard), [...Array(3).fill('500 Closed'), 0]);
  });
});
