// Tests hooking a method that comes from a getter or a proxy, and owners that do not keep the
// wrapper.
import { assert } from 'chai';
import { eachCase } from '../support/kit.js';

const sync = { sync: true };
const noop = () => {};
const ACCESSOR = 'it is an accessor, not a method';
const NOT_SHOWN = 'the target does not give back what is put on it';

const define = (owner, value, flags = { configurable: true, writable: true }) =>
  Object.defineProperty(owner, 'save', { value, ...flags }).save;

/** Each makes an owner that gives the method under `save`. */
const OWNERS = {
  'a getter': (method) => ({
    get save() {
      return method;
    },
  }),
  'a lazy getter': (method) => ({
    get save() {
      return define(this, method);
    },
  }),
  "a class's getter, on an instance": (method) =>
    new (class {
      #method = method;
      get save() {
        return this.#method;
      }
    })(),
  "a class's lazy getter, on an instance": (method) =>
    new (class {
      get save() {
        return define(this, method);
      }
    })(),
  'a static getter': (method) =>
    class {
      static get save() {
        return method;
      }
    },
  'a proxy that supplies what its target lacks': (method) =>
    new Proxy({}, { get: (target, key) => target[key] ?? (key === 'save' ? method : undefined) }),
  'a proxy of a function': (method) =>
    new Proxy(() => {}, {
      get: (target, key) => target[key] ?? (key === 'save' ? method : undefined),
    }),
};

const withField = (field) => ({
  field,
  get save() {
    return this.field;
  },
  set save(value) {
    this.field = value;
  },
});

