import { assert } from 'chai';
import { eachCase } from '../support/kit.js';

const MIXINS = ['before', 'after', 'around', 'onError', 'unhook'];

export default {
  async 'withHooks lets a class, a subclass and an instance add hooks'({
    hooks,
    note,
    log,
    saves,
    PromiseType,
  }) {
    class Model extends hooks.withHooks() {
      save() {
        log.push('save');
      }
    }
    class User extends Model {}
    const doc = new User();
    Model.before('save', note('model'));
    User.before('save', note('user'));
    doc.after('save', note('instance'));
    await saves(doc, 'model', 'user', 'save', 'instance');
    await saves(new Model(), 'model', 'save');
    assert.instanceOf(doc.save(), PromiseType);
  },

  'each call of withHooks returns a new class, with nothing enumerable'({ hooks }) {
    const Base = hooks.withHooks();
    assert.notEqual(Base, hooks.withHooks());
    assert.equal(Object.getPrototypeOf(Base.prototype), Object.prototype);
    for (const target of eachCase([Base, new Base()])) {
      for (const name of eachCase(MIXINS)) assert.equal(target[name], hooks[name]);
      for (const key in target) assert.fail(`${key} is enumerable`);
    }
    assert.deepEqual(Object.assign(new Base(), { id: 1 }), { id: 1 });
  },

  async 'withHooks extends its base, and does not change it'({ hooks, note, logged }) {
    class Store {
      static open = note('open');
      #name;
      constructor(name) {
        this.#name = name;
      }
      read() {
        return this.#name;
      }
    }
    const describe = () => [Store, Store.prototype].map(Object.getOwnPropertyDescriptors);
    const original = describe();
    const Hooked = hooks.withHooks(Object.freeze(Store));
    Hooked.before('read', note('hook'));
    Hooked.open();
    assert.equal(await new Hooked('hooked').read(), 'hooked');
    assert.equal(new Store('plain').read(), 'plain');
    logged('open', 'hook');
    assert.instanceOf(new Hooked(), Store);
    assert.equal(Hooked.name, 'Store');
    assert.deepEqual(describe()[1], original[1]);
    assert.deepEqual(Object.keys(describe()[0]), Object.keys(original[0]));
  },

  'withHooks extends built-in classes and constructor functions'({ hooks }) {
    function Legacy(size) {
      this.size = size;
    }
    assert.equal(new (hooks.withHooks(Legacy))(2).size, 2);
    assert.equal(new (hooks.withHooks(Set))([1, 2]).size, 2);
  },

  "withHooks keeps the base's own around, onError and unhook, as init does"({ hooks }) {
    class Socket {
      onError() {}
      before() {}
    }
    const Hooked = hooks.withHooks(Socket);
    assert.equal(Hooked.prototype.onError, Socket.prototype.onError);
    assert.equal(Hooked.prototype.before, hooks.before);
    assert.equal(Hooked.onError, hooks.onError);
  },

  'the base of withHooks must be a class'({ hooks }) {
    for (const Base of eachCase([null, 1, 'Model', {}, () => {}, async function () {}, Math.max])) {
      assert.throws(
        () => hooks.withHooks(Base),
        TypeError,
        'Cannot call withHooks: the base must be a class.',
      );
    }
  },
};
