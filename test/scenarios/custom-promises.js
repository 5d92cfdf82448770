// Tests methods that return a subclass of Promise, or a promise with extra properties.
import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';
import { Reply } from '../support/thenables.js';

const sync = { sync: true };
const noop = () => {};

const imitation = (then) => Object.assign(Object.create(Promise.prototype), { then });

export default {
  async 'a subclass of Promise gets a stand-in, and is followed at once'({
    model,
    record,
    logged,
  }) {
    const Model = model(() => new Reply(Promise.resolve('body'))).after('save', sync, record);
    const reply = new Model().save();
    await flush();
    logged('save', ['body', {}]);
    assert.instanceOf(reply, Reply);
    assert.deepEqual(
      [await reply.headers(), await reply, await reply],
      ['headers', 'body', 'body'],
    );
    logged();
  },

  async 'so does a promise with members of its own'({ model, note, logged, PromiseType }) {
    for (const key of eachCase(['abort', 'child_1', Symbol('dispose')])) {
      const promise = Object.defineProperty(PromiseType.resolve('value'), key, {
        value: note('member'),
      });
      const call = new (model(() => promise).after('save', sync, note('after')))().save();
      call[key]();
      assert.equal(await call, 'value');
      logged('save', 'member', 'after');
    }
    const tagged = Object.assign(Promise.resolve(), { _id: 7 });
    assert.equal(new (model(() => tagged).after('save', sync, noop))().save()._id, 7);
  },

  async 'a failure that the caller takes through a member is not reported twice'({
    model,
    note,
    logged,
  }) {
    const Model = model(() => new Reply(Promise.reject('boom'))).onError(
      'save',
      sync,
      note('onError'),
    );
    assert.equal(await reasonOf(new Model().save().headers()), 'boom');
    await flush();
    logged('save', 'onError');
  },

  async "another library's promise keeps its members, and its constructor is never called"({
    model,
    record,
    logged,
  }) {
    class Task {
      static resolve = () => assert.fail('called');
      then(onValue) {
        onValue('done');
      }
      progress = () => 'half';
    }
    const task = new Task();
    const call = new (model(() => task).after('save', sync, record))().save();
    await flush();
    logged('save', ['done', {}]);
    assert.deepEqual([call.progress(), await call], ['half', 'done']);
  },

  async 'a plain promise or a bare thenable gives a real promise'({ model }) {
    const bare = { id: 1, then: (resolve) => resolve('value'), catch: noop, finally: noop };
    const marked = Object.assign(Promise.resolve('value'), { [Symbol('bookkeeping')]: 1 });
    for (const thenable of eachCase([bare, marked])) {
      const call = new (model(() => thenable).after('save', sync, noop))().save();
      // The engine's own `then` refuses a proxy.
      assert.equal(await Promise.prototype.then.call(call), 'value');
    }
  },

  async 'a thenable that only inherits from Promise.prototype is awaited like any other'({
    model,
    note,
    logged,
  }) {
    const failing = () => imitation((resolve, reject) => void setTimeout(reject, 0, 'boom'));
    const succeeding = () => imitation((resolve) => resolve('value'));
    for (const options of eachCase([{}, { argArray: true, timeout: 1e6 }])) {
      assert.equal(await reasonOf(new (model().before('save', options, failing))().save()), 'boom');
      assert.equal(
        await reasonOf(new (model().before('save', options, [failing, noop]))().save()),
        'boom',
      );
      logged();
    }
    for (const options of eachCase([{}, sync])) {
      assert.equal(
        await new (model(succeeding).after('save', options, note('after')))().save(),
        'value',
      );
      logged('save', 'after');
    }
  },

  async "a promise that only has some of Bluebird's names is awaited"({ model, held, logged }) {
    const members = { isCancelled: () => true, isFulfilled: () => true, value: () => 'wrong' };
    for (const missing of eachCase(Object.keys(members))) {
      const slow = held('slow');
      const hook = () => ({ ...members, [missing]: true, then: (resolve) => slow().then(resolve) });
      new (model()
        .before('save', hook)
        .before('save', () => Object.assign(Promise.resolve(), { isCancelled: true })))().save();
      await flush();
      logged('slow');
      await slow.finish();
      logged('save');
    }
  },

  async 'a sync around hook may drop the promise of next, which then rejects in silence'({
    model,
  }) {
    for (const outer of eachCase([false, true])) {
      const Model = model(() => Promise.reject('dropped')).onError('save', sync, noop);
      Model.around('save', { sync: true, outer }, (next) => (next(), next(), 'stale'));
      assert.equal(new Model().save(), 'stale');
      await flush();
    }
  },

  async 'a lazy thenable that a sync around hook puts in its result runs once, when it is awaited'({
    model,
    note,
    logged,
  }) {
    const lazy = { then: note('run', (resolve) => resolve('rows')) };
    const { data } = new (model(() => lazy).around('save', sync, (next) => ({
      data: next(),
    })))().save();
    await flush();
    logged('save');
    assert.equal(await data, 'rows');
    logged('run');
  },
};
