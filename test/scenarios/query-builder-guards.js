// An asynchronous call never starts a builder that its caller has tried to configure.
import { assert } from 'chai';
import { eachCase, flush, reasonOf, retry } from '../support/kit.js';
import { Query } from '../support/thenables.js';

const noop = () => {};
const waits = async () => {};
const refusal = (key) =>
  `Cannot call ${key}() on the result of Model#save: a hook has made it a promise. Give each of its hooks sync: true.`;

/** Hooks after which the method has not run when the call returns. */
const WAITING = [
  (Model) => Model.before('save', waits),
  (Model) => Model.before('save', [() => flush(), noop]),
  (Model) => Model.before('save', waits).around('save', retry),
  (Model) => Model.before('save', waits).around('save', { outer: true }, retry),
  (Model) => Model.around('save', async (next) => (await waits(), next())),
];

export default {
  async "reading a builder's method is enough, since its arguments come later"({
    model,
    log,
    note,
    logged,
  }) {
    const Model = model(() => new Query(log)).before('save', { undo: note('undo') }, noop);
    Model.onError('save', (error) => log.push(error.message));
    const findId = () => {
      throw new Error('no id');
    };
    for (const [program, message] of eachCase([
      [async () => new Model().save().where(await flush()), refusal('where')],
      [async () => new Model().save().where(findId()), 'no id'],
    ])) {
      assert.equal((await reasonOf(program())).message, message);
      await flush();
      logged('save', 'undo', refusal('where'));
    }
    assert.equal((await reasonOf(new Model().save().not)).message, refusal('not'));
    logged('save', 'undo', refusal('not'));
  },

  async 'so it is before the method has run, on the first call and on later ones'({
    model,
    log,
    logged,
  }) {
    for (const add of eachCase(WAITING)) {
      const doc = new (add(model(() => new Query(log))))();
      for (const key of eachCase(['where', 'where', 'not'])) {
        const call = doc.save();
        assert.isUndefined(call[key]);
        // Long enough for a rejection to count as unhandled.
        await flush();
        await flush();
        assert.equal((await reasonOf(call)).message, refusal(key));
        logged('save');
      }
      assert.equal(await doc.save(), 'rows()');
      logged('save', 'run ');
    }
  },

  async 'so it is through super, whichever class has the hook that waits'({ model, log, logged }) {
    for (const [above, below] of eachCase([
      [waits, noop],
      [noop, waits],
      [waits, waits],
      [waits, { sync: true, fn: noop }],
    ])) {
      class User extends model(() => new Query(log)).before('save', above) {
        save() {
          return super.save();
        }
      }
      const doc = new (User.after('save', below).before('save', below))();
      for (const call of eachCase([doc.save(), doc.save()])) {
        assert.throws(() => call.where('id'), TypeError);
      }
      await flush();
      assert.throws(() => doc.save().where('id'), TypeError);
      await flush();
      logged('save', 'save', 'save');
      assert.equal(await doc.save(), 'rows()');
      logged('save', 'run ');
    }
  },

  async 'so it is on the promise of next, before the method has run'({ model, log, logged }) {
    const Model = model(() => new Query(log)).before('save', waits);
    Model.around('save', { outer: true }, (next) => {
      const query = next();
      return query.where?.('tenant') ?? query;
    });
    assert.equal((await reasonOf(new Model().save())).message, refusal('where'));
    logged('save');
  },

  async 'so it is behind a method that Bluebird shares with builders'({
    model,
    log,
    logged,
    PromiseType,
  }) {
    class TimedQuery extends Query {
      timeout() {
        return this;
      }
    }
    for (const hook of eachCase([noop, waits])) {
      const call = new (model(() => new TimedQuery(log)).before('save', hook))().save();
      assert.equal(call.delay, call.delay);
      assert.throws(() => call.timeout(1000).where('id'), TypeError);
      assert.instanceOf(call, PromiseType);
      await flush();
      logged('save');
    }
  },

  async 'a method that has returned a builder stays guarded, whatever it returns in between'({
    model,
    log,
    logged,
  }) {
    const results = [new Query(log), 'cached', Promise.resolve(), new Query(log)];
    const doc = new (model(() => results.shift()).before('save', waits))();
    while (results.length > 1) await doc.save();
    assert.throws(() => doc.save().where('id'), TypeError);
    await flush();
    logged('save', 'run ', 'save', 'save', 'save');
  },

  async 'so it does when its hooks change, for a call that skips one, and on an instance'({
    hooks,
    model,
    log,
    logged,
  }) {
    const Model = model((isCached) => (isCached ? 'cached' : new Query(log)));
    const doc = new (Model.before('save', waits).before('save', noop))();
    const skipping = (...args) => hooks.callWith(doc, 'save', { skip: noop }, ...args);
    await skipping(true);
    await doc.save();
    logged('save', 'save', 'run ');
    const instance = new Model().after('save', noop);
    const afterChange = (...args) => (args[0] && Model.after('save', noop), doc.save(...args));
    for (const save of eachCase([skipping, afterChange, instance.save.bind(instance)])) {
      await save(true);
      assert.throws(() => save().where('id'), TypeError);
      await flush();
      logged('save', 'save');
    }
  },

  async 'so does one whose around hook has returned a builder in its place'({
    model,
    log,
    logged,
  }) {
    const Model = model().before('save', waits);
    const doc = new (Model.around('save', (next, isOwn) => (isOwn ? new Query(log) : next())))();
    await Promise.all([doc.save(), doc.save(true), doc.save()]);
    assert.throws(() => doc.save(true).where('id'), TypeError);
    await flush();
    logged('save', 'save', 'run ');
  },

  async 'a call with a callback does not take the guard off the calls without one'({
    hooks,
    log,
    logged,
  }) {
    for (const besideCallback of eachCase([() => new Query(log), noop])) {
      const repo = hooks.init({
        remove(done) {
          if (!done) return new Query(log);
          done(null, 'removed');
          return besideCallback();
        },
      });
      repo.before('remove', { style: 'callback' }, waits);
      await new Promise((resolve) => repo.remove(resolve));
      assert.throws(() => repo.remove().where('id'), TypeError);
      await flush();
      logged();
    }
  },

  async 'a builder that comes beside a callback puts the guard on'({ hooks, log, logged }) {
    const results = ['cached', new Query(log), new Query(log)];
    const repo = hooks.init({ remove: (done) => (done?.(), results.shift()) });
    await repo.before('remove', { style: 'callback' }, waits).remove();
    await new Promise((resolve) => repo.remove(resolve));
    assert.throws(() => repo.remove().where('id'), TypeError);
    await flush();
    logged();
  },

  async 'looking at the promise, or at what is no method of the builder, fails nothing'({
    model,
    log,
  }) {
    class Printable extends Query {
      toJSON() {}
      inspect() {}
      value() {}
      [Symbol.iterator]() {}
    }
    for (const hook of eachCase([noop, waits])) {
      const Model = model(() => new Printable(log)).before('save', hook);
      const call = new Model().save();
      JSON.stringify(call);
      for (const key of eachCase(['inspect', Symbol.iterator, 'limit', 'size', 'missing'])) {
        assert.isUndefined(call[key]);
      }
      assert.equal(await call, 'rows()');
      const passing = model(() => new Model().save()).after('save', { sync: true }, noop);
      assert.equal(await new passing().save(), 'rows()');
    }
  },

  async 'once the builder has started, its methods throw, and the call is left alone'({
    model,
    log,
  }) {
    const call = new (model(() => new Query(log))
      .before('save', noop)
      .after('save', flush))().save();
    await waits();
    assert.throws(() => call.where('id'), TypeError, refusal('where'));
    assert.equal(await call, 'rows()');
  },

  async 'a method that is async, or has returned only other things, gives an ordinary promise'({
    hooks,
    PromiseType,
  }) {
    const doc = hooks.init({ async load() {}, count: () => 1, find: () => Promise.resolve() });
    doc.before(/./, waits);
    await Promise.all([doc.count(), doc.find()]);
    for (const call of eachCase([doc.load(), doc.count(), doc.find()])) {
      assert.equal(Object.getPrototypeOf(call), PromiseType.prototype);
    }
  },
};
