import { assert } from 'chai';
import { eachCase, patch } from '../support/kit.js';

const noop = () => {};
const value = { style: 'value' };
const descriptorOf = (Model) => Object.getOwnPropertyDescriptor(Model.prototype, 'save');

/** A new set with one before hook on `save`. */
function plug(hooks, target, ...hook) {
  const set = hooks.createHookSet();
  set.addHook(target, 'before', 'save', ...hook);
  return set;
}

export default {
  async 'the method is the original once two sets have left, in either order'({
    hooks,
    model,
    note,
    saves,
  }) {
    for (const [first, last] of eachCase(['ab', 'ba'])) {
      const Model = model();
      const original = descriptorOf(Model);
      const sets = { a: plug(hooks, Model, note('a')), b: plug(hooks, Model, note('b')) };
      sets[first].clear();
      await saves(new Model(), last, 'save');
      sets[last].clear();
      assert.deepEqual(descriptorOf(Model), original);
    }
  },

  async 'a set can be cleared twice, and used again'({ hooks, model, note, saves }) {
    const doc = new (model())();
    const { addHook, clear } = hooks.createHookSet();
    for (const name of eachCase(['first', 'second'])) {
      addHook(doc, 'after', /^save/, note(name));
      await saves(doc, 'save', name);
      clear();
      clear();
      assert.isEmpty(Reflect.ownKeys(doc));
    }
  },

  'a hook that is refused leaves nothing to clear'({ hooks, model }) {
    const Model = model().before('save', noop);
    const set = hooks.createHookSet();
    assert.throws(() => set.addHook(Model, 'before', 'save'), TypeError, 'the hook is missing');
    set.clear();
    assert.hasAllKeys(Model.prototype.save.$$hooks.before, ['1']);
  },

  async 'a hook that is gone in another way leaves its method wrapped until the set is cleared'({
    hooks,
    model,
    PromiseType,
  }) {
    for (const end of eachCase([
      ({ remove }) => remove(),
      ({ controller }) => controller.abort(),
      ({ Model }) => Model.unhook('save', noop),
      ({ Model }) => new Model().save(),
    ])) {
      const [Model, set, controller] = [model(), hooks.createHookSet(), new AbortController()];
      const original = descriptorOf(Model);
      const options = { once: true, signal: controller.signal };
      await end({ Model, controller, remove: set.addHook(Model, 'before', 'save', options, noop) });
      assert.instanceOf(new Model().save(), PromiseType);
      set.clear();
      assert.deepEqual(descriptorOf(Model), original);
    }
  },

  'a set whose hook is gone does not keep another from restoring'({ hooks, model }) {
    const Model = model();
    const [idle, busy] = [hooks.createHookSet(), plug(hooks, Model, noop)];
    idle.addHook(Model, 'before', 'save', noop)();
    busy.clear();
    assert.equal(new Model().save(), 'saved');
    Model.before('save', noop);
    idle.clear();
    assert.hasAllKeys(Model.prototype.save.$$hooks.before, ['1']);
  },

  'a wrapper that others have touched stays, and returns what it did without the set'({
    hooks,
    model,
    PromiseType,
  }) {
    for (const isSetFirst of eachCase([true, false])) {
      const [Sync, Async] = [model(), model()];
      const set = hooks.createHookSet();
      const steps = [
        () => {
          set.addHook(Sync, 'before', 'save', noop);
          set.addHook(Async, 'before', 'save', { ...value, params: ['id'] }, noop);
        },
        () => {
          hooks.addHook(Sync, 'before', 'save', { sync: true }, noop)();
          hooks.addHook(Async, 'before', 'save', noop)();
        },
      ];
      for (const step of isSetFirst ? steps : steps.reverse()) step();
      set.clear();
      assert.equal(new Sync().save(), 'saved');
      assert.instanceOf(new Async().save(), PromiseType);
      assert.deepEqual(Async.prototype.save.$$hooks.$$argList, ['validate', 'version']);
    }
  },

  'a set whose hook was replaced leaves no mark once the last hook is cleared'({ hooks, model }) {
    const options = { name: 'plugin', replace: true };
    for (const prepare of eachCase([
      (Model) => patch(Model.prototype, 'save'),
      (Model) => hooks.addHook(Model, 'before', 'save', { sync: true }, noop)(),
    ])) {
      const Model = model();
      plug(hooks, Model, options, noop);
      prepare(Model);
      plug(hooks, Model, options, noop).clear();
      assert.equal(new Model().save(), 'saved');
    }
  },

  "the style 'promise' stays only for hooks that came after it"({ hooks, model, PromiseType }) {
    for (const isBelow of eachCase([true, false])) {
      const [older, newer] = [new (model())(), new (model())()];
      const hook = (doc) => (isBelow ? doc : doc.constructor).before('save', { sync: true }, noop);
      hook(older);
      const sets = [older, newer].map((doc) =>
        plug(hooks, doc.constructor, { style: 'promise' }, noop),
      );
      hook(newer);
      for (const set of sets) set.clear();
      assert.equal(older.save(), 'saved');
      assert.instanceOf(newer.save(), PromiseType);
    }
  },

  'a wrapper that is hooked again has forgotten the params that it once inherited'({
    hooks,
    model,
  }) {
    const doc = new (model())();
    const set = plug(hooks, doc.constructor, { params: ['id'] }, noop);
    set.addHook(doc, 'before', 'save', noop);
    const unpatch = patch(doc, 'save');
    set.clear();
    unpatch();
    assert.deepEqual(doc.before('save', noop).save.$$hooks.$$argList, ['validate', 'version']);
  },

  'what a set declared before a restore is not handed down when it is cleared'({
    hooks,
    model,
    PromiseType,
  }) {
    const Model = model();
    const set = plug(hooks, Model, value, noop);
    hooks.restore(Model, 'save');
    const doc = new Model().before('save', noop);
    set.clear();
    assert.instanceOf(doc.save(), PromiseType);
  },

  'what was put on the method meanwhile stays on it'({ hooks }) {
    const doc = { save: Object.assign(() => {}, { calls: 0 }) };
    const set = plug(hooks, doc, noop);
    Object.assign(doc.save, { calls: 1, roles: ['admin'] });
    set.clear();
    assert.deepEqual({ ...doc.save }, { calls: 1, roles: ['admin'] });
  },

  "other people's hooks keep the set's style and params, on its owner and below"({
    hooks,
    model,
    record,
    logged,
  }) {
    for (const isBelow of eachCase([true, false])) {
      for (const isSetFirst of eachCase([true, false])) {
        const Model = model();
        const doc = new Model();
        let set;
        const steps = [
          () => (set = plug(hooks, Model, { ...value, params: ['id'] }, noop)),
          () => (isBelow ? doc : Model).before('save', { argMap: true }, record),
        ];
        for (const step of isSetFirst ? steps : steps.reverse()) step();
        set.clear();
        assert.equal(doc.save(7), 'saved');
        logged([{ id: 7 }, {}], 'save');
      }
    }
  },

  "the params that others declared come back when a set's go"({ hooks, model }) {
    const Model = model().before('save', { params: ['theirs'] }, noop);
    plug(hooks, Model, { params: ['ours'] }, noop).clear();
    assert.deepEqual(Model.prototype.save.$$hooks.$$argList, ['theirs']);
  },

  'the latest params of the sets that remain apply, whichever set leaves'({ hooks, model }) {
    const Model = model();
    const sets = ['a', 'b', 'a', 'a'].map((name) => {
      const set = hooks.createHookSet();
      set.addHook(Model, 'before', 'save', { params: [name] }, noop);
      return set;
    });
    const seen = [2, 3, 1].map((index) => {
      sets[index].clear();
      return Model.prototype.save.$$hooks.$$argList[0];
    });
    assert.deepEqual(seen, ['a', 'b', 'a']);
  },

  'the same holds among a hundred sets that take turns'({ hooks, model }) {
    const Model = model();
    const names = Array.from({ length: 100 }, (_, index) => (index % 2 ? 'a' : 'b'));
    const sets = names.map((name) => {
      const set = hooks.createHookSet();
      set.addHook(Model, 'before', 'save', { params: [name] }, noop);
      return set;
    });
    while (sets.length) {
      assert.deepEqual(Model.prototype.save.$$hooks.$$argList, [names.pop()]);
      sets.pop().clear();
    }
  },

  "a set's params outlive its hook, however many other sets come and go"({ hooks, model }) {
    for (const overlap of eachCase([1, 20])) {
      const Model = model();
      hooks.createHookSet().addHook(Model, 'before', 'save', { params: ['id'] }, noop)();
      hooks.addHook(Model, 'before', 'save', noop);
      const sets = [];
      for (let index = 0; index < 200; index++) {
        sets.push(hooks.createHookSet());
        sets.at(-1).addHook(Model, 'before', 'save', { params: [index % 2 ? 'a' : 'b'] }, noop);
        if (sets.length > overlap) sets.shift().clear();
      }
      for (const set of sets) set.clear();
      assert.deepEqual(Model.prototype.save.$$hooks.$$argList, ['id'], `${overlap} at a time`);
    }
  },

  "a set that is cleared by an abort listener does not wait for another set's aborted hook"({
    hooks,
    model,
  }) {
    const [Model, controller] = [model(), new AbortController()];
    const [set, other] = [hooks.createHookSet(), hooks.createHookSet()];
    const { save } = Model.prototype;
    controller.signal.addEventListener('abort', set.clear);
    for (const each of [set, other]) {
      each.addHook(Model, 'before', 'save', { signal: controller.signal }, noop);
    }
    controller.abort();
    assert.equal(Model.prototype.save, save);
  },

  'a wrapper that cannot be taken out returns and throws as the method does'({ hooks, model }) {
    const [result, error] = [Promise.resolve(), new Error('boom')];
    const fail = () => assert.fail();
    for (const pin of eachCase([
      (Model) => void patch(Model.prototype, 'save'),
      (Model) => void Object.freeze(Model.prototype),
      (Model) => ({ save: Model.prototype.save }),
    ])) {
      for (const options of eachCase([{}, { style: 'callback' }, { style: 'asyncIterator' }])) {
        const Model = model(function (action) {
          return action(this);
        });
        const set = plug(hooks, Model, options, fail);
        const doc = pin(Model) ?? new Model();
        set.clear();
        const { signal } = new AbortController();
        const raise = () => {
          throw error;
        };
        assert.isTrue(doc.save((self) => self === doc));
        assert.equal(
          hooks.callWith(doc, 'save', { signal }, () => result),
          result,
        );
        assert.throws(() => doc.save(raise), error);
      }
    }
  },

  "such a wrapper still runs its parent's hooks, in the parent's style"({
    hooks,
    model,
    note,
    logged,
    PromiseType,
  }) {
    const Model = model();
    const doc = new Model();
    const sets = [plug(hooks, Model, value, noop), plug(hooks, doc, noop)];
    Object.freeze(doc);
    for (const set of sets) set.clear();
    Model.before('save', note('parent'));
    assert.instanceOf(doc.save(), PromiseType);
    logged('parent', 'save');
  },

  async 'once its patch is gone, it can be hooked, cleared and restored as if it were new'({
    hooks,
    model,
    note,
    saves,
  }) {
    for (const end of eachCase([
      (set) => set.clear(),
      (set, Model) => hooks.restore(Model, 'save'),
    ])) {
      const Model = model();
      const original = descriptorOf(Model);
      const set = plug(hooks, Model, value, noop);
      const unpatch = patch(Model.prototype, 'save');
      set.clear();
      hooks.restore(Model, 'save');
      unpatch();
      set.addHook(Model, 'before', 'save', async () => note('again')());
      await saves(new Model(), 'again', 'save');
      end(set, Model);
      assert.deepEqual(descriptorOf(Model), original);
    }
  },

  "restore still sees other people's hooks under a patch"({ hooks, model }) {
    const Model = model().before('save', noop);
    patch(Model.prototype, 'save');
    const { save } = Model.prototype;
    plug(hooks, Model, noop).clear();
    assert.equal(Model.prototype.save, save);
    assert.throws(() => hooks.restore(Model, 'save'), 'something else has replaced the wrapper');
  },

  'nor does it see any once they have been restored'({ hooks, model }) {
    const doc = new (model())().before('save', noop);
    const unpatch = patch(doc, 'save');
    hooks.restore(doc.before('save', noop), 'save');
    unpatch();
    hooks.restore(doc, 'save');
    plug(hooks, doc, noop).clear();
    assert.doesNotThrow(() => hooks.restore(doc, 'save'));
  },

  async "a wrapper that only hides a set's hook goes with that set, and not before"({
    hooks,
    model,
    note,
    saves,
  }) {
    const Model = model();
    const doc = new Model();
    const set = plug(hooks, Model, note('audit'));
    doc.unhook('save', 'audit');
    plug(hooks, doc, noop).clear();
    await saves(doc, 'save');
    set.clear();
    assert.isEmpty(Reflect.ownKeys(doc));
  },

  async "a wrapper that hides other people's hook stays"({ hooks, model, note, saves }) {
    const doc = new (model().before('save', note('audit')))();
    const set = plug(hooks, doc, noop);
    doc.unhook('save', 'audit');
    set.clear();
    await saves(doc, 'save');
  },

  'a core that was assigned stays, and the call is as plain as that'({ hooks, model }) {
    const Model = model();
    const set = plug(hooks, Model, noop);
    Model.prototype.save.core = () => 'swapped';
    set.clear();
    assert.equal(new Model().save(), 'swapped');
  },

  async 'a module that is loaded again replaces the hook of its old set'({
    hooks,
    model,
    note,
    saves,
  }) {
    const Model = model();
    const options = { name: 'plugin', replace: true };
    const [old, current] = ['old', 'new'].map((name) => plug(hooks, Model, options, note(name)));
    old.clear();
    await saves(new Model(), 'new', 'save');
    current.clear();
    assert.equal(new Model().save(), 'saved');
  },

  'clear leaves alone what has taken the place of its wrapper, and never throws'({ hooks }) {
    const { proxy, revoke } = Proxy.revocable({ save() {} }, {});
    const [overwritten, deleted, restored] = [{ save() {} }, { save() {} }, { save() {} }];
    const set = hooks.createHookSet();
    for (const doc of [proxy, overwritten, deleted, restored]) {
      set.addHook(doc, 'before', 'save', noop);
    }
    revoke();
    overwritten.save = noop;
    delete deleted.save;
    hooks.restore(restored, 'save');
    hooks.addHook(restored, 'before', 'save', noop);
    set.clear();
    assert.deepEqual([overwritten, deleted], [{ save: noop }, {}]);
    assert.hasAllKeys(restored.save.$$hooks.before, ['1']);
  },

  async 'a running call keeps the hooks of a set that is cleared'({
    hooks,
    model,
    held,
    note,
    logged,
  }) {
    const [Model, slow] = [model(), held('slow')];
    const set = plug(hooks, Model, slow);
    set.addHook(Model, 'after', 'save', note('after'));
    const call = new Model().save();
    set.clear();
    await slow.finish();
    assert.equal(await call, 'saved');
    logged('slow', 'save', 'after');
  },
};
