// Tests `$$hooks`, the read-only view of a wrapper's hooks.
import { assert } from 'chai';
import { eachCase } from '../support/kit.js';

export default {
  '$$hooks shows own and inherited hooks with their options'({ model, note }) {
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => note(name));
    const Model = model()
      .before('save', a)
      .after('save', { thread: 't', name: 'label', timeout: 5 }, b);
    const doc = new Model()
      .around('save', { order: -0.5 }, c)
      .onError('save', { once: true, fn: d });
    const owner = Model.prototype;
    assert.deepEqual(doc.save.$$hooks, {
      before: { 1: { fn: a, name: 'a', thread: 'default', order: 1, owner } },
      after: { 2: { fn: b, name: 'label', thread: 't', timeout: 5, order: 2, owner } },
      around: { '-0.5': { fn: c, name: 'c', thread: 'default', order: -0.5, owner: doc } },
      onError: { 3: { fn: d, name: 'd', thread: 'default', once: true, order: 3, owner: doc } },
      $$context: doc,
      $$argList: ['validate', 'version'],
    });
    assert.equal(doc.save.$$hooks.$$context, doc);
    assert.equal(doc.save.$$hooks.before[1].owner, owner);
  },

  '$$hooks shows a group in the shape in which it was given'({ model, note }) {
    const [a, b] = [note('a'), note('b')];
    const Model = model()
      .before('save', [a, b])
      .before('save', { x: a })
      .before('save', { name: 'both' }, [a]);
    const entries = Object.values(Model.prototype.save.$$hooks.before);
    assert.deepEqual(
      entries.map(({ fn, name }) => [name, fn]),
      [
        ['a, b', [a, b]],
        ['x', { x: a }],
        ['both', [a]],
      ],
    );
  },

  '$$hooks is frozen throughout, and follows changes'({ model, note }) {
    const Model = model().before('save', { params: ['a'] }, [note('a')]);
    const view = Model.prototype.save.$$hooks;
    for (const part of eachCase([
      view,
      view.before,
      view.after,
      view.before[1],
      view.before[1].fn,
      view.before[1].params,
      view.$$argList,
    ])) {
      assert.isFrozen(part);
    }
    Model.before('save', note('b'));
    assert.deepEqual(
      [Object.keys(view.before), Object.keys(Model.prototype.save.$$hooks.before)],
      [['1'], ['1', '2']],
    );
  },

  '$$argList leaves out a rest parameter, and has undefined for one without a name'({ hooks }) {
    const argListOf = (fn) => hooks.hookify(fn).$$hooks.$$argList;
    assert.deepEqual(
      argListOf((a, { b }, [c], ...d) => {}),
      ['a', undefined, undefined],
    );
    assert.deepEqual(argListOf(function (a, b, c) {}.bind(null, 1)), [undefined, undefined]);
    assert.deepEqual(argListOf(Math.max), [undefined, undefined]);
  },

  'hooking an instance leaves the plans of other objects alone'({ model, note }) {
    const Model = model().before('save', note('class'));
    const sibling = new Model().before('save', note('sibling'));
    const views = [Model.prototype.save.$$hooks, sibling.save.$$hooks];
    new Model().before('save', note('other')).unhook('save', 'class');
    assert.equal(Model.prototype.save.$$hooks, views[0]);
    assert.equal(sibling.save.$$hooks, views[1]);
  },
};
