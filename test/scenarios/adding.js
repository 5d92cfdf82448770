// Tests adding hooks: which method is wrapped, on which owner, and with which property attributes.
import { assert } from 'chai';
import { eachCase } from '../support/kit.js';
import { expectWarning } from '../support/warnings.js';

const { getOwnPropertyDescriptor: descriptorOf } = Object;

export default {
  async 'a method is wrapped once, at its first hook'({ model, note, saves, PromiseType }) {
    const Model = model();
    const original = Model.prototype.save;
    assert.equal(new Model().save(), 'saved');
    assert.equal(Model.before('save', note('a')), Model);
    const wrapper = Model.prototype.save;
    Model.after('save', note('b'));
    assert.notEqual(wrapper, original);
    assert.equal(Model.prototype.save, wrapper);
    await saves(new Model(), 'save', 'a', 'save', 'b');
    assert.instanceOf(new Model().save(), PromiseType);
  },

  async 'prototypes, instances, plain objects and symbol keys can be hooked'({
    hooks,
    model,
    note,
    logged,
    saves,
  }) {
    const Model = model();
    Model.prototype.before('save', note('prototype'));
    await saves(
      new Model().before('save', { onProto: true }, note('own')),
      'prototype',
      'own',
      'save',
    );
    const key = Symbol('flush');
    const bare = Object.assign(Object.create(null), { [key]: note('method') });
    await hooks.init(bare).after(key, note('hook'))[key]();
    logged('method', 'hook');
  },

  async 'a class field can be hooked on its instance'({ hooks, note, saves }) {
    class Model {
      save = note('save');
    }
    await saves(hooks.init(new Model()).before('save', note('hook')), 'hook', 'save');
  },

  async 'one hook can be added to several methods, and removed from all'({ hooks, note, logged }) {
    const target = { a: note('a'), b: note('b') };
    const remove = hooks.addHook(target, 'before', ['a', 'b', 'a'], note('hook'));
    assert.deepEqual(Reflect.ownKeys(target), ['a', 'b']);
    await Promise.all([target.a(), target.b()]);
    remove();
    await Promise.all([target.a(), target.b()]);
    logged('hook', 'a', 'hook', 'b', 'a', 'b');
  },

  async 'a static method wins unless onProto is set'({ model, note, log, logged, saves }) {
    const Model = model();
    Model.save = note('static');
    class User extends Model {}
    Model.before('save', function () {
      log.push(this.name);
    });
    User.before('save', note('user'));
    Model.before('save', { onProto: true }, note('proto'));
    await Model.save();
    await User.save();
    logged('Model', 'static', 'User', 'user', 'static');
    await saves(new User(), 'proto', 'save');
  },

  async 'what every function has is not a static method'({ hooks, note, logged }) {
    expectWarning('Model#toString must return at once');
    expectWarning('Model#valueOf must return at once');
    for (const name of eachCase([
      'apply',
      'bind',
      'call',
      'toString',
      'name',
      'length',
      'valueOf',
    ])) {
      class Model {}
      Model.prototype[name] = note('method');
      hooks.addHook(Model, 'before', name, note('hook'));
      await new Model()[name]();
      logged('hook', 'method');
    }
    class Service {
      static call() {}
    }
    hooks.addHook(Service, 'before', 'call', note('own static'));
    await Service.call();
    logged('own static');
  },

  async 'a function that inherits from a class prototype is hooked as an instance'({
    model,
    note,
    saves,
  }) {
    const Model = model();
    const callable = Object.setPrototypeOf(() => {}, Model.prototype);
    await saves(callable.before('save', note('own')), 'own', 'save');
    await saves(new Model(), 'save');
  },

  async 'the fn option overrides the argument, and any other object is a hash'({
    model,
    note,
    saves,
  }) {
    const Model = model()
      .before('save', { fn: note('option') }, note('argument'))
      .before('save', { fn: [note('a'), note('b')], thread: 'default' })
      .before('save', { thread: note('hash'), [Symbol('s')]: note('symbol') })
      .before('save', undefined, note('c'))
      .before('save', null, note('d'))
      .before('save', note('e'), undefined)
      .before('save', { order: undefined, timeout: undefined, fn: undefined }, note('f'));
    await saves(new Model(), 'option', 'a', 'b', 'hash', 'symbol', 'c', 'd', 'e', 'f', 'save');
  },

  async 'options and groups are copied, and never changed'({ model, note, saves }) {
    const group = [note('a')];
    const params = ['x'];
    const options = Object.freeze({ fn: group, params, name: undefined });
    const Model = model().before('save', options);
    group.push(note('late'));
    params.push('late');
    await saves(new Model(), 'a', 'save');
    assert.deepEqual(Model.prototype.save.$$hooks.$$argList, ['x']);
  },

  'init attaches the mixin functions without enumerating them or taking a used name'({ hooks }) {
    const onError = () => {};
    const target = Object.assign(Object.create({ onError }), { before: 1, after: 2 });
    expectWarning('Object#before is data');
    assert.equal(hooks.init(target), target);
    assert.deepEqual(Object.keys(target), []);
    assert.equal(target.onError, onError);
    for (const name of eachCase(['before', 'after', 'around', 'unhook'])) {
      assert.deepEqual(descriptorOf(target, name), {
        value: hooks[name],
        writable: true,
        enumerable: false,
        configurable: true,
      });
    }
  },

  'the wrapper keeps the name, length, own properties and flags of the method'({ hooks, note }) {
    const tag = Symbol('tag');
    const original = Object.assign(function run(a, b, c = 1) {}, { retries: 3, [tag]: true });
    for (const [writable, enumerable, configurable] of eachCase([
      [true, true, true],
      [false, false, true],
      [true, false, false],
    ])) {
      const target = Object.defineProperty({}, 'run', {
        value: original,
        writable,
        enumerable,
        configurable,
      });
      hooks.addHook(target, 'before', 'run', note('hook'));
      const { value, ...flags } = descriptorOf(target, 'run');
      assert.deepEqual(flags, { writable, enumerable, configurable });
      assert.deepEqual(
        [value.name, value.length, value[tag], Object.keys(value)],
        [original.name, 2, true, ['retries']],
      );
    }
  },

  'a wrapper that shadows an inherited method is not enumerable, and can be deleted'({
    hooks,
    note,
  }) {
    const child = Object.create(Object.seal({ run() {} }));
    hooks.addHook(child, 'before', 'run', note('hook'));
    assert.include(descriptorOf(child, 'run'), {
      enumerable: false,
      configurable: true,
      writable: true,
    });
  },

  async 'hookify gives a wrapper without hooks, which two owners can share'({
    hooks,
    note,
    logged,
    saves,
    PromiseType,
  }) {
    const core = note('save', (n) => n + 1);
    const save = hooks.hookify(core);
    assert.equal(save.core, core);
    assert.deepEqual(save.$$hooks.before, {});
    const call = save(1);
    assert.instanceOf(call, PromiseType);
    assert.equal(await call, 2);
    logged('save');
    const [first, second] = [{ save }, { save }];
    hooks.addHook(first, 'before', 'save', note('hook'));
    await saves(first, 'hook', 'save');
    await saves(second, 'save');
  },

  async 'core bypasses the hooks, and assigning it keeps them'({ model, note, logged, saves }) {
    const Model = model().before('save', note('class'));
    const doc = new Model().before('save', note('own'));
    assert.equal(doc.save.core.call(doc), 'saved');
    logged('save');
    Model.prototype.save.core = note('new');
    await saves(doc, 'class', 'own', 'new');
    doc.save.core = note('mine');
    await saves(doc, 'class', 'own', 'mine');
    await saves(new Model(), 'class', 'new');
  },

  async 'any string is a safe name'({ model, log, record, logged }) {
    for (const name of eachCase(['__proto__', 'constructor', 'toString', '', '1'])) {
      const Model = model((...args) => record(...args));
      Model.before('save', { thread: 'other' }, () => {});
      Model.before('save', { thread: name, name, argMap: true, params: [name] }, (args, data) => {
        log.push(args[name], Object.getPrototypeOf(args) === Object.prototype, { ...data });
        args[name] = 'new';
      });
      Model.after('save', { [name]: () => log.push('hash') });
      await new Model().save('old', 'extra');
      logged('old', true, {}, 'save', ['new', 'extra'], 'hash');
      assert.deepEqual(Object.keys(Model.prototype.save.$$hooks.after[3].fn), [name]);
    }
  },

  async 'a method or hook with its own call and apply is still called'({ hooks, note, saves }) {
    const odd = (name) => Object.assign(note(name), { call: null, apply: null, toString: null });
    const doc = hooks
      .init({ save: odd('save') })
      .before('save', odd('a'))
      .after('save', odd('b'));
    await saves(doc, 'a', 'save', 'b');
  },
};
