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
};