export default {
  'a named method may come from a getter or a proxy, and restore puts back what was there'({
    hooks,
    note,
    logged,
  }) {
    for (const [name, create] of eachCase(Object.entries(OWNERS))) {
      const method = note('save', () => 'saved');
      const owner = create(method);
      const before = Object.getOwnPropertyDescriptors(owner);
      hooks.addHook(owner, 'before', 'save', sync, note('first'));
      hooks.addHook(owner, 'after', 'save', sync, note('second'));
      assert.equal(owner.save(), 'saved', name);
      logged('first', 'save', 'second');
      hooks.restore(owner, 'save');
      assert.deepEqual(Object.getOwnPropertyDescriptors(owner), before, name);
      assert.equal(owner.save, method, name);
    }
  },

  "a wrapper in a getter's place is as enumerable, and as open to assignment"({ hooks }) {
    const get = () => noop;
    for (const enumerable of eachCase([true, false])) {
      for (const set of eachCase([noop, undefined])) {
        const flags = { enumerable, configurable: true };
        const owner = Object.defineProperty({}, 'save', { get, set, ...flags });
        hooks.addHook(owner, 'before', 'save', noop);
        assert.include(Object.getOwnPropertyDescriptor(owner, 'save'), flags);
        assert.equal(Reflect.set(owner, 'save', noop), !!set);
      }
    }
  },

  'an assignment reaches the setter, and takes the place of the hooked method'({
    hooks,
    note,
    logged,
  }) {
    class Button {
      #handler = note('old');
      get handler() {
        return this.#handler;
      }
      set handler(handler) {
        this.#handler = handler;
      }
      click() {
        this.#handler();
      }
    }
    const [button, set] = [new Button(), hooks.createHookSet()];
    set.addHook(button, 'before', 'handler', sync, note('hook'));
    button.handler = note('new');
    button.click();
    set.clear();
    button.handler();
    logged('new', 'new');
  },

  'so it does on an owner that is sealed, and a getter whose set has left is read again'({
    hooks,
  }) {
    const [assigned, cleared, set] = [withField(noop), withField(noop), hooks.createHookSet()];
    for (const owner of [assigned, cleared]) {
      set.addHook(owner, 'before', 'save', noop);
      Object.seal(owner);
    }
    assigned.save = () => 'assigned';
    assert.equal(assigned.save(), 'assigned');
    set.clear();
    cleared.field = () => 'changed';
    assert.equal(cleared.save(), 'changed');
  },

  'a patch that has come and gone through the setter leaves no wrapper in its field'({ hooks }) {
    for (const end of eachCase([
      (set) => set.clear(),
      (set, owner) => hooks.restore(owner, 'save'),
    ])) {
      const [owner, set] = [withField(noop), hooks.createHookSet()];
      const before = Object.getOwnPropertyDescriptors(owner);
      set.addHook(owner, 'before', 'save', noop);
      const { save } = owner;
      owner.save = () => save();
      owner.save = save;
      end(set, owner);
      assert.deepEqual(Object.getOwnPropertyDescriptors(owner), before);
    }
  },

  "a subclass's hook on a static getter does not cut it off from its parent's"({
    hooks,
    note,
    logged,
  }) {
    const Model = OWNERS['a static getter'](note('save'));
    class User extends Model {}
    const set = hooks.createHookSet();
    hooks.addHook(User, 'before', 'save', sync, note('own'));
    for (const name of eachCase(['first', 'second'])) {
      set.addHook(Model, 'before', 'save', sync, note(name));
      User.save();
      logged('own', name, 'save');
      set.clear();
    }
    hooks.restore(User, 'save');
    assert.isFalse(Object.hasOwn(User, 'save'));
  },

  'an heir gets what the getter gives it, which is hooked if it is the same function'({
    hooks,
    note,
    logged,
  }) {
    const shared = note('shared');
    class Model {
      static get find() {
        return note(this.name);
      }
      static set find(value) {
        note(`set ${this.name}`)();
      }
      static get count() {
        return shared;
      }
    }
    class User extends Model {}
    hooks.addHook(Model, 'before', ['find', 'count'], sync, note('hook'));
    User.find = noop;
    for (const Class of [Model, User]) for (const key of ['find', 'count']) Class[key]();
    logged('set User', 'hook', 'Model', 'hook', 'shared', 'User', 'hook', 'shared');
  },

  'a method that a proxy has made at the first read stays the same'({ hooks }) {
    const owner = new Proxy({}, { get: (target, key) => (target[key] ??= () => {}) });
    const { core } = (hooks.addHook(owner, 'before', 'save', noop), owner.save);
    hooks.restore(owner, 'save');
    assert.equal(owner.save, core);
  },

  "a getter that gives another owner's wrapper leaves that owner alone"({ hooks, note, logged }) {
    const inner = hooks.init({ save: note('save') }).before('save', sync, note('inner'));
    const outer = OWNERS['a getter'](inner.save);
    hooks.addHook(outer, 'before', 'save', sync, note('outer'));
    outer.save();
    inner.save();
    logged('inner', 'outer', 'save', 'inner', 'save');
  },

  "a prototype's getter is refused, and never run"({ hooks, note, logged }) {
    class Model {}
    Object.defineProperty(Model.prototype, 'save', { get: note('get', () => noop) });
    class User extends Model {}
    function Old() {}
    Old.prototype = Object.create(Model.prototype);
    for (const target of eachCase([Model, Model.prototype, User, User.prototype, Old])) {
      assert.throws(() => hooks.addHook(target, 'before', 'save', noop), TypeError, ACCESSOR);
    }
    logged();
  },

  'a getter that throws, or gives no function, is refused'({ hooks, failing }) {
    for (const get of eachCase([failing('get'), () => 1, undefined])) {
      const owner = Object.defineProperty({}, 'save', { get, set: noop, configurable: true });
      assert.throws(() => hooks.addHook(owner, 'before', 'save', noop), TypeError, ACCESSOR);
    }
  },

  'a getter that cannot be replaced is refused, and its setter is not run'({
    hooks,
    note,
    logged,
  }) {
    const fixed = Object.defineProperty({}, 'save', { get: () => noop, set: note('set') });
    const fixing = Object.create({
      get save() {
        return define(this, noop, {});
      },
    });
    for (const owner of eachCase([fixed, fixing])) {
      assert.throws(() => hooks.addHook(owner, 'before', 'save', noop), TypeError, 'read-only');
    }
    logged();
  },

  'a lazy getter that leaves a writable property for good is restored to that'({ hooks }) {
    const owner = Object.create({
      get save() {
        return define(this, noop, { writable: true });
      },
    });
    hooks.addHook(owner, 'before', 'save', noop);
    hooks.restore(owner, 'save');
    assert.equal(owner.save, noop);
  },

  "a prototype's method wins over a static getter, which is not run"({
    hooks,
    model,
    note,
    saves,
  }) {
    const Model = Object.defineProperty(model(), 'save', { get: note('get', () => noop) });
    hooks.addHook(Model, 'before', 'save', note('hook'));
    return saves(new Model(), 'hook', 'save');
  },

  'a pattern runs no getter'({ hooks, note, logged }) {
    const owner = Object.defineProperty({ load() {} }, 'save', { get: note('get', () => noop) });
    hooks.addHook(owner, 'before', /./, noop);
    logged();
  },

  'an owner that does not give the wrapper is refused, and all is put back'({ hooks, failing }) {
    const [save, load] = [() => {}, () => {}];
    const forSave = (trap, action) => ({
      [trap]: (target, key, ...rest) =>
        key === 'save' ? action() : Reflect[trap](target, key, ...rest),
    });
    for (const [target, traps] of eachCase([
      [{ load, save }, forSave('get', () => save)],
      [{ load }, forSave('get', () => () => {})],
      [{ load, save }, forSave('defineProperty', () => true)],
      [{ load, save }, forSave('defineProperty', () => false)],
      [{ load, save }, forSave('defineProperty', failing('define'))],
    ])) {
      const before = Object.getOwnPropertyDescriptors(target);
      const owner = new Proxy(target, traps);
      assert.throws(
        () => hooks.addHook(owner, 'before', ['load', 'save'], noop),
        TypeError,
        `Cannot hook Object#save: ${NOT_SHOWN}`,
      );
      assert.deepEqual(Object.getOwnPropertyDescriptors(target), before);
      hooks.restore(owner, ['load', 'save']);
    }
  },

  'a proxy that binds the methods which it holds is hooked'({ hooks, note, saves }) {
    const get = (target, key) => target[key].bind(target);
    const owner = new Proxy({ save: note('save') }, { get });
    hooks.addHook(owner, 'before', 'save', note('hook'));
    return saves(owner, 'hook', 'save');
  },

  "the runtime's Storage is refused and holds no item, but a user's is hooked"({ hooks }) {
    class Storage {
      get length() {
        return 0;
      }
      setItem() {}
    }
    hooks.addHook(new Storage(), 'before', 'setItem', noop);
    const storage = globalThis.sessionStorage;
    if (!storage) return;
    assert.throws(() => hooks.addHook(storage, 'before', 'setItem', noop), 'Storage.prototype');
    assert.equal(storage.length, 0);
  },

  "a compiled module's exports are refused with the cure"({ hooks }) {
    const compiled = Object.defineProperty({ __esModule: true }, 'save', { get: () => noop });
    assert.throws(
      () => hooks.addHook(compiled, 'before', 'save', noop),
      TypeError,
      /the exports of an ES module are read-only\. Hook a class .* hookify/,
    );
  },

  'restore without a method names the cure'({ hooks, model }) {
    const Model = model().before('save', noop);
    assert.throws(
      () => hooks.restore(Model),
      TypeError,
      'Cannot restore Model: name the method, or pass a pattern such as /./.',
    );
    hooks.restore(Model, /./);
    assert.equal(new Model().save(), 'saved');
  },
};
