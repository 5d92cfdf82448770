// No outcome of a sync call's thenable reaches the caller without passing the hooks.
import { assert } from 'chai';
import { eachCase, flush, gate, reasonOf } from '../support/kit.js';
import { Query, Reply } from '../support/thenables.js';

const sync = { sync: true };
const noop = () => {};

/** Runs a rule without and with an outer hook, which follows the thenable a second time. */
async function withAndWithoutOuter(rule) {
  await rule((Model) => Model);
  await rule((Model) => Model.around('save', { ...sync, outer: true }, (next) => next()));
}

export default {
  "a clone's outcome passes the hooks, and so does each run's": ({ model, log, logged }) =>
    withAndWithoutOuter(async (prepare) => {
      const Model = prepare(model(() => new Query(log)));
      Model.after('save', { ...sync, context: true }, (call) => (call.result += '!'));
      Model.onError('save', sync, (error) => {
        throw `${error}?`;
      });
      const query = new Model().save();
      assert.equal(await reasonOf(query.clone().where('bad')), 'no rows(bad)?');
      assert.deepEqual(
        await Promise.all([query.clone().where('count'), query.clone().where('page').execute()]),
        ['rows(count)!', 'rows(page)!'],
      );
      assert.equal(await query, 'rows()!');
      assert.equal(await reasonOf(query.where('bad')), 'no rows(bad)?');
      logged('save', 'run bad', 'run page', 'run count', 'run ', 'run bad');
    }),

  'a before hook is undone at most once, and never after a run has succeeded': ({
    model,
    note,
    logged,
  }) =>
    withAndWithoutOuter(async (prepare) => {
      const Model = prepare(model(() => new Query([]))).onError('save', sync, note('onError'));
      Model.before('save', { ...sync, undo: note('undo') }, noop);
      const failsTwice = new Model().save().where('bad');
      await reasonOf(failsTwice);
      await reasonOf(failsTwice.where('again'));
      logged('save', 'undo', 'onError', 'onError');
      const failsLater = new Model().save();
      await failsLater;
      await reasonOf(failsLater.where('bad'));
      logged('save', 'onError');
    }),

  'an after hook is undone for the outcome that failed, and for no other': ({
    model,
    note,
    logged,
  }) =>
    withAndWithoutOuter(async (prepare) => {
      const Model = prepare(model(() => new Query([])));
      Model.after('save', { ...sync, undo: note('undo') }, note('after'));
      Model.after('save', sync, (rows) => assert.notInclude(rows, 'secret'));
      const query = new Model().save();
      await query;
      await reasonOf(query.clone().where('secret'));
      await query.where('public');
      logged('save', 'after', 'after', 'undo', 'after');
    }),

  'an aborted call does not start its builder, and is undone': ({
    hooks,
    model,
    log,
    note,
    logged,
  }) =>
    withAndWithoutOuter(async (prepare) => {
      const Model = prepare(model(() => new Query(log))).onError('save', sync, note('onError'));
      Model.before('save', { ...sync, undo: note('undo') }, noop);
      for (const run of eachCase([
        (query) => query,
        (query) => query.where('a').clone(),
        (query) => query.execute(),
        async (query) => query.execute(noop),
      ])) {
        const controller = new AbortController();
        const query = hooks.callWith(new Model(), 'save', { signal: controller.signal });
        controller.abort('stop');
        assert.equal(`${query}`, '[object Object]');
        assert.equal(await reasonOf(run(query)), 'stop');
        await flush();
        assert.equal(await reasonOf(query), 'stop');
        logged('save', 'undo', 'onError');
      }
    }),

  async 'an aborted builder can be described and stopped, but not iterated'({
    hooks,
    model,
    note,
    logged,
  }) {
    const builder = {
      then: note('then'),
      toSQL: () => 'delete',
      abort: note('abort'),
      [Symbol.toPrimitive]: () => 'text',
      [Symbol.asyncIterator]: note('iterate'),
    };
    const controller = new AbortController();
    const doc = new (model(() => builder).before('save', sync, noop))();
    const query = hooks.callWith(doc, 'save', { signal: controller.signal });
    controller.abort('stop');
    query.abort();
    assert.deepEqual([query.toSQL(), `${query}`], ['delete', 'text']);
    assert.throws(() => query[Symbol.asyncIterator](), 'stop');
    await flush();
    logged('save', 'abort');
  },

  "an abort during a run reaches the hooks' signals, and fails that run": ({
    hooks,
    model,
    note,
    logged,
  }) =>
    withAndWithoutOuter(async (prepare) => {
      for (const earlierRuns of eachCase([0, 1])) {
        let run = { promise: Promise.resolve('earlier') };
        const builder = { where: noop, then: (...handlers) => run.promise.then(...handlers) };
        const Model = prepare(model(() => builder)).after('save', sync, note('after'));
        Model.before('save', { ...sync, context: true }, ({ signal }) =>
          signal.addEventListener('abort', note('abort')),
        );
        const controller = new AbortController();
        const query = hooks.callWith(new Model(), 'save', { signal: controller.signal });
        if (earlierRuns) await query;
        logged('save', ...Array(earlierRuns).fill('after'));
        run = gate();
        const outcome = query.catch((error) => error);
        controller.abort('stop');
        logged('abort');
        run.resolve('rows');
        assert.equal(await outcome, 'stop');
        logged();
      }
    }),

  async 'a builder that an asynchronous call gives up is undone in the sync call that made it'({
    model,
    log,
    note,
    logged,
  }) {
    const Model = model(() => new Query(log)).before('save', { ...sync, undo: note('undo') }, noop);
    class User extends Model {
      save() {
        return super.save();
      }
    }
    assert.throws(() => new (User.before('save', noop))().save().where('id'), TypeError);
    await flush();
    logged('save', 'undo');
  },

  "a member's promise waits for the hooks, and rejects if they failed": ({
    model,
    note,
    failing,
    logged,
    PromiseType,
  }) =>
    withAndWithoutOuter(async (prepare) => {
      const withJson = (promise) =>
        Object.assign(promise, { json: () => withJson(PromiseType.resolve('data')) });
      for (const [make, use] of eachCase([
        [(body) => new Reply(body), (reply) => reply.headers()],
        [(body) => withJson(body), (call) => call.json()],
        [(body) => withJson(PromiseType.resolve(body)), (call) => call.json().json()],
      ])) {
        const Model = prepare(model(() => make(flush()))).after('save', sync, note('after'));
        await use(new Model().save()).then(note('caller'));
        logged('save', 'after', 'caller');
        Model.after('save', sync, failing('refuse'));
        assert.equal(await reasonOf(use(new Model().save())), 'refuse');
        await flush();
        logged('save', 'after', 'refuse');
      }
    }),

  async "a member deals with the method's own error, but not with one that a hook put in its place"({
    model,
    failing,
  }) {
    const make = () => {
      const promise = Promise.reject('boom');
      return Object.assign(promise, { orElse: (value) => promise.catch(() => value) });
    };
    const Model = model(make).onError('save', sync, noop);
    assert.equal(await new Model().save().orElse('default'), 'default');
    Model.onError('save', sync, failing('replaced'));
    assert.equal(await reasonOf(new Model().save().orElse('default')), 'replaced');
    await flush();
  },

  async 'an iterator tells of progress at once, but what follows the outcome waits for the hooks'({
    model,
    failing,
  }) {
    for (const end of eachCase(['resolve', 'reject'])) {
      const body = gate();
      const job = Object.assign(body.promise, {
        async *[Symbol.asyncIterator]() {
          yield 'progress';
          yield await body.promise;
        },
      });
      const Model = model(() => job).after('save', sync, failing('refuse'));
      const call = new (Model.onError('save', sync, failing('refuse')))().save();
      const steps = call[Symbol.asyncIterator]();
      assert.equal(steps[Symbol.asyncIterator](), steps);
      assert.equal((await steps.next()).value, 'progress');
      body[end]('secret');
      assert.equal(await reasonOf(steps.next()), 'refuse');
      await flush();
    }
  },

  "a stand-in's members keep their identity": ({ model, log, PromiseType }) =>
    withAndWithoutOuter((prepare) => {
      const select = noop;
      const child = new Query(log);
      for (const thenable of eachCase([new Query(log), PromiseType.resolve()])) {
        Object.assign(thenable, { select, column: select, child, first: () => child });
        const query = new (prepare(model(() => thenable)).after('save', sync, noop))().save();
        for (const key of eachCase(['select', 'child', 'then', 'catch', 'finally'])) {
          assert.equal(query[key], query[key]);
        }
        assert.equal(query.select, query.column);
        assert.equal(query.first(), query.child);
      }
    }),
};
