// Tests the limits that the manual states for other packages, and the workaround for each.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { promisify } from 'node:util';
import { PGlite } from '@electric-sql/pglite';
import { JSDOM } from 'jsdom';
import createKnex from 'knex';
import { isObservableProp, observable } from 'mobx';
import { serveDatabase } from './database.js';
import { noop, onEachEntry, outputOf, sync } from './support.js';

const callback = { style: 'callback' };
const value = { style: 'value' };

function fail() {
  throw new Error('refused');
}

onEachEntry(({ addHook }) => {
  test("an override's after hook fails outside the parent's transaction, and a step's inside", async (t) => {
    const db = new PGlite();
    t.after(() => db.close());
    await db.exec('create table saved (name text)');
    class Model {
      async save() {
        await this.write();
      }
      async write() {
        await this.tx.query('insert into saved values ($1)', [this.constructor.name]);
      }
    }
    addHook(Model, 'around', 'save', { outer: true, context: true }, (next, { self }) =>
      db.transaction((tx) => {
        self.tx = tx;
        return next();
      }),
    );
    class OverridesSave extends Model {
      save() {
        return super.save();
      }
    }
    class OverridesStep extends Model {
      write() {
        return super.write();
      }
    }

    const warn = t.mock.method(console, 'warn', () => {});
    for (const Subclass of [OverridesSave, OverridesStep]) {
      addHook(Subclass, 'after', 'save', fail);
      await assert.rejects(new Subclass().save(), /refused/);
    }
    assert.deepEqual((await db.query('select name from saved')).rows, [{ name: 'OverridesSave' }]);
    const warnedOf = warn.mock.calls.map((call) => call.arguments[0].split(' ')[1]);
    assert.deepEqual(warnedOf, ['OverridesSave#save']);
  });

  test('a callback that an override forwards before an undefined is not told of a failure', async () => {
    class Files {
      read(path, options, done) {
        fs.readFile(path, options, done);
      }
    }
    class Padding extends Files {
      read(path, options, done) {
        return super.read(path, options, done);
      }
    }
    class Spreading extends Files {
      read(...args) {
        return super.read(...args);
      }
    }
    addHook(Files, 'before', 'read', callback, fail);
    const told = [];

    await assert.rejects(
      new Padding().read(import.meta.filename, (error) => told.push(error)),
      /refused/,
    );
    const error = await new Promise((done) => new Spreading().read(import.meta.filename, done));
    assert.deepEqual([told, error.message], [[], 'refused']);
  });

  test("the true of fs.exists passes for an error, but not in the style 'value'", async () => {
    async function errorsUnder(options) {
      const [files, errors] = [{ exists: fs.exists }, []];
      addHook(files, 'onError', 'exists', options, (error) => errors.push(error));
      assert.equal(await new Promise((done) => files.exists(import.meta.filename, done)), true);
      return errors;
    }
    assert.deepEqual([await errorsUnder(callback), await errorsUnder(value)], [[true], []]);
  });

  test('promisify.custom goes past the hooks, but not those of the promisified function', async () => {
    const [files, log] = [{ exists: fs.exists }, []];
    addHook(files, 'before', 'exists', value, () => log.push('method'));
    const promised = { exists: promisify(files.exists) };
    addHook(promised, 'before', 'exists', () => log.push('promisified'));
    assert.deepEqual([await promised.exists(import.meta.filename), log], [true, ['promisified']]);
  });

  test('a promisified execFile keeps its child only under sync hooks', async () => {
    async function hasChildUnder(options) {
      const shell = { run: promisify(execFile) };
      addHook(shell, 'after', 'run', options, noop);
      const running = shell.run(process.execPath, ['--version']);
      await running;
      return running.child?.exitCode === 0;
    }
    assert.deepEqual([await hasChildUnder({}), await hasChildUnder(sync)], [false, true]);
  });

  test('a Knex query passes its after hook when it is awaited, but not when it is streamed', async (t) => {
    const database = await serveDatabase('create table t (id integer); insert into t values (7)');
    const knex = createKnex({
      client: 'pg',
      connection: database.address,
      pool: { min: 0, max: 1 },
    });
    t.after(() => knex.destroy().then(database.stop));
    const [repo, seen] = [{ all: () => knex('t') }, []];
    addHook(repo, 'after', 'all', sync, (rows) => seen.push(rows));

    assert.deepEqual([await repo.all().stream().toArray(), seen], [[{ id: 7 }], []]);
    await repo.all();
    assert.deepEqual(seen, [[{ id: 7 }]]);
  });

  test('a click misses a hook on onclick, but not one on the function that was assigned', () => {
    const button = new JSDOM().window.document.createElement('button');
    const [handlers, log] = [{ click: () => log.push('clicked') }, []];
    addHook(handlers, 'before', 'click', value, () => log.push('assigned'));
    button.onclick = handlers.click;
    addHook(button, 'before', 'onclick', value, () => log.push('accessor'));
    button.click();
    assert.deepEqual(log, ['assigned', 'clicked']);
  });

  test('a hooked key of a MobX observable is observable no more, unless it was hooked first', async () => {
    const later = observable({ add() {} });
    assert.equal(isObservableProp(later, 'add'), true);
    addHook(later, 'before', 'add', noop);

    const [plain, log] = [{ add() {} }, []];
    addHook(plain, 'before', 'add', () => log.push('hook'));
    const first = observable(plain);
    await first.add();
    assert.deepEqual(
      [isObservableProp(later, 'add'), isObservableProp(first, 'add'), log],
      [false, true, ['hook']],
    );
  });

  describe("a sync after hook gives another object, and 'value' the very one", () => {
    /** What a program sees with no hook, with a sync one, and in the style `'value'`. */
    const seenBy = (createOwner, key, program) =>
      [undefined, sync, value].map((options) => {
        const owner = createOwner();
        if (options) addHook(owner, 'after', key, options, noop);
        return program(owner);
      });

    test("the where of Knex's query", () => {
      const createQuery = () => createKnex({ client: 'pg' })('posts');
      const isSame = (query) => query.where('id', 1) === query;
      assert.deepEqual(seenBy(createQuery, 'where', isSame), [true, false, true]);
    });

    test('a promise with a catch of its own', () => {
      const get = () => Object.assign(Promise.resolve(), { catch: () => 'own' });
      const isCalled = (api) => api.get().catch(noop) === 'own';
      assert.deepEqual(
        seenBy(() => ({ get }), 'get', isCalled),
        [true, false, true],
      );
    });

    test('a thenable that answers at once', () => {
      const get = () => ({ then: (resolve) => resolve() });
      function hasAnswered(api) {
        let answered = false;
        api.get().then(() => (answered = true));
        return answered;
      }
      assert.deepEqual(
        seenBy(() => ({ get }), 'get', hasAnswered),
        [true, false, true],
      );
    });
  });
});

