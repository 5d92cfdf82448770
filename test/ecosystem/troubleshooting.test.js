// Tests the symptoms in the manual that involve other packages' classes, copies and promises, and
// the solution for each.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import Backbone from 'backbone';
import CoreObject from 'core-object';
import _ from 'lodash';
import { Mixin } from 'ts-mixer';
import Proto from 'uberproto';
import { createKit } from '../support/kit.js';
import { noop, onEachEntry, outputOf } from './support.js';

onEachEntry((hooks) => {
  const { addHook, before, init } = hooks;

  function createMixins() {
    const { log, note } = createKit(hooks);
    class Model {
      async save() {}
    }
    class Overriding extends Model {
      async save() {
        log.push('override');
        await super.save();
      }
    }
    class Inheriting extends Model {}
    return { log, note, Model, Overriding, Inheriting };
  }

  test("under ts-mixer, a hook on an inherited method discards another mixin's override", async () => {
    const { log, note, Overriding, Inheriting } = createMixins();
    await new (Mixin(Overriding, Inheriting))().save();
    assert.deepEqual(log.splice(0), ['override']);

    addHook(Inheriting, 'before', 'save', note('hook'));
    await new (Mixin(Overriding, Inheriting))().save();
    assert.deepEqual(log.splice(0), ['hook']);
    await new (Mixin(Inheriting, Overriding))().save();
    assert.deepEqual(log, ['override']);
  });

  test('under ts-mixer, a hook on the combined class keeps the override', async () => {
    const { log, note, Overriding, Inheriting } = createMixins();
    class User extends Mixin(Overriding, Inheriting) {}
    addHook(User, 'before', 'save', note('hook'));
    await new User().save();
    assert.deepEqual(log, ['hook', 'override']);
  });

  for (const [name, Root, create] of [
    ['core-object', CoreObject, (Class) => new Class()],
    ['uberproto', Proto, (Class) => Class.create()],
  ]) {
    test(`${name} provides _super only if the class is hooked after extend`, async () => {
      const Base = Root.extend({ save: () => 'saved' });
      const createMethods = () => ({
        save() {
          return `${this._super()} twice`;
        },
      });

      const hookedFirst = createMethods();
      addHook(hookedFirst, 'before', 'save', noop);
      const broken = create(Base.extend(hookedFirst));
      await assert.rejects(async () => broken.save(), /this._super is not a function/);

      const Finished = Base.extend(createMethods());
      const unhooked = create(Finished).save();
      addHook(Finished, 'before', 'save', noop);
      assert.equal(await create(Finished).save(), unhooked);
    });
  }

  test("a deep clone of an instance has its class's hooks, but not its own", async () => {
    const { log, note, Model } = createMixins();
    const original = new Model();
    addHook(Model, 'before', 'save', note('class'));
    addHook(original, 'before', 'save', note('instance'));
    await _.cloneDeep(original).save();
    assert.deepEqual(log, ['class']);
    assert.equal({ ...original }.save, undefined);
  });

  test("a copy of an object literal runs the original's hooks, but not the reverse", async () => {
    for (const copyOf of [_.cloneDeep, (object) => ({ ...object })]) {
      const { log, note } = createKit(hooks);
      const original = { async save() {} };
      addHook(original, 'before', 'save', note('early'));
      const copy = copyOf(original);
      addHook(original, 'before', 'save', note('late'));
      addHook(copy, 'before', 'save', note('copy'));
      await copy.save();
      assert.deepEqual(log.splice(0), ['early', 'late', 'copy']);
      await original.save();
      assert.deepEqual(log, ['early', 'late']);
    }
  });

  test("Backbone's extend copies an assigned mixin function, but not one from init", () => {
    assert.equal(init(Backbone.Model.extend()).extend().before, undefined);
    assert.equal(Object.assign(Backbone.Model.extend(), { before }).extend().before, before);
  });
});

test('Express warns about a handler from the main entry only, and serves both', async () => {
  const serveWith = (entry) =>
    outputOf(`
      import { once } from 'node:events';
      import { addHook } from '${entry}';
      import express from 'express';

      process.on('deprecation', (warning) => console.log(warning.message));
      const controller = { show: async (request, response) => void response.send('served') };
      addHook(controller, 'before', 'show', () => {});
      const server = express().get('/', controller.show).listen(0, '127.0.0.1');
      await once(server, 'listening');
      console.log(await (await fetch('http://127.0.0.1:' + server.address().port)).text());
      server.close().closeAllConnections();`);
  assert.match(await serveWith('bluebird-hooks'), /^handlers that are Promise-like .*\nserved\n$/);
  assert.equal(await serveWith('bluebird-hooks/native'), 'served\n');
});

test('a forgotten await fails the process on the main entry only with the listener', async () => {
  const forget = (entry, setUp = '') =>
    outputOf(`${setUp}
      import { addHook } from '${entry}';
      const user = { save: () => Promise.reject(new Error('invalid')) };
      addHook(user, 'before', 'save', () => {});
      user.save();`);
  await assert.doesNotReject(forget('bluebird-hooks'));
  await assert.rejects(forget('bluebird-hooks/native'), { code: 1 });
  const listener = "process.on('unhandledRejection', (error) => { throw error; });";
  await assert.rejects(forget('bluebird-hooks', listener), { code: 1 });
});

test('a set keeps hooked instances alive until the event loop advances', async () => {
  const output = await outputOf(`
    import { queryObjects } from 'node:v8';
    import { createHookSet } from 'bluebird-hooks/native';

    class User {
      async save() {}
    }
    const set = createHookSet();
    async function saveOne() {
      const user = new User();
      set.addHook(user, 'before', 'save', () => {});
      await user.save();
    }
    for (let count = 0; count < 100; count++) await saveOne();
    console.log(queryObjects(User));
    await new Promise(setImmediate);
    console.log(queryObjects(User));
    set.clear();`);
  const [during, afterPause] = output.split('\n').map(Number);
  assert.equal(during, 100);
  assert.ok(afterPause < 5, output);
});
