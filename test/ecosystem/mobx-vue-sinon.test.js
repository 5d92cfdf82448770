// MobX, Vue and sinon: libraries that put a function or a proxy of their own in a method's way.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { autorun, isAction, makeAutoObservable } from 'mobx';
import sinon from 'sinon';
import { reactive } from 'vue';
import { noop, onEachEntry, sync } from './support.js';

onEachEntry(({ addHook, restore }) => {
  test("a guard on a MobX action is warned of, and params gives it the action's argument", (t) => {
    const warn = t.mock.method(console, 'warn', noop);
    const define = () =>
      class Counter {
        count = 0;
        constructor() {
          makeAutoObservable(this);
        }
        add(by) {
          this.count += by;
        }
      };
    const guard = (by) => {
      if (by < 0) throw new RangeError('negative');
    };
    const Unread = define();
    for (const counter of [new Unread(), new Unread()]) {
      addHook(counter, 'before', 'add', sync, guard);
    }
    assert.equal(warn.mock.callCount(), 1);
    assert.match(warn.mock.calls[0].arguments[0], /Counter#add.*params/);

    const counter = new (define())();
    addHook(counter, 'before', 'add', { ...sync, params: ['by'] }, guard);
    const counts = [];
    t.after(autorun(() => counts.push(counter.count)));
    assert.throws(() => counter.add(-1), RangeError);
    counter.add(2);
    assert.deepEqual([counts, isAction(counter.add), warn.mock.callCount()], [[0, 2], true, 1]);
  });

  test('a Vue proxy and its raw object are one owner', () => {
    for (const isInherited of [false, true]) {
      for (const reverse of [false, true]) {
        const save = () => 'saved';
        const raw = isInherited ? Object.create({ save }) : { save };
        const [one, other] = reverse ? [reactive(raw), raw] : [raw, reactive(raw)];
        addHook(one, 'before', 'save', noop);
        addHook(other, 'after', 'save', noop);
        restore(other, 'save');
        assert.deepEqual([raw.save, Object.hasOwn(raw, 'save')], [save, !isInherited]);
        restore(one, 'save');
      }
    }
  });

  test('a sinon stub under a hook counts its calls, and can be programmed and restored', async () => {
    const save = () => 'saved';
    const doc = { save };
    const stub = sinon.stub(doc, 'save');
    addHook(doc, 'before', 'save', noop);
    doc.save.returns('stubbed');
    doc.save.withArgs(2).returns('two');
    assert.equal(await doc.save(1), 'stubbed');
    assert.deepEqual([doc.save.callCount, stub.callCount], [1, 1]);
    sinon.assert.calledOnceWithExactly(doc.save, 1);
    assert.equal(await doc.save(2), 'two');
    doc.save.resetHistory();
    assert.equal(stub.callCount, 0);
    doc.save.restore();
    assert.equal(doc.save, save);
  });

  test('a sinon spy over a hooked method runs the hooks', async () => {
    const doc = { save: () => 'saved' };
    const hook = sinon.spy();
    addHook(doc, 'after', 'save', hook);
    const spy = sinon.spy(doc, 'save');
    assert.equal(await doc.save(), 'saved');
    assert.deepEqual([spy.callCount, hook.callCount], [1, 1]);
  });
});
