// Tests methods that return a query builder: a thenable, such as Knex's, that runs when it is
// awaited.
import Bluebird from 'bluebird';
import { assert } from 'chai';
import { eachCase, flush, reasonOf, retry } from '../support/kit.js';
import { Query } from '../support/thenables.js';

const sync = { sync: true };
const noop = () => {};
const REFUSAL =
  'Cannot call where() on the result of Model#save: a hook has made it a promise. Give each of its hooks sync: true.';

export default {
  'a sync call that needs no outcome returns the builder itself'({ model, log, logged }) {
    const query = new Query(log);
    const Model = model(() => query).before('save', sync, noop);
    assert.equal(new (Model.around('save', sync, (next) => next()))().save(), query);
    logged('save');
  },

  async 'a sync call follows a builder only when the caller starts it'({
    model,
    log,
    record,
    logged,
  }) {
    const Model = model(() => new Query(log)).after('save', sync, record);
    const query = new Model().save();
    await flush();
    logged('save');
    assert.equal(await query.where('a').not.clone().where('b'), 'rows(a,not,b)');
    logged('run a,not,b', ['rows(a,not,b)', {}]);
  },

  "a stand-in has the builder's members, which run on the builder"({ model, log }) {
    const original = new Query(log, ['a', 'b']);
    const query = new (model(() => original).after('save', sync, noop))().save();
    query.size = 1;
    query.limit = 5;
    assert.deepEqual([query.size, query.toText(), original.limit], [1, 'rows(a)', 5]);
    assert.equal(query.where('c'), query);
    assert.equal(query.constructor, Query);
    assert.instanceOf(query, Query);
    assert.equal(query.toText.call(new Query(log, ['other'])), 'rows(other)');
    assert.deepEqual(Object.keys(query), ['limit']);
    assert.deepEqual(
      ['where', 'finally', 'missing'].map((key) => key in query),
      [true, true, false],
    );
  },

  async 'a constructor among its members is data, and is given as it is'({ model, log }) {
    function Legacy() {}
    Legacy.prototype.save = noop;
    const members = { model: class {}, legacy: Legacy, type: Date };
    for (const thenable of eachCase([new Query(log), Promise.resolve(), Bluebird.resolve()])) {
      const Model = model(() => Object.assign(thenable, members));
      const standIn = new (Model.after('save', sync, noop))().save();
      for (const key of eachCase(Object.keys(members))) assert.equal(standIn[key], members[key]);
      const call = new (Model.before('save', noop))().save();
      assert.isUndefined(call.model);
      await call;
    }
  },

  async 'a stand-in that a member gives back passes the hooks once'({ model, log }) {
    const original = Object.assign(new Query(log), { when: (action) => action() });
    const Model = model(() => original).after('save', { sync: true, context: true }, (call) => {
      call.result += '!';
    });
    let query = new Model().save();
    for (let count = 0; count < 100; count++) query = query.when(() => query);
    assert.equal(await query, 'rows()!');
  },

  async 'a frozen builder gets a stand-in too'({ model, record, logged }) {
    const frozen = Object.freeze({ where: () => frozen, then: (resolve) => resolve('rows') });
    assert.equal(
      await new (model(() => frozen).after('save', sync, record))().save().where(),
      'rows',
    );
    logged('save', ['rows', {}]);
  },

  async 'then, catch, finally and a member such as execute all settle after the hooks'({
    model,
    log,
    note,
    logged,
  }) {
    const Model = model(() => new Query(log, ['bad'])).before(
      'save',
      { sync: true, undo: note('undo') },
      noop,
    );
    Model.onError('save', sync, note('onError'));
    for (const start of eachCase([
      (query, handler) => query.then(undefined, handler),
      (query, handler) => query.catch(handler),
      (query, handler) => query.finally(handler).catch(noop),
      (query, handler) => query.execute().catch(handler),
    ])) {
      await start(new Model().save(), note('caller'));
      logged('save', 'run bad', 'undo', 'onError', 'caller');
    }
  },

  async 'each new outcome of a builder passes the hooks, and one that repeats the last does not'({
    model,
    log,
    logged,
  }) {
    const Model = model(() => new Query(log)).after(
      'save',
      { sync: true, context: true },
      (call) => {
        log.push('after');
        call.result += '!';
      },
    );
    const query = new Model().save();
    assert.deepEqual(
      [await query, await query, await query.where('a')],
      ['rows()!', 'rows()!', 'rows(a)!'],
    );
    assert.equal(await reasonOf(query.where('bad')), 'no rows(a,bad)');
    logged('save', 'run ', 'after', 'run ', 'run a', 'after', 'run a,bad');
  },

  async "a builder's second outcome is its own, though it equals the first one's error"({ model }) {
    const outcomes = [(resolve, reject) => reject('same'), (resolve) => resolve('same')];
    const builder = { where: noop, then: (...handlers) => outcomes.shift()(...handlers) };
    const query = new (model(() => builder).onError('save', sync, noop))().save();
    assert.deepEqual([await reasonOf(query), await query], ['same', 'same']);
  },

  async 'a sync around hook may pass on what it chained from the builder'({
    model,
    log,
    record,
    logged,
  }) {
    for (const outer of eachCase([false, true])) {
      const Model = model(() => new Query(log)).after('save', sync, record);
      Model.around('save', { sync: true, outer }, (next) => next().clone().where('tenant'));
      assert.equal(await new Model().save().where('id'), 'rows(tenant,id)');
      logged('save', 'run tenant,id', ['rows(tenant,id)', {}]);
    }
  },

  async 'a sync around hook that drops a builder does not start it'({ model, log, logged }) {
    const Model = model(() => new Query(log)).around('save', sync, (next) => (next(), 'cached'));
    assert.equal(new Model().save(), 'cached');
    await flush();
    logged('save');
  },

  async 'a builder that a sync hook is refused for returning is not started'({
    model,
    log,
    logged,
  }) {
    const other = () => new Query(log);
    const mistakes = [
      (Model) => Model.before('save', sync, other),
      (Model) => Model.around('save', sync, other),
      (Model) => Model.around('save', sync, (next) => (next(), other())),
    ];
    for (const add of eachCase(mistakes)) {
      const doc = new (add(model(() => Promise.resolve())))();
      assert.throws(() => doc.save(), TypeError, 'it is sync, but returned a promise');
    }
    const doc = new (model(other).around('save', sync, (next) => (next(), Promise.resolve())))();
    assert.throws(() => doc.save(), TypeError, 'it is sync, but returned a promise');
    await flush();
    logged('save', 'save');
  },

  async "a hook's builder is awaited, unless it is the receiver or an argument"({
    hooks,
    log,
    logged,
  }) {
    const narrow = (query) => query.where('tenant');
    for (const options of eachCase([{}, { thread: 'side', timeout: 1e6 }, sync])) {
      const repo = hooks.init({ run: (query) => query.toText() }).before('run', options, narrow);
      assert.equal(await repo.run(new Query(log)), 'rows(tenant)');
      const query = hooks.init(new Query(log)).after('toText', options, function () {
        return this;
      });
      assert.equal(await query.toText(), 'rows()');
      await flush();
      logged();
    }
    const repo = hooks.init({ run: (query) => log.push('method') });
    await repo.before('run', (query) => query.clone().where('own')).run(new Query(log));
    logged('run own', 'method');
  },

  async 'a promise is awaited even if it is an argument'({ hooks }) {
    const repo = hooks.init({ run: (given) => {} }).before('run', (given) => given);
    assert.equal(await reasonOf(repo.run({ then: (resolve, reject) => reject('boom') })), 'boom');
  },

  'a sync around hook may return the builder that it was given'({ hooks, log }) {
    const repo = hooks.init({ scope(query) {} }).around('scope', sync, (next, query) => query);
    const query = new Query(log);
    assert.equal(repo.scope(query), query);
  },

  async "an asynchronous call gives a promise of the builder's result"({
    model,
    log,
    logged,
    PromiseType,
  }) {
    const call = new (model(() => new Query(log, ['a'])).before('save', noop))().save();
    assert.instanceOf(call, PromiseType);
    assert.deepEqual([call.limit, call.missing], [undefined, undefined]);
    assert.equal(await call.then((rows) => rows), 'rows(a)');
    logged('save', 'run a');
  },

  async "calling the builder's method on that promise throws, and the builder never starts"({
    model,
    log,
    note,
    logged,
  }) {
    const plans = [
      (Model) => Model.before('save', noop),
      (Model) => Model.around('save', retry),
      (Model) => Model.around('save', { outer: true }, retry),
      (Model) => Model.around('save', () => (log.push('save'), new Query(log))),
    ];
    for (const add of eachCase(plans)) {
      for (const chain of eachCase([(call) => call.where('id'), (call) => call.not.where('id')])) {
        const call = new (add(model(() => new Query(log))))().save();
        const error = assert.throws(() => chain(call), TypeError, REFUSAL);
        await flush();
        assert.equal(await reasonOf(call), error);
        logged('save');
      }
    }
    const Model = model(() => new Query(log)).before('save', { undo: note('undo') }, noop);
    assert.throws(() => new Model().save().where(), REFUSAL);
    await flush();
    logged('save', 'undo');
  },

  async 'so it does on the promise of next, and on one that came through super'({
    model,
    log,
    logged,
  }) {
    const Model = model(() => new Query(log)).before('save', noop);
    class User extends Model {
      save() {
        return super.save();
      }
    }
    assert.throws(() => new (User.before('save', noop))().save().where(), REFUSAL);
    User.unhook('save', noop).after('save', sync, noop);
    assert.throws(() => new User().save().where(), REFUSAL);
    Model.around('save', (next) => next().where());
    assert.equal((await reasonOf(new Model().save())).message, REFUSAL);
    await flush();
    logged('save', 'save', 'save');
  },
};
