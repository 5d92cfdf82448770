import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { runInThisContext } from 'node:vm';
import Bluebird from 'bluebird';
import * as main from 'bluebird-hooks';
import { explain } from 'bluebird-hooks/debug';
import * as decorators from 'bluebird-hooks/decorators';
import * as native from 'bluebird-hooks/native';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';
import { createKit, reasonOf } from '../support/kit.js';

const source = readFileSync(new URL('../support/decorated-classes.ts', import.meta.url), 'utf8');

const compilers = {
  tsc: (experimentalDecorators) =>
    ts.transpileModule(source, {
      compilerOptions: { target: 'es2022', module: 'commonjs', experimentalDecorators },
    }).outputText,
  esbuild: (experimentalDecorators) =>
    transformSync(source, {
      loader: 'ts',
      target: 'es2022',
      format: 'cjs',
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    }).code,
};

function load(code) {
  const module = { exports: {} };
  runInThisContext(`(module, exports, require) => { ${code} }`)(
    module,
    module.exports,
    () => decorators,
  );
  return module.exports;
}

describe.each([
  ['tsc', 'standard'],
  ['tsc', 'experimental'],
  ['esbuild', 'standard'],
  ['esbuild', 'experimental'],
])('compiled by %s as %s decorators', (compiler, style) => {
  const { defineClasses, mistakes } = load(compilers[compiler](style === 'experimental'));
  const { log, logged, note, saves } = createKit();
  const ALL = ['first', 'audited', 'save', 'after 1', 'after 2'];

  test('stacked decorators run top to bottom, and the call gives a native promise', async () => {
    const { Model } = defineClasses(log);
    const call = new Model().save(false);
    expect(call).toBeInstanceOf(Promise);
    expect(await call).toBe('outer(inner(saved))');
    logged(...ALL);
    expect(await reasonOf(new Model().save(true))).toBe('invalid');
    logged('first', 'audited', 'save', 'onError invalid');
  });

  test('static and sync methods, and overrides, can be decorated', async () => {
    const { Model, User } = defineClasses(log);
    await Model.create();
    expect(new Model().size()).toBe(1);
    await saves(new User(), 'audited', 'create', 'count', 'user', ...ALL);
    expect(Model.create.$$hooks.$$context).toBe(Model);
    expect(explain(Model.create)).toMatch(/^Model\.create/);
  });

  test('a decorator with replace takes the place of one above it', async () => {
    await saves(new (defineClasses(log).Account)(), 'first', 'new', 'last');
  });

  test('any decorator of a method declares its style', async () => {
    const source = new (defineClasses(log).Source)();
    expect([...source.ids()]).toEqual([1]);
    logged('before', 'after');
    expect(await promisify(source.read)('text')).toBe('text!');
    logged('before');
    for await (const row of source.rows()) log.push(row);
    logged('before', 1, 'unlock');
  });

  test('they take outer, context and stage, and callWith works on them', async () => {
    const order = new (defineClasses(log).Order)();
    expect(await native.callWith(order, 'place', { skip: 'mail', state: { by: 'ada' } })).toBe(
      'placed by ada',
    );
    logged('begin place', 'early', 'check');
  });

  test('they make the hooks that the mixin makes', () => {
    const { Model, User } = defineClasses(log);
    expect(explain(Model.prototype.save)).toContain(
      style === 'standard' ? 'first (decorator)' : 'first (Model)',
    );
    expect(Model.prototype.save.$$hooks.$$argList).toEqual(['validate']);
    new User();
    const { before, $$context } = Model.prototype.save.$$hooks;
    expect(Object.values(before).map(({ name, order }) => `${order} ${name}`)).toEqual([
      '1 first',
      '4 audited',
      '7 flip',
    ]);
    expect($$context).toBe(Model.prototype);
    expect(before[1].owner).toBe(Model.prototype);
    expect(User.prototype.save.$$hooks.$$context).toBe(User.prototype);
    expect([Model.prototype.save.name, Model.prototype.save.length]).toEqual(['save', 1]);
  });

  test('mixin hooks join them on the class, a subclass and an instance', async () => {
    const { Model } = defineClasses(log);
    const wrapper = Model.prototype.save;
    class Post extends Model {}
    main.addHook(Post, 'before', 'save', note('post'));
    native.addHook(Model, 'before', 'save', { order: 1 }, note('replaced'));
    expect(Model.prototype.save).toBe(wrapper);
    const doc = native.init(new Post()).before('save', note('own')).unhook('save', 'audited');
    const call = doc.save();
    expect(call).toBeInstanceOf(Bluebird);
    await call;
    logged('replaced', 'post', 'own', 'save', 'after 1', 'after 2');
  });

  test('a copy of a decorated method takes no hooks back to its class', async () => {
    const { Model } = defineClasses(log);
    const copy = native.init({ save: Model.prototype.save }).before('save', note('copy'));
    await saves(copy, 'first', 'audited', 'copy', ...ALL.slice(2));
    await saves(new Model(), ...ALL);
  });

  test('restore takes them off, and notices a replaced wrapper', async () => {
    const { Model } = defineClasses(log);
    native.restore(Model, 'save');
    expect(await new Model().save(true)).toBe('saved');
    logged('save');
    expect(Model.prototype.save).not.toHaveProperty('$$hooks');
    expect(Object.getOwnPropertyDescriptor(Model.prototype, 'save')).toMatchObject({
      writable: true,
      enumerable: false,
      configurable: true,
    });
    Model.prototype.size = () => {};
    expect(() => native.restore(Model, 'size')).toThrow('replaced');
  });

  test.each([
    ['field', /^Cannot hook (Model#)?save: only a method can be decorated, not .*field/],
    [
      'getter',
      /^Cannot hook (Model#)?save: only a method can be decorated, not .*(getter|accessor)/,
    ],
    ['class', /^Cannot hook _?Model\d?: only a method can be decorated, not .*class/],
    ['option', /^Cannot hook (Model#)?save: the option "timeout" must be/],
    ['uncalled', /^Cannot apply @before: it needs a hook, as in @before\(fn\)/],
    ['styles', "it has the style 'promise', and cannot also have 'value'"],
    ['waiting', 'the hook "slow" is an async function'],
  ])('a mistake is a TypeError that names its cause: %s', (name, message) => {
    expect(mistakes[name]).toThrow(TypeError);
    expect(mistakes[name]).toThrow(message);
  });
});

test('a method that was compiled for an old target finds its class, and no copy', () => {
  const decorate = (method) =>
    decorators.before(() => {})(method, { kind: 'method', name: 'save', addInitializer() {} });
  function Old() {}
  function Other() {}
  Old.prototype.save = decorate(function () {});
  Other.prototype.save = decorate(() => {});
  for (const copy of [
    { ...Old.prototype },
    Object.assign(Object.create(null), Old.prototype),
    Other,
  ]) {
    native.restore(copy, 'save');
  }
  native.restore(Old, 'save');
  expect(Old.prototype.save).not.toHaveProperty('$$hooks');
  expect(Other.prototype.save).toHaveProperty('$$hooks');
  expect(Object.keys(Old.prototype)).toEqual(['save']);
});

test('an instance shows a standard decorator the highest holder of its wrapper, if there is one', () => {
  let initialize;
  const context = { kind: 'method', name: 'save', addInitializer: (given) => (initialize = given) };
  const save = decorators.before(() => {})(() => {}, context);
  initialize.call({});
  expect(save.$$hooks.$$context).toBeUndefined();
  const declaring = { save };
  initialize.call({ __proto__: declaring, save });
  initialize.call({ save });
  expect(save.$$hooks.$$context).toBe(declaring);
});

test('a standard decorator finds its class under a spy, so that unhook reaches its hook', async () => {
  const { note, saves } = createKit();
  let initialize;
  const context = { kind: 'method', name: 'save', addInitializer: (given) => (initialize = given) };
  const prototype = { save: decorators.before(note('hook'))(note('save'), context) };
  vi.spyOn(prototype, 'save');
  initialize.call(Object.create(prototype));
  await saves(native.init(prototype).unhook('save', 'hook'), 'save');
});

test('a wrapper from elsewhere that stands in for the method is a parent, not part of the stack', async () => {
  const { note, saves } = createKit();
  const source = native.init({ save: note('save') }).before('save', note('source'));
  const decorate = (key) =>
    decorators.before(note('decorator'))({}, key, { value: source.save }).value;
  await saves({ save: decorate('save') }, 'source', 'decorator', 'save');
  const context = { kind: 'method', name: 'save', addInitializer() {} };
  const shared = native.hookify(note('save'));
  await saves({ save: decorators.before(note('decorator'))(shared, context) }, 'decorator', 'save');
  await saves({ save: shared }, 'save');
  await saves(source, 'source', 'save');
});
