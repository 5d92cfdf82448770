// Tests what an onError hook learns about where a failure began, and whether the method succeeded.
import { assert } from 'chai';
import { eachCase, flush, reasonOf, retry } from '../support/kit.js';
import { Query } from '../support/thenables.js';

const context = { context: true };
const sync = { context: true, sync: true };

/** Such as `'after audit, method succeeded'`. */
function stateOf({ failedIn, methodSucceeded }) {
  const origin = failedIn ? `${failedIn.kind} ${failedIn.name}` : 'nowhere';
  return methodSucceeded ? `${origin}, method succeeded` : origin;
}

/** Adds an onError hook, and gives a list of what it sees. */
function reportsOf(owner, options = context) {
  const reports = [];
  owner.onError('save', options, (call) => void reports.push(stateOf(call)));
  return reports;
}

async function reportOf(Model) {
  const reports = reportsOf(Model);
  await reasonOf(new Model().save());
  return reports.join(' | ');
}

const refuse = () => {
  throw 'refused';
};
const WAYS_TO_FAIL = [refuse, () => Promise.reject('refused'), () => Promise.reject()];

export default {
  async 'an onError hook learns which hook or method failed, and whether the method succeeded'({
    model,
    note,
  }) {
    for (const fail of eachCase(WAYS_TO_FAIL)) {
      const hook = note('check', fail);
      assert.equal(await reportOf(model().before('save', hook)), 'before check');
      assert.equal(await reportOf(model().around('save', hook)), 'around check');
      assert.equal(await reportOf(model().around('save', { outer: true }, hook)), 'around check');
      assert.equal(await reportOf(model(fail)), 'method Model#save');
      assert.equal(await reportOf(model().after('save', hook)), 'after check, method succeeded');
      const commit = note('commit', (next) => next().then(fail));
      assert.equal(
        await reportOf(model().around('save', commit)),
        'around commit, method succeeded',
      );
    }
  },

  async 'no option of the hook hides it'({ model, note }) {
    const allOptions = [
      { once: true },
      { argMap: true },
      { argArray: true },
      { timeout: 1000 },
      { thread: 'own' },
      { abortable: true },
      { undo() {} },
      context,
    ];
    for (const options of eachCase(allOptions)) {
      for (const fail of eachCase(WAYS_TO_FAIL)) {
        const Model = model().before('save', async () => {});
        assert.equal(
          await reportOf(Model.before('save', options, note('check', fail))),
          'before check',
        );
      }
    }
  },

  async 'the name is the option, the key in a hash, the function’s, or empty'({ model, note }) {
    const reportWith = (...args) => reportOf(model().before('save', ...args));
    assert.equal(await reportWith({ name: 'guard' }, refuse), 'before guard');
    assert.equal(await reportWith({ fine: note('a'), scan: refuse }), 'before scan');
    assert.equal(await reportWith([note('a'), refuse]), 'before refuse');
    assert.equal(await reportWith(() => refuse()), 'before ');
  },

  async 'of the threads and members that fail, the first counts, even with the same error'({
    model,
    held,
  }) {
    const [slow, member, fast] = [held('slow'), held('member'), held('fast')];
    const Model = model().before('save', [slow, member]).before('save', { thread: 'own' }, fast);
    const report = reportOf(Model);
    await fast.fail('same');
    await slow.fail('same');
    await member.fail('other');
    assert.equal(await report, 'before fast');
  },

  async 'an around hook that passes the error on changes nothing, and one that replaces it does'({
    model,
    note,
  }) {
    for (const outer of eachCase([false, true])) {
      const through = (hook) => reportOf(model(refuse).around('save', { outer }, hook));
      assert.equal(await through((next) => next()), 'method Model#save');
      assert.equal(await through(retry), 'method Model#save');
      const translate = note('translate', (next) => next().catch(() => Promise.reject('other')));
      assert.equal(await through(translate), 'around translate');
    }
  },

  async 'a hook that throws an error again, which another hook has recovered from, is its origin'({
    model,
    failing,
  }) {
    const Model = model(refuse).around('save', (next) => next().catch(() => 'recovered'));
    assert.equal(await reportOf(Model.after('save', failing('audit', 'refused'))), 'after audit');
  },

  async 'an around hook sees where its latest next() failed, and other hooks see nothing'({
    model,
    log,
    failing,
  }) {
    const Model = model();
    const see = (call) => void log.push(stateOf(call));
    Model.around('save', { outer: true, context: true }, async (next, call) => {
      see(call);
      await next().catch(() => see(call));
      await next().catch(() => see(call));
      return next();
    });
    Model.before('save', { once: true }, failing('validate')).before('save', context, see);
    Model.after('save', { once: true }, failing('audit')).after('save', context, see);
    assert.equal(await new Model().save(), 'saved');
    assert.deepEqual(log, [
      ...['nowhere', 'validate', 'before validate'],
      ...['nowhere', 'save', 'audit', 'after audit, method succeeded'],
      ...['nowhere, method succeeded', 'save', 'nowhere, method succeeded'],
    ]);
  },

  async 'a retry that reads methodSucceeded repeats a failed method, but not one that has worked'({
    model,
    failing,
    logged,
  }) {
    let tries = 0;
    const Model = model(() => (++tries < 2 ? refuse() : 'saved')).after('save', failing('mail'));
    Model.around('save', { outer: true, context: true }, async (next, call) => {
      for (;;) {
        try {
          return await next();
        } catch (error) {
          if (call.methodSucceeded) throw error;
        }
      }
    });
    assert.equal(await reasonOf(new Model().save()), 'mail');
    logged('save', 'save', 'mail');
  },

  async 'a result from an around hook is no success of the method'({ model, failing }) {
    for (const outer of eachCase([false, true])) {
      const Model = model().around('save', () => 'cached');
      Model.around('save', { outer }, (next) => next());
      assert.equal(await reportOf(Model.after('save', failing('audit'))), 'after audit');
    }
  },

  async 'the method’s success holds for the rest of its call, and for no other'({ model }) {
    let runs = 0;
    const Model = model(() => (runs++ ? refuse() : 'saved'));
    Model.around('save', (next) => next().then(() => next()));
    const reports = reportsOf(Model);
    await reasonOf(new Model().save());
    await reasonOf(new Model().save());
    assert.deepEqual(reports, ['method Model#save, method succeeded', 'method Model#save']);
  },

  async 'an undo sees it too, and neither its failure nor an onError hook’s changes it'({
    model,
    note,
    failing,
  }) {
    const seen = [];
    function undo(error, call) {
      seen.push(stateOf(call));
      throw 'cannot undo';
    }
    for (const outer of eachCase([false, true])) {
      const Model = model().before('save', { context: true, undo }, note('reserve'));
      Model.before('save', failing('charge')).onError('save', failing('translate'));
      Model.around('save', { outer }, (next) => next());
      assert.equal(await reportOf(Model), 'before charge');
    }
    assert.deepEqual(seen, ['before charge', 'before charge']);
  },

  async 'a timeout begins in its hook, whatever fails in answer to it'({ model, note }) {
    const giveUp = ({ signal }) =>
      new Promise((resolve, reject) => (signal.onabort = () => reject('gave up')));
    const limited = { name: 'slow', timeout: 1, context: true };
    assert.equal(await reportOf(model().before('save', limited, giveUp)), 'before slow');
    for (const outer of eachCase([false, true])) {
      const Model = model().around('save', { ...limited, outer }, (next) => next());
      Model.around(
        'save',
        context,
        note('inner', (next, call) => giveUp(call)),
      );
      assert.equal(await reportOf(Model), 'around slow');
    }
  },

  async 'an abort begins nowhere, whatever fails in answer to it'({ hooks, model, held }) {
    for (const kind of eachCase(['before', 'around', 'after'])) {
      for (const answer of eachCase(['finish', 'fail'])) {
        const controller = new AbortController();
        const slow = held('slow');
        const Model = model().around('save', { outer: true }, (next) => next());
        const reports = reportsOf(Model[kind]('save', slow));
        const reason = reasonOf(hooks.callWith(new Model(), 'save', { signal: controller.signal }));
        await flush();
        controller.abort('stop');
        await slow[answer]('stop');
        assert.equal(await reason, 'stop');
        assert.deepEqual(reports, [kind === 'after' ? 'nowhere, method succeeded' : 'nowhere']);
      }
    }
  },

  async 'an assigned result that rejects fails in the hook that assigned it'({ model }) {
    const Model = model().after('save', { name: 'load', context: true }, (call) => {
      call.result = Promise.reject('missing');
    });
    Model.after('save', context, () => {});
    assert.equal(await reportOf(Model), 'after load, method succeeded');
  },

  async 'the failure of a nested call begins where that call was made'({ model, failing }) {
    const Inner = model().before('save', failing('validate'));
    const inner = reportsOf(Inner);
    const cascade = () => new Inner().save();
    assert.equal(await reportOf(model().before('save', cascade)), 'before cascade');
    assert.deepEqual(inner, ['before validate']);
  },

  'a sync call knows the same'({ model, failing }) {
    const pass = (next) => next();
    const cases = [
      [model().before('save', sync, failing('check')), 'before check'],
      [model().around('save', sync, failing('check')), 'around check'],
      [model(refuse), 'method Model#save'],
      [model(refuse).around('save', sync, pass), 'method Model#save'],
      [model(refuse).around('save', { ...sync, outer: true }, pass), 'method Model#save'],
      [model().after('save', sync, failing('check')), 'after check, method succeeded'],
    ];
    for (const [Model, expected] of eachCase(cases)) {
      const reports = reportsOf(Model, sync);
      assert.throws(() => new Model().save());
      assert.deepEqual(reports, [expected]);
    }
  },

  async 'in a sync call, a promise or builder has succeeded only when it has a value'({
    model,
    failing,
  }) {
    const results = [
      [() => Promise.reject('refused'), 'method Model#save'],
      [() => new Query([]).where('bad'), 'method Model#save'],
      [() => Promise.resolve(), 'after audit, method succeeded'],
      [() => new Query([]), 'after audit, method succeeded'],
    ];
    for (const [body, expected] of eachCase(results)) {
      for (const around of eachCase([undefined, sync, { ...sync, outer: true }])) {
        const Model = model(body).after('save', sync, failing('audit'));
        if (around) Model.around('save', around, (next) => next());
        const reports = reportsOf(Model, sync);
        await reasonOf(new Model().save());
        assert.deepEqual(reports, [expected]);
      }
    }
  },

  async 'a value succeeds when it is returned, whatever it is'({ model, failing }) {
    const Model = model(() => new Promise(() => {}));
    const reports = reportsOf(Model.after('save', { style: 'value' }, failing('audit')));
    assert.throws(() => new Model().save());
    assert.deepEqual(reports, ['after audit, method succeeded']);
  },

  async 'a callback’s error, and one in the middle of an iteration, are the method’s'({ model }) {
    const WithCallback = model((callback) => void setTimeout(callback, 0, 'refused'));
    const calledBack = reportsOf(WithCallback, { ...context, style: 'callback' });
    await new Promise((resolve) => new WithCallback().save(resolve));

    const Iterating = model(function* () {
      yield 1;
      refuse();
    });
    const iterated = reportsOf(Iterating, { ...context, style: 'asyncIterator' });
    const iterator = new Iterating().save();
    await iterator.next();
    await reasonOf(iterator.next());
    assert.deepEqual([calledBack, iterated], [['method Model#save'], ['method Model#save']]);
  },

  async 'neither member can be changed'({ model }) {
    let seen;
    const Model = model(refuse).onError('save', context, (call) => void (seen = call));
    await reasonOf(new Model().save());
    assert.deepEqual(seen.failedIn, { kind: 'method', name: 'Model#save' });
    assert.throws(() => (seen.failedIn.name = 'other'), TypeError);
    assert.throws(() => (seen.failedIn = undefined), TypeError);
    assert.throws(() => (seen.methodSucceeded = true), TypeError);
  },
};
