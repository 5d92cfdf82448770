// Tests the order in which hooks run, both explicit and automatic.
import { assert } from 'chai';

const ordersOf = (doc) =>
  Object.values(doc.save.$$hooks.before).map(({ name, order }) => `${order} ${name}`);

export default {
  async 'hooks run by ascending order, negative and decimal ones too'({ model, note, saves }) {
    const Model = model().before('save', { order: 10 }, note('ten'));
    Model.before('save', note('one')).before('save', note('two'));
    Model.before('save', { order: 1.5 }, note('between')).before(
      'save',
      { order: -1 },
      note('first'),
    );
    await saves(new Model(), 'first', 'one', 'between', 'two', 'ten', 'save');
  },

  'automatic orders rise along a chain, whichever owner is hooked first'({ model, note }) {
    const Model = model();
    class User extends Model {}
    const doc = new User().before('save', note('a')).before('save', note('b'));
    new User().before('save', note('sibling'));
    Model.before('save', note('c'));
    User.before('save', note('d'));
    doc.before('save', note('e'));
    assert.deepEqual(ordersOf(doc), ['1 a', '2 b', '3 c', '4 d', '5 e']);
    assert.deepEqual(ordersOf(new User()), ['3 c', '4 d']);
  },

  'automatic orders rise across a copied wrapper'({ hooks, model, note }) {
    const Model = model().before('save', note('a'));
    const copy = hooks.init({ store: Model.prototype.save }).before('store', note('b'));
    Model.before('save', note('c'));
    assert.deepEqual(ordersOf({ save: copy.store }), ['1 a', '2 b', '3 c']);
    assert.deepEqual(ordersOf(new Model()), ['1 a', '3 c']);
  },

  'automatic orders rise on a chain that was put together later'({ model, note }) {
    const Other = model().before('save', note('a')).before('save', note('b'));
    const doc = new (model())().before('save', note('c'));
    Other.before('save', note('d'));
    Object.setPrototypeOf(doc, Other.prototype);
    assert.deepEqual(ordersOf(doc), ['1 a', '2 b', '3 c', '4 d']);
  },

  'an automatic order steps over explicit ones'({ model, note }) {
    const Model = model().before('save', { order: 1 }, note('a'));
    const doc = new Model().before('save', { order: 2 }, note('b')).before('save', note('c'));
    assert.deepEqual(ordersOf(doc), ['1 a', '2 b', '3 c']);
  },

  async 'an automatic order neither hides nor is hidden when it ties with another owner'({
    model,
    note,
    saves,
  }) {
    const Model = model();
    const doc = new Model().before('save', { order: 1 }, note('a'));
    Model.before('save', note('b'));
    doc.before('save', note('c'));
    Model.before('save', { order: 2 }, note('d'));
    await saves(doc, 'a', 'b', 'c', 'd', 'save');
    assert.sameMembers(Object.keys(doc.save.$$hooks.before), ['1', '1.0', '2', '2.0']);
  },

  async 'instances, and hooks that come and go, do not drive orders up'({
    hooks,
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', { order: 1000 }, note('last'));
    for (let count = 0; count < 2000; count++) new Model().before('save', () => {});
    for (let count = 0; count < 2000; count++) hooks.addHook(Model, 'before', 'save', () => {})();
    Model.before('save', note('class'));
    await saves(new Model().before('save', note('own')), 'class', 'own', 'last', 'save');
  },

  'removing a hook frees no order that is still in use'({ hooks, model, note }) {
    const Model = model();
    const removeFirst = hooks.addHook(Model, 'before', 'save', note('a'));
    Model.after('save', note('b'));
    removeFirst();
    hooks.addHook(Model, 'before', 'save', { order: 2 }, note('explicit'))();
    Model.before('save', note('c')).unhook('save', 'b');
    assert.deepEqual(ordersOf(new Model()), ['3 c']);
  },

  async 'an explicit order replaces the hook of its kind on the same owner, for good'({
    hooks,
    model,
    note,
    saves,
  }) {
    const Model = model();
    const removeOld = hooks.addHook(Model, 'before', 'save', note('old'));
    const removeNew = hooks.addHook(Model, 'before', 'save', { order: 1 }, note('new'));
    Model.after('save', { order: 1 }, note('after'));
    removeOld();
    await saves(new Model(), 'new', 'save', 'after');
    removeNew();
    await saves(new Model(), 'save', 'after');
  },

  async 'an explicit order hides an inherited hook from its owner down'({
    hooks,
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', note('automatic'));
    class User extends Model {}
    const remove = hooks.addHook(User, 'before', 'save', { order: 1 }, note('one'));
    User.before('save', { order: 5 }, note('five'));
    Model.before('save', { order: 5 }, note('explicit'));
    await saves(new User().before('save', note('own')), 'one', 'own', 'five', 'save');
    await saves(new Model(), 'automatic', 'explicit', 'save');
    remove();
    await saves(new User(), 'automatic', 'five', 'save');
  },

  async 'hooks sort by stage, then by order, and a stage replaces nothing'({ model, note, saves }) {
    const Model = model()
      .before('save', { stage: 0.5 }, note('late'))
      .before('save', { order: -9 }, note('usual'));
    Model.before('save', { stage: -1 }, note('early')).before(
      'save',
      { stage: -1 },
      note('early too'),
    );
    const doc = new Model().before('save', { stage: -1, order: 0 }, note('earliest'));
    doc
      .around(
        'save',
        note('inner', (next) => next()),
      )
      .around(
        'save',
        { stage: -1 },
        note('outermost', (next) => next()),
      );
    await saves(
      doc,
      'earliest',
      'early',
      'early too',
      'usual',
      'late',
      'outermost',
      'inner',
      'save',
    );
    assert.include(doc.save.$$hooks.before[2], { name: 'early', stage: -1 });
  },

  'plugins that come and go do not drive orders up, wherever they hook'({ hooks, model, note }) {
    const Model = model();
    class User extends Model {}
    class Admin extends User {}
    const doc = new Admin();
    new Admin().before('save', note('sibling'));
    Model.before('save', note('kept'));
    for (const targets of [
      [Model, Model, Model],
      [Model, Admin, doc],
      [doc, User, Model],
    ]) {
      for (let round = 0; round < 600; round++) {
        const removers = targets.map((target) => hooks.addHook(target, 'before', 'save', () => {}));
        for (const remove of round % 2 ? removers.reverse() : removers) remove();
      }
    }
    Model.before('save', note('class'));
    assert.deepEqual(ordersOf(doc.before('save', note('own'))), ['2 kept', '3 class', '4 own']);
  },

  'an order stays taken below while any sibling holds it'({ hooks, model, note }) {
    const Model = model();
    class User extends Model {}
    const add = (target) => hooks.addHook(target, 'before', 'save', () => {});
    const [first, second] = [new User(), new User()];
    add(first);
    const removers = [add(first), add(second), add(second), add(second)];
    removers[3]();
    removers[0]();
    assert.deepEqual(ordersOf(new (Model.before('save', note('class')))()), ['3 class']);
  },

  'an override starts its orders afresh, hooked or not'({ model, note }) {
    const Model = model().before('save', note('a')).before('save', { order: 2 }, note('b'));
    const override = () =>
      class extends Model {
        save() {}
      };
    const own = new (override())().before('save', note('c')).before('save', note('d'));
    assert.deepEqual(ordersOf(own), ['1 c', '2 d']);
    assert.deepEqual(ordersOf(new (override().before('save', note('e')))()), ['1 e']);
  },

  'a removed explicit order is free again'({ hooks, model, note }) {
    const Model = model();
    hooks.addHook(Model, 'before', 'save', { order: 1 }, note('gone'))();
    assert.deepEqual(ordersOf(new (Model.before('save', note('a')))()), ['1 a']);
  },

  'a chain that loops can still be hooked'({ model, note }) {
    const Model = model();
    const doc = new Model().before('save', note('a'));
    Model.prototype.save = doc.save;
    Model.before('save', note('b'));
    assert.deepEqual(ordersOf(doc.before('save', note('c'))), ['1 a', '2 b', '3 c']);
  },
};