test('a named import of a built-in gets and loses a hook at syncBuiltinESMExports', async () => {
  const output = await outputOf(`
    import { syncBuiltinESMExports } from 'node:module';
    import os, { platform } from 'node:os';
    import { addHook, restore } from 'bluebird-hooks';

    let runs = 0;
    addHook(os, 'before', 'platform', { style: 'value' }, () => runs++);
    platform();
    console.log(runs);
    syncBuiltinESMExports();
    platform();
    console.log(runs);
    restore(os, 'platform');
    console.log(platform === os.platform);
    syncBuiltinESMExports();
    console.log(platform === os.platform);`);
  assert.equal(output, '0\n1\nfalse\ntrue\n');
});

for (const [Class, method] of [
  ['Array', 'push'],
  ['Map', 'get'],
]) {
  test(`${Class}#${method} can be hooked on an instance or a subclass, but not on its prototype`, async () => {
    const output = await outputOf(`
      import { addHook } from 'bluebird-hooks';

      class Subclass extends ${Class} {}
      const instance = new ${Class}();
      function attempt(target, receiver) {
        const { ${method}: original } = ${Class}.prototype;
        let runs = 0;
        try {
          addHook(target, 'before', '${method}', { style: 'value' }, () => runs++);
          receiver.${method}(1);
          return runs;
        } catch (error) {
          return error.name;
        } finally {
          ${Class}.prototype.${method} = original;
        }
      }
      console.log(
        attempt(instance, instance),
        attempt(Subclass, new Subclass()),
        attempt(${Class}.prototype, new ${Class}()),
      );`);
    assert.match(output, /^1 1 (Range|Type)Error\n$/);
  });
}
