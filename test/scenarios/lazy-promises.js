// A subclass of Promise that starts its work in `then`. A real one is tested in `test/ecosystem`.
import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';

const sync = { sync: true };
const noop = () => {};

class Statement extends Promise {
  static [Symbol.species] = Promise;
  #run;

  constructor(log, fails) {
    let settle;
    super((resolve, reject) => (settle = fails ? reject : resolve));
    this.#run = () => (log.push('run'), settle('rows'));
  }
  execute() {
    this.#run?.();
    this.#run = undefined;
    return this;
  }
  async describe() {
    return 'text';
  }
  then(...handlers) {
    this.execute();
    return super.then(...handlers);
  }
}

export default {
  async 'a sync call does not start a lazy promise, and sees its outcome however it is started'({
    model,
    log,
    note,
    logged,
  }) {
    for (const outer of eachCase([false, true])) {
      const Model = model(() => new Statement(log)).after('save', sync, note('after'));
      Model.around('save', { sync: true, outer }, (next) => next());
      const [awaited, executed] = [new Model().save(), new Model().save()];
      await flush();
      logged('save', 'save');
      assert.deepEqual([await awaited, await awaited], ['rows', 'rows']);
      logged('run', 'after');
      executed.execute();
      await flush();
      logged('run', 'after');
    }
  },

  async 'its failure passes the onError hooks'({ model, log, note, logged }) {
    const Model = model(() => new Statement(log, true)).onError('save', sync, note('onError'));
    assert.equal(await reasonOf(new Model().save()), 'rows');
    logged('save', 'run', 'onError');
  },

  async "a member's promise starts it, since that waits for the hooks"({
    model,
    log,
    note,
    logged,
  }) {
    const Model = model(() => new Statement(log)).after('save', sync, note('after'));
    assert.equal(await new Model().save().describe(), 'text');
    logged('save', 'run', 'after');
  },

  async 'an asynchronous call waits for it as for any promise, since it may be running'({
    hooks,
    model,
    log,
    note,
    logged,
  }) {
    const doc = new (model(() => new Statement(log)).before(
      'save',
      { undo: note('undo') },
      noop,
    ))();
    const call = doc.save();
    assert.deepEqual([call.describe, await call], [undefined, 'rows']);
    logged('save', 'run');
    const controller = new AbortController();
    const aborted = hooks.callWith(doc, 'save', { signal: controller.signal });
    controller.abort('stop');
    assert.equal(await reasonOf(aborted), 'stop');
    logged('save', 'run');
  },

  async 'one that a hook drops, or that comes beside a callback, is not started'({
    hooks,
    log,
    logged,
  }) {
    const repo = hooks.init({
      dropped: () => new Statement(log),
      beside: (done) => (done(), new Statement(log)),
    });
    repo.around('dropped', sync, (next) => void next()).dropped();
    repo.before('beside', { style: 'callback' }, noop).beside(noop);
    await flush();
    logged();
  },
};
