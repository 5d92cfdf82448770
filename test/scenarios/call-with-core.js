import { assert } from 'chai';
import { eachCase, flush, gate, patch, reasonOf, retry } from '../support/kit.js';

const noop = () => {};

/** A thenable that can be configured until its `then` starts it, like a Knex query. */
const createQuery = (log) => ({
  where(condition) {
    log.push(`where ${condition}`);
    return this;
  },
  then(resolve, reject) {
    log.push('started');
    return Promise.resolve('rows').then(resolve, reject);
  },
});

export default {
  async 'core runs in place of the method, with the same receiver and arguments'({
    hooks,
    model,
    record,
    logged,
    saves,
    PromiseType,
  }) {
    const doc = new (model().before('save', record).after('save', record))();
    function core(...args) {
      assert.equal(this, doc);
      return args;
    }
    const call = hooks.callWith(doc, 'save', { core }, 1, 2, 3);
    assert.instanceOf(call, PromiseType);
    assert.deepEqual(await call, [1, 2, 3]);
    logged([1, 2, {}], [[1, 2, 3], {}]);
    await saves(doc, [undefined, undefined, {}], 'save', ['saved', {}]);
  },

  async 'core reaches neither concurrent nor nested calls'({ hooks, model, note, logged }) {
    const doc = new (model().before('save', async () => {}))();
    const results = await Promise.all([
      hooks.callWith(doc, 'save', { core: note('first', () => doc.save()) }),
      hooks.callWith(doc, 'save', { core: note('second', () => 2) }),
      doc.save(),
    ]);
    assert.deepEqual(results, ['saved', 2, 'saved']);
    logged('first', 'second', 'save', 'save');
  },

  async 'a call with core does what it would if core were the method'({ hooks }) {
    const failOnce = (log) => {
      if (!log.includes('failed')) return Promise.reject(log[log.push('failed') - 1]);
    };
    const bodies = [
      () => 'value',
      async () => 'promise',
      () => Promise.reject('rejected'),
      () => {
        throw 'thrown';
      },
      failOnce,
      createQuery,
    ];
    const setUps = [
      noop,
      (doc) => doc.around('save', retry),
      (doc) => doc.around('save', { outer: true }, retry),
      (doc) => doc.around('save', (next, log) => next(log, 'changed')),
      (doc) => doc.after('save', () => Promise.reject('audit')),
    ];
    async function run(body, setUp, isCore) {
      const log = [];
      function work(...args) {
        log.push(['work', args[1]]);
        return body(log);
      }
      const doc = hooks.init({ save: isCore ? async (log, title) => {} : (...a) => work(...a) });
      const undo = (error) => log.push(['undo', error]);
      doc.before('save', { params: ['log', 'title'], undo }, (_, title) => log.push(title));
      doc.after('save', (result) => log.push(['after', result]));
      doc.onError('save', { context: true }, ({ failedIn, methodSucceeded }) =>
        log.push([failedIn, methodSucceeded]),
      );
      setUp(doc);
      const call = hooks.callWith(doc, 'save', isCore ? { core: work } : {}, log, 'title');
      return [await Promise.allSettled([call]), log];
    }
    for (const body of eachCase(bodies)) {
      for (const setUp of eachCase(setUps)) {
        assert.deepEqual(await run(body, setUp, true), await run(body, setUp, false));
      }
    }
  },

  async "core has the method's style"({ hooks, record, logged }) {
    const hooked = (options) => hooks.init({ save: noop }).after('save', options, record);
    for (const options of eachCase([{ style: 'value' }, { sync: true }])) {
      assert.equal(hooks.callWith(hooked(options), 'save', { core: () => 1 }), 1);
      logged([1, {}]);
    }

    const reply = gate();
    const withCallback = { core: (id, callback) => callback(null, id) };
    hooks.callWith(hooked({ style: 'callback' }), 'save', withCallback, 2, (...values) =>
      reply.resolve(values),
    );
    assert.deepEqual(await reply.promise, [null, 2]);
    logged([2, {}]);

    async function* core() {
      yield 3;
      return 4;
    }
    for await (const value of hooks.callWith(hooked({ style: 'asyncIterator' }), 'save', {
      core,
    })) {
      record(value);
    }
    logged([3], [4, {}]);
  },

  async 'a builder from core is configured in a sync call, and guarded in any other'({
    hooks,
    log,
    record,
    logged,
  }) {
    const core = () => createQuery(log);
    const syncDoc = hooks.init({ async find() {} }).after('find', { sync: true }, record);
    await hooks.callWith(syncDoc, 'find', { core }).where('id');
    logged('where id', 'started', ['rows', {}]);

    const doc = hooks.init({ async find() {} }).before('find', noop);
    await doc.find();
    assert.throws(() => hooks.callWith(doc, 'find', { core }).where('id'), /Cannot call where/);
    await flush();
    logged();
  },

  async 'core combines with the other options, and uses up a once hook once'({
    hooks,
    model,
    note,
    record,
    logged,
  }) {
    const doc = new (model().before('save', note('mail')))();
    doc.before('save', { once: true }, note('once'));
    doc.after('save', { context: true }, ({ state }) => record(state));
    const core = note('core');
    await hooks.callWith(doc, 'save', { core, skip: 'mail', state: { by: 'ada' } });
    await hooks.callWith(doc, 'save', { skip: 'mail' });
    logged('once', 'core', [{ by: 'ada' }], 'save', [{}]);
    const signal = AbortSignal.abort('stop');
    assert.equal(await reasonOf(hooks.callWith(doc, 'save', { core, signal })), 'stop');
    logged();
  },

  'if the method has no hooks, core is simply called'({ hooks, model, logged }) {
    const Model = model();
    class User extends Model {
      save() {}
    }
    function core(...args) {
      return [this, ...args];
    }
    for (const doc of eachCase([new Model(), new User()])) {
      assert.deepEqual(hooks.callWith(doc, 'save', { core }, 1), [doc, 1]);
    }
    logged();
  },

  async 'core refuses to bypass the hooks behind super, and names them'({
    hooks,
    model,
    note,
    logged,
  }) {
    const Model = model().before('save', note('validate')).after('save', note(''));
    class User extends Model {
      save() {
        return super.save();
      }
    }
    const call = () => hooks.callWith(new User(), 'save', { core: note('core') });
    const message =
      'Cannot call User#save: the option "core" would replace the override User#save, so these hooks would not run: "validate" of Model#save, "(anonymous)" of Model#save. Override a step that the method calls instead.';
    assert.throws(call, TypeError, message);
    User.before('save', note('hash'));
    assert.throws(call, TypeError, message);
    logged();

    hooks.restore(Model, 'save');
    await call();
    logged('hash', 'core');
  },

  'core refuses to bypass the hooks under a patch, or those that hookify added'({
    hooks,
    model,
    note,
    logged,
  }) {
    const call = (doc) => () => hooks.callWith(doc, 'save', { core: note('core') });
    const doc = new (model().before('save', note('validate')))();
    patch(doc, 'save');
    assert.throws(
      call(doc),
      TypeError,
      'a spy or a patch, so these hooks would not run: "validate" of Model#save.',
    );

    const Model = model();
    Model.prototype.save = hooks.hookify(Model.prototype.save, { 1: { fn: note('check') } });
    class User extends Model {
      save() {}
    }
    assert.throws(
      call(new User()),
      TypeError,
      'User#save, so these hooks would not run: "check" of save.',
    );
    logged();
  },

  'a hook that a class in between has hidden is not bypassed'({ hooks, model, note }) {
    class Person extends model().before('save', note('validate')) {}
    Person.unhook('save', 'validate');
    class User extends Person {
      save() {}
    }
    assert.equal(hooks.callWith(new User(), 'save', { core: () => 1 }), 1);
  },

  'core must be a function'({ hooks, model, note, logged }) {
    const doc = new (model().before('save', note('validate')))();
    for (const core of eachCase([null, 'save', {}, Promise.resolve()])) {
      assert.throws(
        () => hooks.callWith(doc, 'save', { core }),
        TypeError,
        'Cannot call Model#save: the option "core" must be a function.',
      );
    }
    logged();
  },
};
