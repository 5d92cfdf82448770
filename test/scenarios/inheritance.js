import { assert } from 'chai';
import { eachCase } from '../support/kit.js';
import { expectWarning } from '../support/warnings.js';

export default {
  async 'hooks never reach a parent or a sibling'({ model, note, saves }) {
    const Model = model().before('save', note('model'));
    class User extends Model {}
    class Post extends Model {}
    User.before('save', note('user'));
    await saves(new User().before('save', note('own')), 'model', 'user', 'own', 'save');
    await saves(new User(), 'model', 'user', 'save');
    await saves(new Post(), 'model', 'save');
    await saves(new Model(), 'model', 'save');
  },

  async 'a hook added to a parent later reaches existing instances'({ model, note, saves }) {
    const Model = model();
    class User extends Model {}
    const doc = new User().before('save', note('own'));
    await saves(doc, 'own', 'save');
    Model.before('save', note('first'));
    await saves(doc, 'own', 'first', 'save');
    Model.before('save', note('second'));
    await saves(doc, 'own', 'first', 'second', 'save');
    User.before('save', note('between'));
    await saves(doc, 'own', 'first', 'second', 'between', 'save');
  },

  async "a spy on the parent is called, the parent's hooks run once, and parameters keep their names"({
    model,
    note,
    log,
    saves,
  }) {
    const Model = model().before('save', note('parent'));
    const doc = new Model().before('save', { argMap: true }, (args) =>
      log.push(Object.keys(args).join()),
    );
    const wrapper = Model.prototype.save;
    await saves(doc, 'parent', 'validate,version', 'save');
    const spy = note('spy', wrapper);
    Model.prototype.save = Object.defineProperties(spy, Object.getOwnPropertyDescriptors(wrapper));
    await saves(doc, 'validate,version', 'spy', 'parent', 'save');
    Model.prototype.save = wrapper;
    await saves(doc, 'parent', 'validate,version', 'save');
  },

  async 'a copied wrapper is the parent of the hooks added to the copy'({
    hooks,
    model,
    note,
    saves,
  }) {
    const Model = model().before('save', note('a'));
    const other = hooks.init({ save: Model.prototype.save }).before('save', note('other'));
    Model.prototype.store = Model.prototype.save;
    Model.before('store', note('alias'));
    await saves(other, 'a', 'other', 'save');
    Model.before('save', note('b'));
    await saves(other, 'a', 'other', 'b', 'save');
    await saves({ save: Model.prototype.store }, 'a', 'alias', 'b', 'save');
    await saves(new Model(), 'a', 'b', 'save');
  },

  async 'an override starts a new chain, and super runs the old one once'({
    model,
    note,
    log,
    saves,
  }) {
    expectWarning('User#save returns a boolean');
    const Model = model().before('save', note('parent'));
    class User extends Model {
      save() {
        log.push('override');
        return this.alone || super.save();
      }
    }
    User.before('save', note('child'));
    await saves(new User(), 'child', 'override', 'parent', 'save');
    await saves(Object.assign(new User(), { alone: true }), 'child', 'override');
  },

  async 'a call uses the hooks that existed when it began'({ model, note, held, logged, saves }) {
    for (const options of eachCase([{}, { thread: 'other' }])) {
      const slow = held('slow');
      const Model = model().before('save', slow).after('save', options, note('old'));
      const call = new Model().save();
      Model.unhook('save', 'old').after('save', note('new'));
      assert.deepEqual(
        Object.values(Model.prototype.save.$$hooks.after).map(({ name }) => name),
        ['new'],
      );
      await slow.finish();
      assert.equal(await call, 'saved');
      logged('slow', 'save', 'old');
      await saves(new Model(), 'slow', 'save', 'new');
    }
  },
};
