// Tests that a wrapper shows its method's properties, and what happens when they are copied.
import { assert } from 'chai';
import { eachCase } from '../support/kit.js';

const noop = () => {};

export default {
  'the properties of a wrapper can be copied to a function, as util.promisify does'({ hooks }) {
    function save() {}
    // As those of a function that is not strict.
    for (const key of ['arguments', 'caller']) Object.defineProperty(save, key, { value: null });
    function copy() {}
    for (const key of ['arguments', 'caller']) Object.defineProperty(copy, key, { value: null });
    const wrapper = hooks.hookify(Object.assign(save, { retries: 3 }));
    Object.defineProperties(copy, Object.getOwnPropertyDescriptors(wrapper));
    assert.equal(copy.retries, 3);
    assert.equal(wrapper.prototype, save.prototype);
  },

  "the method's own properties stay live, at every level of a chain"({ hooks }) {
    const hidden = Symbol('hidden');
    const save = Object.defineProperty(
      Object.assign(function save(a, b) {}, { calls: 0 }),
      hidden,
      { value: 1, writable: true },
    );
    const parent = hooks.init({ save }).before('save', noop);
    const child = Object.create(parent).before('save', noop);
    for (const wrapper of eachCase([parent.save, child.save])) {
      save.calls = 5;
      assert.equal(wrapper.calls++, 5);
      wrapper[hidden] = wrapper;
      save.later = wrapper;
      assert.deepEqual([save.calls, wrapper.name, wrapper.bind().length], [6, save.name, 2]);
      assert.isTrue(save[hidden] === wrapper && wrapper.later === wrapper);
      assert.deepEqual(Object.keys(wrapper), ['calls']);
    }
    assert.isFalse(Object.getOwnPropertyDescriptor(parent.save, hidden).enumerable);
    assert.isTrue(delete parent.save.calls);
  },

  "the wrapper's own members win over the method's"({ hooks }) {
    const save = Object.assign(() => {}, { core: 1, $$hooks: 2 });
    const wrapper = hooks.hookify(save);
    assert.deepEqual([wrapper.core, wrapper.$$hooks.before, Object.keys(wrapper)], [save, {}, []]);
  },

  async 'a proxy and its target are one owner, and a copy is another'({ hooks, note, saves }) {
    const save = note('save');
    const raw = hooks.init({ save });
    const proxy = new Proxy(raw, {});
    const wrapper = proxy.before('save', note('a')).save;
    assert.equal(raw.before('save', note('b')).save, wrapper);
    const copy = { save: wrapper };
    hooks.restore(copy, 'save');
    await saves(copy, 'a', 'b', 'save');
    hooks.restore(raw, 'save');
    hooks.restore(proxy, 'save');
    assert.equal(raw.save, save);
  },

  async 'a hook keeps its parameter names when a spy on the parent is hooked'({
    model,
    log,
    logged,
  }) {
    const Model = model();
    const doc = new Model().before('save', { argMap: true }, (args) => log.push(args));
    const { save } = Model.prototype;
    Model.prototype.save = (...args) => save(...args);
    Model.before('save', noop);
    await doc.save(1, 2);
    logged({ validate: 1, version: 2 }, 'save');
  },

  async 'a spy that copied the wrapper passes its declared parameters on'({
    hooks,
    record,
    logged,
  }) {
    const wrapper = hooks.init({ save() {} }).before('save', { params: ['a'] }, noop).save;
    const spy = Object.defineProperties(() => {}, Object.getOwnPropertyDescriptors(wrapper));
    await hooks.init({ save: spy }).before('save', record).save(1);
    logged([1, {}]);
  },
};
