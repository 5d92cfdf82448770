import { assert } from 'chai';
import { eachCase, reasonOf } from '../support/kit.js';

export default {
  async 'the remover is disposable where the runtime has a symbol for that'({
    hooks,
    model,
    note,
    saves,
  }) {
    const doc = new (model())();
    const remove = hooks.addHook(doc, 'before', 'save', note('hook'));
    assert.deepEqual(Object.getOwnPropertySymbols(remove), Symbol.dispose ? [Symbol.dispose] : []);
    await saves(doc, 'hook', 'save');
    (Symbol.dispose ? remove[Symbol.dispose] : remove)();
    await saves(doc, 'save');
  },

  async 'a once hook of any kind runs once, also under concurrent calls'({
    model,
    held,
    note,
    failing,
    logged,
  }) {
    const slow = held('slow');
    const once = { once: true };
    const Model = model()
      .before('save', slow)
      .before('save', once, [note('a'), note('b')]);
    Model.around(
      'save',
      once,
      note('around', (next) => next()),
    )
      .after('save', failing('after'))
      .onError('save', once, note('onError'));
    const calls = [reasonOf(new Model().save()), reasonOf(new Model().save())];
    await slow.finish();
    await Promise.all(calls);
    logged('slow', 'slow', 'a', 'b', 'around', 'save', 'save', 'after', 'onError', 'after');
    assert.deepEqual(Object.keys(Model.prototype.save.$$hooks.before), ['1']);
  },

  async 'a concurrent call passes a spent around hook, and runs those inside it'({
    model,
    note,
    logged,
  }) {
    const Model = model().before('save', async () => {});
    Model.around(
      'save',
      { once: true },
      note('once', (next) => next()),
    ).around(
      'save',
      note('inner', (next) => next()),
    );
    await Promise.all([new Model().save(), new Model().save()]);
    logged('once', 'inner', 'save', 'inner', 'save');
  },

  async 'a once hook runs once in all for several methods and owners'({ hooks, note, logged }) {
    const parent = hooks.init({ a() {}, b() {} }).before(['a', 'b'], { once: true }, note('once'));
    await Object.create(parent).before('a', note('child')).a();
    await parent.b();
    await parent.a();
    logged('once', 'child');
  },

  async 'a once hook that a failed call never reached is kept'({ model, note, failing, saves }) {
    const Model = model()
      .before('save', { once: true }, failing('a'))
      .before('save', { once: true }, note('b'));
    await reasonOf(new Model().save());
    await saves(new Model(), 'a', 'b', 'save');
  },

  async 'aborting a signal removes its hooks'({ model, note, saves }) {
    const controller = new AbortController();
    const { signal } = controller;
    const Model = model()
      .before('save', { signal }, note('a'))
      .after('save', { signal }, note('b'));
    await saves(
      new (Model.after('save', { signal }, note('c')).unhook('save', 'c'))(),
      'a',
      'save',
      'b',
    );
    controller.abort();
    await saves(new Model(), 'save');
  },

  async 'a hook is gone once its signal has aborted, whatever earlier listeners do'({
    model,
    note,
    saves,
    logged,
  }) {
    const controller = new AbortController();
    const { signal } = controller;
    const results = [];
    signal.addEventListener('abort', (event) => {
      event.stopImmediatePropagation();
      results.push(own.save());
    });
    const own = new (model().before('save', { signal, sync: true }, note('own')))();
    const heir = new (model().before('save', { signal }, note('inherited')))();
    heir.before('save', note('kept'));
    await saves(own, 'own', 'save');
    await saves(heir, 'inherited', 'kept', 'save');

    controller.abort();
    logged('save');
    assert.deepEqual(results, ['saved']);
    await saves(heir, 'kept', 'save');
  },

  async 'an aborted signal adds and replaces nothing, but the method is wrapped'({
    model,
    note,
    saves,
    PromiseType,
  }) {
    const signal = AbortSignal.abort();
    const Model = model()
      .before('save', note('kept'))
      .before('save', { signal, order: 1 }, note('never'));
    await saves(new Model(), 'kept', 'save');
    assert.instanceOf(
      new (model().before('save', { signal }, note('never')))().save(),
      PromiseType,
    );
    assert.equal(
      new (model().before('save', { signal, sync: true }, note('never')))().save(),
      'saved',
    );
  },

  async 'unhook removes hooks of every kind by function or name, and the method stays wrapped'({
    model,
    note,
    saves,
    PromiseType,
  }) {
    const both = note('both');
    const Model = model()
      .before('save', both)
      .after('save', both)
      .after('save', { name: 'label' }, note('named'));
    assert.equal(Model.unhook('save', both), Model);
    await saves(new (Model.unhook('save', 'named'))(), 'save', 'named');
    await saves(new (Model.unhook('save', 'label'))(), 'save');
    await saves(new (Model.before('save', both))(), 'both', 'save');
    assert.instanceOf(new (Model.unhook('save', 'both'))().save(), PromiseType);
  },

  async 'unhook takes a member out of a group, or the whole group'({ model, note, saves }) {
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => note(name));
    const Model = model().before('save', { first: a, b }).before('save', { name: 'pair' }, [c, d]);
    await saves(new Model().unhook('save', 'first').unhook('save', d), 'b', 'c', 'save');
    await saves(new Model().unhook('save', 'pair'), 'a', 'b', 'save');
    await saves(new Model().unhook('save', [a, b]), 'c', 'd', 'save');
    await saves(new (Model.unhook('save', a))(), 'b', 'c', 'd', 'save');
  },

  async 'unhook hides an inherited hook from its owner down'({ model, note, saves }) {
    const audit = note('audit');
    const Model = model().before('save', audit);
    class User extends Model {}
    await saves(
      new (User.unhook('save', audit))().before('save', note('own')).unhook('save', 'own'),
      'save',
    );
    await saves(new Model(), 'audit', 'save');
    Model.before('save', audit);
    await saves(new User(), 'audit', 'save');
  },

  async 'unhooking an explicit order shows what it hid'({ model, note, saves }) {
    const doc = new (model().before('save', note('parent')))().before(
      'save',
      { order: 1 },
      note('own'),
    );
    await saves(doc.unhook('save', 'own'), 'parent', 'save');
  },

  'unhook without a match changes nothing'({ model, note }) {
    assert.isEmpty(Reflect.ownKeys(new (model().before('save', note('a')))().unhook('save', 'b')));
    assert.equal(new (model().unhook('save', 'a'))().save(), 'saved');
  },

  'restore puts back the original descriptor, or no own property'({ hooks, model, note }) {
    const Model = model();
    const original = Object.getOwnPropertyDescriptor(Model.prototype, 'save');
    const doc = new (Model.before('save', note('a')))().before('save', note('b'));
    Model.prototype.save.core = () => {};
    for (let again = 0; again < 2; again++) {
      hooks.restore(doc, 'save');
      hooks.restore(Model, ['save']);
      assert.isEmpty(Reflect.ownKeys(doc));
      assert.deepEqual(Object.getOwnPropertyDescriptor(Model.prototype, 'save'), original);
    }
  },

  async 'restore leaves hooked children and copies their own hooks'({ hooks, model, note, saves }) {
    const Model = model().before('save', note('parent'));
    const doc = new Model().before('save', note('own'));
    const copy = { save: Model.prototype.save };
    hooks.restore(new Model(), 'save');
    await saves(doc, 'parent', 'own', 'save');
    hooks.restore(Model, 'save');
    await saves(doc, 'own', 'save');
    await saves(copy, 'save');
    Model.before('save', note('again'));
    await saves(doc, 'own', 'again', 'save');
  },

  async 'restore throws if the wrapper was replaced, and changes nothing'({ hooks, note, saves }) {
    const target = hooks
      .init({ save: note('save'), load() {} })
      .before(['save', 'load'], note('hook'));
    target.load = () => {};
    assert.throws(
      () => hooks.restore(target, ['save', 'load']),
      TypeError,
      'Cannot restore Object#load: something else has replaced the wrapper.',
    );
    await saves(target, 'hook', 'save');
  },

  'restore works on a sealed owner, unless it was sealed after it was hooked'({
    hooks,
    model,
    note,
  }) {
    const save = () => {};
    const sealed = Object.seal({ save });
    hooks.addHook(sealed, 'before', 'save', note('a'));
    hooks.restore(sealed, 'save');
    assert.equal(sealed.save, save);
    for (const owner of eachCase([hooks.init({ save }), new (model())()])) {
      Object.seal(owner.before('save', note('a')));
      assert.throws(
        () => hooks.restore(owner, 'save'),
        TypeError,
        /^Cannot restore \w+#save: the target is frozen, sealed/,
      );
    }
  },

  async 'a once hook that another call has run is not undone by this one'({ model, note, logged }) {
    const Model = model(() => Promise.reject('boom')).before('save', async () => {});
    Model.before('save', { once: true, undo: note('undo') }, () => {});
    await Promise.all([reasonOf(new Model().save()), reasonOf(new Model().save())]);
    logged('save', 'save', 'undo');
  },

  async 'a group whose members are all unhooked frees its order, however often each was named'({
    model,
    note,
    saves,
  }) {
    const [a, b] = [note('a'), note('b')];
    const doc = new (model().before('save', note('parent')))().before('save', { order: 1 }, [a, b]);
    await saves(doc.unhook('save', a).unhook('save', a), 'b', 'save');
    await saves(doc.unhook('save', b), 'parent', 'save');
  },

  'a hook that is gone is no match for unhook'({ hooks, model, note }) {
    const Model = model().before('save', note('kept')).unhook('save', 'other');
    const removers = [1, 2].map(() => hooks.addHook(Model, 'before', 'save', note('twin')));
    removers[0]();
    assert.deepEqual(Reflect.ownKeys(new Model().unhook('save', 'twin')), ['save']);
    removers[1]();
    assert.isEmpty(Reflect.ownKeys(new Model().unhook('save', 'twin')));
  },
};
