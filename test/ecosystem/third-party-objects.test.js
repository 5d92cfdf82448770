// Tests hooking the objects of other packages: which methods can be hooked, which are refused or
// cause a warning, and that removing the hooks restores the objects.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as namespace from 'node:path';
import { after, test } from 'node:test';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import autobind from 'autobind-decorator';
import { wrap } from 'comlink';
import { immerable, produce } from 'immer';
import { JSDOM } from 'jsdom';
import Keyv from 'keyv';
import { observable, toJS } from 'mobx';
import { Mongoose } from 'mongoose';
import pg from 'pg';
import { of } from 'rxjs';
import { minify_sync as minify } from 'terser';
import { serveDatabase } from './database.js';
import { load, noop, onEachEntry, sync } from './support.js';

const database = await serveDatabase('create table notes (id integer)');
const pool = new pg.Pool({ connectionString: database.address, max: 1 });
after(async () => {
  await pool.end();
  await database.stop();
});

// In a process of its own, since to import `fs` runs all its getters.
for (const entry of ['bluebird-hooks', 'bluebird-hooks/native']) {
  test(`${entry} hooks fs.opendirSync while it is still a lazy getter`, () => {
    const script = `
      const [fs, { addHook, restore }] = [require('node:fs'), require('${entry}')];
      const getter = () => Object.getOwnPropertyDescriptor(fs, 'opendirSync').get;
      const lazy = getter();
      addHook(fs, 'before', 'opendirSync', { sync: true }, (path) => console.log('opening', path));
      fs.opendirSync('.').closeSync();
      restore(fs, 'opendirSync');
      console.log(typeof lazy, getter() === lazy);
      fs.opendirSync('..').closeSync();`;
    const output = execFileSync(process.execPath, ['-e', script], { cwd: import.meta.dirname });
    assert.equal(`${output}`, 'opening .\nfunction true\n');
  });
}

