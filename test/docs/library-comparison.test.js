// Checks the README's claims about other hook libraries by running those libraries.
import { setImmediate as turn } from 'node:timers/promises';
import * as feathers from '@feathersjs/hooks';
import { createHooks } from 'hookable';
import Kareem from 'kareem';
import { beforeEach, describe, expect, test } from 'vitest';
import { read } from '../support/samples.js';

let log;
beforeEach(() => {
  log = [];
});

const slow = (name) => async () => {
  log.push(`${name} starts`);
  await turn();
  log.push(`${name} ends`);
};
const IN_TURN = ['a starts', 'a ends', 'b starts', 'b ends'];

describe('kareem', () => {
  test('runs hooks in turn, around a function that it is handed', async () => {
    const hooks = new Kareem().pre('save', slow('a')).pre('save', slow('b'));
    expect(await hooks.createWrapper('save', () => 7)()).toBe(7);
    expect(log).toEqual(IN_TURN);
  });

  test('can keep a function synchronous', () => {
    const hooks = new Kareem().pre('save', () => log.push('hook'));
    expect([hooks.createWrapperSync('save', () => 7)(), log]).toEqual([7, ['hook']]);
  });

  test("a clone misses its parent's later hooks", () => {
    const parent = new Kareem().pre('save', () => log.push('early'));
    const child = parent.clone();
    parent.pre('save', () => log.push('late'));
    child.execPreSync('save', null, []);
    expect(log).toEqual(['early']);
  });

  test('types a hook as any function', () => {
    const declarations = read('node_modules/kareem/index.d.ts');
    expect(declarations).toContain('pre(name: string | RegExp, fn: Function)');
  });
});

describe('@feathersjs/hooks', () => {
  const middleware = (hook) => (context, next) => Promise.resolve(hook()).then(next);

  test('wraps a method in place, in middleware that runs in turn and makes it asynchronous', async () => {
    const doc = feathers.hooks({ save: () => 7 }, { save: [slow('a'), slow('b')].map(middleware) });
    await expect(doc.save()).resolves.toBe(7);
    expect(log).toEqual(IN_TURN);
  });

  test("a subclass's own hooks on a method miss its parent's later ones", async () => {
    class Parent {
      save() {}
    }
    class Child extends Parent {}
    const add = (Class, name) =>
      feathers.hooks(Class, { save: [middleware(() => log.push(name))] });
    add(Parent, 'early');
    add(Child, 'own');
    add(Parent, 'late');
    await new Child().save();
    expect(log).toEqual(['early', 'own']);
  });

  test('types the arguments as any', () => {
    const declarations = read('node_modules/@feathersjs/hooks/esm/base.d.ts');
    expect(declarations).toContain('arguments: any[]');
  });
});

describe('hookable', () => {
  test("runs all of a name's hooks in turn, or all together", async () => {
    const hooks = createHooks();
    ['a', 'b'].forEach((name) => hooks.hook('save', slow(name)));
    await hooks.callHook('save');
    await hooks.callHookParallel('save');
    expect(log).toEqual([...IN_TURN, 'a starts', 'b starts', 'a ends', 'b ends']);
  });

  test('makes no promise for plain hooks', () => {
    const hooks = createHooks();
    hooks.hook('save', () => log.push('hook'));
    expect([hooks.callHook('save'), log]).toEqual([undefined, ['hook']]);
  });
});
