import { assert } from 'chai';
import { eachCase } from '../support/kit.js';

export default {
  async 'hookify takes two tables of hooks, keyed by order'({ hooks, note, held, logged, saves }) {
    const slow = held('slow');
    const before = {
      2: { fn: note('b') },
      '-1': { fn: slow },
      1.5: { fn: [note('side')], thread: 'side' },
    };
    const call = hooks.hookify(note('save'), before, { 1: { fn: note('after') } })();
    logged('slow', 'side');
    await slow.finish();
    await call;
    logged('b', 'save', 'after');
    for (const none of eachCase([undefined, null])) {
      await saves(
        { save: hooks.hookify(note('save'), none, { 1: { fn: note('after') } }) },
        'save',
        'after',
      );
    }
  },

  async "hookify takes another wrapper's hooks, tied orders included"({
    hooks,
    model,
    note,
    saves,
  }) {
    const Model = model();
    const doc = new Model().before('save', { order: 1 }, note('a'));
    Model.before('save', note('tie')).before('save', { stage: -1 }, note('first'));
    const { before, after } = doc.after('save', { x: note('x') }).save.$$hooks;
    const copy = hooks.hookify(note('copy'), { ...before, '1.00': { fn: note('third') } }, after);
    await saves({ save: copy }, 'first', 'a', 'tie', 'third', 'copy', 'x');
    assert.sameMembers(Object.keys(copy.$$hooks.before), ['1', '1.0', '1.00', '2']);
  },

  async "later hooks run after a table's, but before those from 1000 up"({ hooks, note, saves }) {
    const save = hooks.hookify(note('save'), {
      5.5: { fn: note('table') },
      1000: { fn: note('last') },
    });
    const parent = hooks.init({ save });
    await saves(
      Object.create(parent).before('save', note('heir')),
      'table',
      'heir',
      'last',
      'save',
    );
    await saves(parent.before('save', note('own')), 'table', 'own', 'last', 'save');
  },

  async 'hookify can be given to map'({ hooks }) {
    const wrappers = [() => 1, () => 2].map(hooks.hookify);
    assert.deepEqual(await Promise.all(wrappers.map((wrapper) => wrapper())), [1, 2]);
  },

  'hookify refuses a bad table'({ hooks }) {
    const fn = function save() {};
    for (const [args, message] of eachCase([
      [[fn, { 1: fn }], 'save: "1" in the before table must be { fn }'],
      [[fn, {}, { 1: null }], 'save: "1" in the after table must be { fn }'],
      [[fn, { first: { fn } }], 'save: the option "order" must be a finite number'],
      [
        [() => {}, { 1: {} }],
        'this function: the hook is missing. Pass a function, or a group of them',
      ],
    ])) {
      assert.throws(() => hooks.hookify(...args), TypeError, `Cannot hookify ${message}.`);
    }
  },
};