onEachEntry(({ addHook, createHookSet, init, restore }) => {
  test('two plugins leave Mongoose, pg and Keyv as they were, in either order', async () => {
    const mongoose = new Mongoose();
    const Product = mongoose.model('Product', new mongoose.Schema({ name: String }));
    const places = [
      [Product, 'find'],
      [Product.prototype, 'isModified'],
      [pg.Pool.prototype, 'query'],
      [Keyv.prototype, 'get'],
    ];
    const descriptors = () => places.map((place) => Object.getOwnPropertyDescriptor(...place));
    const use = async () => [
      Product.find().where('name', 'pen').getFilter(),
      new Product().isModified('name'),
      (await pool.query('select 1 as one')).rows,
      await new Keyv().get('missing'),
    ];
    const [before, expected] = [descriptors(), await use()];

    for (const order of ['ab', 'ba']) {
      const log = new Set();
      const sets = { a: createHookSet(), b: createHookSet() };
      for (const [name, set] of Object.entries(sets)) {
        for (const [owner, key] of places) {
          set.addHook(owner, 'before', key, sync, () => void log.add(`${name} ${key}`));
        }
      }
      sets[order[0]].clear();
      assert.deepEqual(await use(), expected);
      assert.deepEqual(log, new Set(places.map(([, key]) => `${order[1]} ${key}`)));
      sets[order[1]].clear();
      assert.deepEqual([descriptors(), await use()], [before, expected]);
    }
  });

  test("an instance's method under autobind-decorator is hooked, and stays bound", () => {
    class Button {
      click(times) {
        return [this, times];
      }
    }
    (autobind.default ?? autobind)(Button);
    assert.throws(() => addHook(Button, 'before', 'click', noop), /it is an accessor/);
    for (const isRead of [false, true]) {
      const [button, other, log] = [new Button(), new Button(), []];
      const bound = isRead && button.click;
      addHook(button, 'before', 'click', sync, (times) => log.push(times));
      const { click } = button;
      assert.ok(click(2)[0] === button && other.click(3)[0] === other);
      restore(button, 'click');
      assert.ok(button.click(4)[0] === button && (!isRead || button.click === bound));
      assert.deepEqual(log, [2]);
    }
  });

  test("jsdom's localStorage is refused with its cure, and holds no item", () => {
    const { localStorage, Storage } = new JSDOM('', { url: 'http://localhost' }).window;
    const refusal = { name: 'TypeError', message: /a Storage .* Use Storage\.prototype\.$/ };
    for (const method of ['setItem', /Item$/]) {
      assert.throws(() => addHook(localStorage, 'before', method, sync, noop), refusal);
    }
    assert.throws(() => init(localStorage), refusal);
    assert.equal(localStorage.length, 0);

    const keys = [];
    addHook(Storage.prototype, 'before', 'setItem', sync, (key) => keys.push(key));
    localStorage.setItem('theme', 'dark');
    assert.deepEqual([keys, { ...localStorage }], [['theme'], { theme: 'dark' }]);
  });

  test("a method of MobX's observable object still works once its set has left", () => {
    const [set, log] = [createHookSet(), []];
    const store = observable({
      count: 0,
      add() {
        this.count++;
      },
    });
    set.addHook(store, 'before', 'add', sync, () => log.push(store.count));
    store.add();
    set.clear();
    store.add();
    assert.deepEqual([log, toJS(store).count], [[0], 2]);

    const other = observable({ add() {} });
    set.addHook(other, 'before', 'add', noop);
    other.add = () => 'assigned';
    assert.equal(other.add(), 'assigned');
  });

  test("Comlink's proxy is refused, and sends nothing", (t) => {
    const { port1, port2 } = new MessageChannel();
    t.after(() => port1.close());
    assert.throws(() => addHook(wrap(port1), 'before', 'greet', noop), /does not give back/);
    assert.equal(receiveMessageOnPort(port2), undefined);
  });

  test("a hook that is refused leaves Immer's draft unchanged", () => {
    const base = {
      tags: new (class {
        [immerable] = true;
        add() {}
      })(),
    };
    const next = produce(base, (draft) => {
      assert.throws(() => addHook(draft.tags, 'before', 'add', noop), TypeError);
    });
    assert.equal(next, base);
  });

  test("an ES module's namespace is refused with its cure", () => {
    assert.throws(() => addHook(namespace, 'before', 'join', noop), {
      name: 'TypeError',
      message: /#join: the exports of an ES module are read-only\. .* hookify/,
    });
  });

  test("a method that returns RxJS's Observable is warned of once", async (t) => {
    const warn = t.mock.method(console, 'warn', noop);
    const route = new (class {
      list = () => of(1);
    })();
    addHook(route, 'around', 'list', (next) => next());
    await Promise.all([route.list(), route.list()]);
    assert.equal(warn.mock.callCount(), 1);
    assert.match(warn.mock.calls[0].arguments[0], /#list returns an Observable, .* 'value'/);
  });

  test('a minified hook can still put its map into a Mongoose document', async () => {
    const mongoose = new Mongoose();
    const Entry = mongoose.model('Entry', new mongoose.Schema({ args: {} }));
    const { code } = minify(`
      exports.shop = { order(item, qty) { return [item, qty]; } };
      exports.audit = (record) => (args) => record(args);`);
    const { shop, audit } = load(code);
    const entries = [];
    const record = (args) => entries.push(Object.values(new Entry({ args }).toObject().args));
    addHook(shop, 'before', 'order', { argMap: true }, audit(record));
    assert.deepEqual(entries, [await shop.order('pen', 9)]);
  });

  test('a guard that Terser has minified lets nothing pass', async () => {
    const { code } = minify(`
      exports.shop = { order(item, qty) { return [item, qty]; } };
      exports.guard = (args) => { if (args.qty > 10) throw new Error('too many'); };`);
    const { shop, guard } = load(code);
    addHook(shop, 'before', 'order', { argMap: true }, guard);
    await assert.rejects(shop.order('pen', 99), /"qty" is not a parameter .* params option/);
  });
});
