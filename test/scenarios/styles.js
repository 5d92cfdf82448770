// Tests how the `style` option is declared and inherited.
import { assert } from 'chai';
import { eachCase } from '../support/kit.js';

const value = { style: 'value' };
const promise = { style: 'promise' };

export default {
  'a style holds for hooks that are added before and after it'({ model, note, logged }) {
    const Model = model().before('save', note('first'));
    Model.before('save', value, note('second')).after('save', note('third'));
    assert.equal(new Model().save(), 'saved');
    logged('first', 'second', 'save', 'third');
  },

  'a style holds below its owner, and neither above nor beside'({ model, PromiseType }) {
    const Model = model().before('save', () => {});
    class User extends Model {}
    class Post extends Model {}
    const user = new User().before('save', () => {});
    assert.instanceOf(user.save(), PromiseType);
    User.before('save', value, () => {});
    assert.equal(user.save(), 'saved');
    assert.instanceOf(new Model().save(), PromiseType);
    assert.instanceOf(new Post().save(), PromiseType);
  },

  async 'the nearest style wins'({ model, PromiseType }) {
    const Model = model().before('save', value, () => Model.pending);
    const doc = new Model().before('save', promise, async () => {});
    assert.equal(new Model().save(), 'saved');
    // The parent's hook may wait here, where it is no value.
    Model.pending = Promise.resolve();
    assert.instanceOf(doc.save(), PromiseType);
    assert.equal(await doc.save(), 'saved');
  },

  'a style stays when its hook is removed, and goes with restore'({ model, hooks, PromiseType }) {
    const Model = model();
    hooks.addHook(Model, 'before', 'save', value, () => {})();
    assert.equal(new Model().save(), 'saved');
    assert.equal(new Model().before('save', () => {}).save(), 'saved');
    hooks.restore(Model, 'save');
    assert.instanceOf(new Model().before('save', () => {}).save(), PromiseType);
  },

  'the hooks below a restored owner keep its style and params, in whichever order they came'({
    model,
    hooks,
    record,
    logged,
  }) {
    for (const isParentFirst of eachCase([true, false])) {
      const Model = model();
      class User extends Model {}
      const doc = new User();
      const steps = [
        () => Model.before('save', { ...value, params: ['id'] }, () => {}),
        () => doc.before('save', { argMap: true }, record),
      ];
      for (const step of isParentFirst ? steps : steps.reverse()) step();
      hooks.restore(Model, 'save');
      User.before('save', { sync: true }, () => {});
      for (const receiver of eachCase([doc, Object.create(doc).before('save', () => {})])) {
        assert.equal(receiver.save(7), 'saved');
        logged([{ id: 7 }, {}], 'save');
      }
    }
  },

  async "an async hook below works again once the style 'value' is restored"({
    model,
    hooks,
    note,
    saves,
  }) {
    const Model = model();
    const doc = new Model().before('save', async () => note('slow')());
    hooks.restore(Model.before('save', value, note('parent')), 'save');
    await saves(doc, 'slow', 'save');
  },

  'what a restored owner leaves wins over what is declared above it, but not there or below'({
    model,
    hooks,
    PromiseType,
  }) {
    const Model = model().before('save', { ...promise, params: ['top'] }, () => {});
    class User extends Model {}
    const doc = new User().before('save', () => {});
    hooks.restore(
      User.before('save', { ...value, params: ['middle'] }, () => {}),
      'save',
    );
    assert.deepEqual([doc.save(), doc.save.$$hooks.$$argList], ['saved', ['middle']]);
    User.before('save', { ...promise, params: ['again'] }, () => {});
    assert.instanceOf(doc.save(), PromiseType);
    assert.deepEqual(doc.save.$$hooks.$$argList, ['again']);
  },

  'what a restored owner declared reaches no override, and no hook that comes later'({
    model,
    hooks,
    PromiseType,
  }) {
    const Model = model().before('save', { ...value, params: ['id'] }, () => {});
    class User extends Model {
      save(title) {}
    }
    const user = new User().before('save', () => {});
    hooks.restore(Model, 'save');
    const later = new Model().before('save', () => {});
    for (const doc of eachCase([user, later])) {
      assert.instanceOf(doc.save(), PromiseType);
      assert.notInclude(doc.save.$$hooks.$$argList, 'id');
    }
  },

  'a style holds although the signal of its hook had aborted'({ model }) {
    const Model = model().before('save', { ...value, signal: AbortSignal.abort() }, () =>
      assert.fail(),
    );
    assert.equal(new Model().save(), 'saved');
  },

  "a style holds while a spy replaces the parent's method"({ model }) {
    const Model = model().before('save', value, () => {});
    const doc = new Model().before('save', () => {});
    Model.prototype.save = () => 'stubbed';
    assert.equal(doc.save(), 'stubbed');
  },

  async 'with a style, sync does not change what the call returns'({ model, PromiseType }) {
    const Model = model().around('save', { ...promise, sync: true }, (next) => next());
    assert.instanceOf(new Model().save(), PromiseType);
    assert.equal(await new Model().save(), 'saved');
  },

  'an unknown style is refused, and changes nothing'({ model }) {
    const Model = model();
    const { save } = Model.prototype;
    for (const style of eachCase(['Value', 'sync', 'toString', true])) {
      assert.throws(
        () => Model.before('save', { style }, () => {}),
        TypeError,
        'Cannot hook Model#save: the option "style" must be one of promise, value',
      );
    }
    assert.equal(Model.prototype.save, save);
  },

  'a second style on one owner is refused, and changes nothing'({ hooks, note, logged }) {
    const load = () => {};
    const doc = hooks.init({ load, save: () => 'saved' });
    doc.before('save', value, note('first')).before('save', value, note('same'));
    assert.throws(
      () => doc.before(['load', 'save'], promise, note('other')),
      TypeError,
      `Cannot hook Object#save: it has the style 'value', and cannot also have 'promise'.`,
    );
    assert.equal(doc.load, load);
    assert.equal(doc.save(), 'saved');
    logged('first', 'same');
  },

  'a table declares a style, and $$hooks hands it on'({ hooks }) {
    const first = hooks.hookify(() => 1, { 1: { fn() {}, ...value } });
    assert.equal(first(), 1);
    assert.equal(hooks.hookify(() => 2, first.$$hooks.before)(), 2);
    const late = { 1: { async fn() {} } };
    assert.throws(() => hooks.hookify(first, late), TypeError, 'this hook is an async function');
    assert.throws(() => hooks.hookify(() => {}, late, first.$$hooks.before), TypeError, 'async');
  },
};
