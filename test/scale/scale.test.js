// Tests very large numbers of hooks, instances and calls, which must not overflow the stack.
import Bluebird from 'bluebird';
import { describe, expect, test } from 'vitest';
import { entries } from '../support/entries.js';
import { patch } from '../support/kit.js';
import { Query, Reply } from '../support/thenables.js';

const MANY = 100_000;

describe.each(entries)('%s', (_, hooks) => {
  test.each([
    ['plain hooks', 'before', {}, () => {}],
    ['async hooks', 'after', {}, async () => {}],
    ['sync hooks', 'before', { sync: true }, () => {}],
    ['async once hooks', 'before', { once: true }, async () => {}],
    ['around hooks', 'around', {}, (next) => next()],
    ['outer hooks', 'around', { outer: true }, (next) => next()],
  ])('100,000 %s do not overflow the stack', async (_, kind, options, body) => {
    const doc = hooks.init({ save: () => 'saved' });
    let count = 0;
    const hook = (first) => (count++, body(first));
    for (let index = 0; index < MANY; index++) doc[kind]('save', options, hook);
    expect(await doc.save()).toBe('saved');
    expect(count).toBe(MANY);
  });

  test('100,000 named hooks can each be replaced, and keep their places', async () => {
    const doc = hooks.init({ save() {} });
    const log = [];
    const add = (index, hook) => doc.before('save', { name: `${index}`, replace: true }, hook);
    for (let index = 0; index < MANY; index++) add(index, () => log.push('old'));
    for (let index = MANY - 1; index >= 0; index--) add(index, () => log.push(index));
    await doc.save();
    expect(log).toEqual([...Array(MANY).keys()]);
  });

  test('a module can be reloaded 10,000 times, under a patch or with a new method', async () => {
    const [patched, overwritten] = [hooks.init({ save() {} }), hooks.init({})];
    const log = [];
    const add = (doc, index) =>
      doc.before('save', { name: 'plugin', replace: true }, () => log.push(index));
    patch(add(patched, 'first'), 'save');
    for (let index = 0; index < 10_000; index++) {
      add(patched, index);
      add(Object.assign(overwritten, { save() {} }), index);
    }
    await Promise.all([patched.save(), overwritten.save()]);
    expect(log).toEqual([9_999, 9_999]);
  });

  test('a set restores 100,000 instances, and a method outlasts 100,000 sets', () => {
    const model = hooks.init({ save() {} }).before('save', () => {});
    const all = hooks.createHookSet();
    const docs = Array.from({ length: MANY }, () => Object.create(model));
    for (const doc of docs) {
      const brief = hooks.createHookSet();
      all.addHook(doc, 'before', 'save', () => {});
      brief.addHook(model, 'before', 'save', () => {});
      brief.clear();
    }
    all.clear();
    expect(docs.filter((doc) => Object.hasOwn(doc, 'save'))).toEqual([]);
    expect(Object.keys(model.save.$$hooks.before)).toEqual(['1']);
  });

  test('100,000 threads, or members of a group, all run', async () => {
    const doc = hooks.init({ save() {} });
    let count = 0;
    const hook = async () => count++;
    for (let index = 0; index < MANY; index++) doc.before('save', { thread: `${index}` }, hook);
    await doc.after('save', Array(MANY).fill(hook)).save();
    expect(count).toBe(2 * MANY);
  });

  test("a chain of 100,000 calls of a builder's hooked method runs each hook once, the last first", async () => {
    class Narrowed extends Query {}
    const sizes = [];
    hooks.addHook(Narrowed, 'after', 'where', { sync: true, argArray: true }, (_, [size]) =>
      sizes.push(size),
    );
    const log = [];
    let query = new Narrowed(log);
    for (let index = 0; index < MANY; index++) query = query.where(index);
    expect([query.size, log]).toEqual([MANY, []]);
    await query;
    expect([log.length, sizes]).toEqual([1, [...Array(MANY).keys()].reverse()]);
  });

  test.each([
    ['a builder', () => new Query([])],
    ['a subclass of Promise', () => new Reply(Promise.resolve())],
    ['a Bluebird promise', () => Bluebird.resolve()],
  ])('%s can pass through 10,000 hooked calls', async (_, create) => {
    let count = 0;
    const repo = hooks.init({ scope: (given) => given });
    repo.after('scope', { sync: true }, () => void count++);
    let thenable = Object.assign(create(), { member: () => 'reached' });
    for (let index = 0; index < 10_000; index++) thenable = repo.scope(thenable);
    expect(thenable.member()).toBe('reached');
    await thenable;
    expect(count).toBe(10_000);
  });

  test('more sync around hooks than the stack holds throw, as any deep recursion does', () => {
    const doc = hooks.init({ save: () => 0 });
    for (let index = 0; index < MANY; index++) doc.around('save', { sync: true }, (next) => next());
    expect(() => doc.save()).toThrow(RangeError);
  });

  test('hundreds of sync around hooks stay synchronous', () => {
    const doc = hooks.init({ save: () => 0 });
    for (let index = 0; index < 300; index++) {
      doc.around('save', { sync: true }, (next) => next() + 1);
    }
    expect(doc.save()).toBe(300);
  });
});

describe.each(entries)('%s, with a style', (_, hooks) => {
  test('100,000 steps that are asked for at once come in order', async () => {
    const table = hooks.init({ rows: () => Array(MANY).keys() });
    const rows = table.around('rows', { style: 'asyncIterator' }, (next) => next()).rows();
    const steps = Array.from({ length: MANY }, () => rows.next());
    expect(await rows.return('bye')).toEqual({ value: 'bye', done: true });
    expect((await Promise.all(steps)).findIndex(({ value }, index) => value !== index)).toBe(-1);
  });

  test('100,000 replies that come at once keep their order', () => {
    const store = hooks.init({
      each: (done) => Array.from(Array(MANY).keys(), (key) => done(null, key)),
    });
    const keys = [];
    store.after('each', { style: 'callback' }, () => {}).each((error, key) => keys.push(key));
    expect(keys).toHaveLength(MANY);
    expect(keys.findIndex((key, index) => key !== index)).toBe(-1);
  });
});
