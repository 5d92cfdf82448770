// Tests the `replace` option, with which a hook takes the place of an earlier hook of the same
// name.
import { assert } from 'chai';
import { eachCase } from '../support/kit.js';

const hash = { name: 'hash', replace: true };

const ordersOf = (method) =>
  Object.values(method.$$hooks.before).map(({ name, order }) => `${order} ${name}`);

export default {
  async 'a module that is loaded again adds nothing twice, and its hook keeps its place'({
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', note('first')).before('save', hash, note('hash 1'));
    class Child extends Model {}
    Child.before('save', note('child'));
    Model.before('save', note('last'));
    await saves(new Child(), 'first', 'hash 1', 'child', 'last', 'save');
    for (const version of eachCase(['hash 2', 'hash 3'])) {
      Model.before('save', hash, note(version));
      await saves(new Child(), 'first', version, 'child', 'last', 'save');
    }
    Model.before('save', note('later'));
    assert.deepEqual(ordersOf(Child.prototype.save), [
      '1 first',
      '2 hash',
      '3 child',
      '4 last',
      '5 later',
    ]);
  },

  async 'only a hook of the same kind on the same owner is replaced'({ model, note, saves }) {
    const Model = model().before('save', hash, note('parent'));
    const doc = new Model().after('save', hash, note('after'));
    doc.before('save', hash, note('old')).before('save', hash, note('new'));
    await saves(doc, 'parent', 'new', 'save', 'after');
    doc.around('save', hash, note('old')).around('save', hash, note('around'));
    await saves(doc, 'parent', 'new', 'around', 'after');
  },

  async 'all the hooks of that name go, however they got it, but not a member of a group'({
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', note('hash')).before('save', note('other'));
    Model.before('save', { name: 'hash' }, [note('a'), note('b')]);
    Model.before('save', { hash: note('alone') });
    Model.before('save', { hash: note('member'), stamp: note('stamp') });
    Model.before('save', { name: 'crypto' }, { hash: note('named otherwise') });
    Model.before('save', hash, [note('c'), note('d')]);
    await saves(new Model(), 'c', 'd', 'other', 'member', 'stamp', 'named otherwise', 'save');
  },

  async 'without replace, a name is only a label'({ model, note, saves }) {
    const Model = model().before('save', hash, note('a'));
    Model.before('save', { name: 'hash' }, note('b'));
    Model.before('save', { name: 'hash', replace: false }, note('c'));
    await saves(new Model(), 'a', 'b', 'c', 'save');
  },

  async 'an explicit order is kept, and goes on hiding an inherited hook'({ model, note, saves }) {
    const Model = model().before('save', { order: 5 }, note('hidden'));
    const doc = new Model().before('save', { name: 'hash', order: 5 }, note('old'));
    doc.before('save', note('early')).before('save', hash, note('new'));
    await saves(doc, 'early', 'new', 'save');
  },

  async 'the same explicit order again hides nothing more'({ model, note, saves }) {
    const Model = model().before('save', note('first'));
    const doc = new Model().before('save', { ...hash, order: 1 }, note('old'));
    Model.unhook('save', 'first').before('save', note('parent'));
    await saves(doc, 'old', 'parent', 'save');
    doc.before('save', { ...hash, order: 1 }, note('new'));
    await saves(doc, 'new', 'parent', 'save');
  },

  async 'the other options are those of the new hook, and an order among them moves it'({
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', { name: 'hash', once: true, stage: 1 }, note('old'));
    Model.before('save', note('other')).before('save', hash, note('new'));
    for (let call = 0; call < 2; call++) await saves(new Model(), 'new', 'other', 'save');
    Model.before('save', { ...hash, order: 10 }, note('moved'));
    await saves(new Model(), 'other', 'moved', 'save');
    Model.before('save', { ...hash, order: 2 }, note('on top'));
    await saves(new Model(), 'on top', 'save');
  },

  async "the old hook's remover and signal do nothing"({ hooks, model, note, saves }) {
    const Model = model();
    const controller = new AbortController();
    const options = { ...hash, signal: controller.signal };
    const removeOld = hooks.addHook(Model, 'before', 'save', options, note('old'));
    const removeNew = hooks.addHook(Model, 'before', 'save', hash, note('new'));
    removeOld();
    controller.abort();
    Model.before('save', options, note('aborted already'));
    await saves(new Model(), 'new', 'save');
    removeNew();
    await saves(new Model(), 'save');
  },

  async 'a running call keeps the old hook'({ model, note, held, logged }) {
    const first = held('first');
    const Model = model().before('save', first).before('save', hash, note('old'));
    const call = new Model().save();
    Model.before('save', hash, note('new'));
    await first.finish();
    await call;
    logged('first', 'old', 'save');
  },

  async 'an unhook below does not reach the new hook, as it reaches none added later'({
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', hash, note('old'));
    const doc = new Model().unhook('save', 'hash');
    Model.before('save', hash, note('new'));
    await saves(doc, 'new', 'save');
  },

  async 'each of several methods has its own place'({ hooks, note, logged }) {
    const doc = hooks.init({ save() {}, load() {} });
    doc.before('save', hash, note('old')).before(['save', 'load'], note('other'));
    doc.before(['save', 'load'], hash, note('new'));
    await doc.save();
    await doc.load();
    logged('new', 'other', 'other', 'new');
  },

  "the style 'value' may come with the hook that replaces an async one"({ model, note, logged }) {
    const Model = model().before('save', hash, async () => {});
    const options = { ...hash, style: 'value' };
    assert.throws(() => new Model().before('save', options, note('child')), /is an async function/);
    Model.before('save', options, note('new'));
    assert.equal(new Model().save(), 'saved');
    logged('new', 'save');
  },

  async 'a table keeps hooks of one name from two owners'({ hooks, model, note, logged }) {
    const Model = model().before('save', hash, note('parent'));
    const { save } = new Model().before('save', hash, note('own'));
    await hooks.hookify(save.core, save.$$hooks.before)();
    logged('parent', 'own', 'save');
  },

  'replace needs a name among the options'({ model, note }) {
    const Model = model();
    for (const name of eachCase([undefined, ''])) {
      assert.throws(
        () => Model.before('save', { name, replace: true }, note('hash')),
        TypeError,
        'Cannot hook Model#save: replace needs the option "name".',
      );
    }
    assert.notProperty(Model.prototype.save, '$$hooks');
  },
};
