import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';
import { Query } from '../support/thenables.js';

const outer = { outer: true };
const noop = () => {};

export default {
  async 'outer hooks surround all but the onError hooks, the lowest order outermost'({
    model,
    note,
    log,
    failing,
    logged,
  }) {
    const surround = (name) => note(name, (next) => next().finally(() => log.push(`end ${name}`)));
    const Model = model()
      .around('save', surround('around'))
      .before('save', note('before'))
      .after('save', { undo: note('undo') }, note('after'))
      .around('save', outer, surround('second'))
      .around('save', { outer: true, order: 0 }, surround('first'))
      .onError('save', note('onError'));
    const inside = ['first', 'second', 'before', 'around', 'save', 'end around', 'after'];
    assert.equal(await new Model().save(), 'saved');
    logged(...inside, 'end second', 'end first');
    assert.equal(await reasonOf(new (Model.after('save', failing('late')))().save()), 'late');
    logged(...inside, 'late', 'undo', 'end second', 'end first', 'onError');
  },

  async 'an outer hook can skip everything, or recover from a before hook'({
    model,
    note,
    failing,
    logged,
  }) {
    const Model = model().before('save', failing('denied')).onError('save', note('never'));
    assert.equal(await new Model().around('save', outer, () => 'cached').save(), 'cached');
    assert.equal(
      await new Model().around('save', outer, (next) => next().catch(String)).save(),
      'denied',
    );
    logged('denied');
  },

  async 'each attempt has its own arguments and undo, and data lasts for the call'({
    model,
    note,
    log,
    record,
    logged,
  }) {
    const Model = model(record).before(
      'save',
      { argArray: true, undo: note('undo') },
      (args, data) => {
        args[0] += '!';
        data.tries = (data.tries ?? 0) + 1;
      },
    );
    Model.before('save', (validate, version, data) => data.tries < 3 && Promise.reject('again'));
    Model.around('save', outer, async (next, validate, version, data) => {
      await next().catch(note('caught'));
      await next('other').catch(note('caught'));
      await next();
      log.push(validate, data.tries);
    });
    await new Model().save('a', 2);
    logged('undo', 'caught', 'undo', 'caught', 'save', ['a!', 2], 'a', 3);
  },

  async 'a failed attempt aborts, waits and undoes before next rejects'({
    model,
    held,
    note,
    log,
    watch,
    logged,
  }) {
    const [slow, undo] = [held('slow'), held('undo')];
    const Model = model().before('save', { thread: 'side', undo, context: true }, (call) => {
      call.signal.addEventListener('abort', note('abort'));
      return slow();
    });
    Model.before('save', () => Promise.reject('boom'));
    Model.around('save', { outer: true, context: true }, (next, call) =>
      next().catch(() => log.push(call.signal.aborted)),
    );
    watch(new Model().save());
    await flush();
    logged('slow', 'abort');
    await slow.finish();
    logged('undo');
    await undo.finish();
    logged(false, 'resolved 1');
  },

  async 'an outer hook that fails after next counts as a failing after hook'({
    model,
    note,
    failing,
    log,
    logged,
  }) {
    const Model = model()
      .before('save', { undo: note('never'), context: true }, (call) =>
        call.signal.addEventListener('abort', note('abort')),
      )
      .after('save', { undo: note('undo a') }, [noop, noop])
      .after(
        'save',
        { context: true, undo: (error, call) => log.push([call.error, call.args[0]]) },
        noop,
      )
      .around('save', outer, (next) => next().catch(note('recovered')))
      .around('save', outer, (next) =>
        next(1)
          .then(() => next(2))
          .then(failing('commit')),
      )
      .around('save', outer, (next) => next());
    await new Model().save();
    logged(
      'save',
      'save',
      'commit',
      'abort',
      'abort',
      ['commit', 2],
      'undo a',
      ['commit', 1],
      'undo a',
      'recovered',
    );
  },

  async 'an outer hook that fails stops the attempt that it dropped, and waits for it'({
    model,
    held,
    note,
    watch,
    logged,
  }) {
    const slow = held('slow');
    const Model = model().before('save', { undo: note('undo') }, slow);
    Model.around('save', outer, (next) => next()).around(
      'save',
      outer,
      (next) => (next(), Promise.reject('boom')),
    );
    watch(new Model().save());
    await flush();
    logged('slow');
    await slow.finish();
    logged('undo', 'rejected boom');
  },

  async 'an attempt that outlives a timeout starts no hook, but is undone'({
    model,
    held,
    note,
    logged,
  }) {
    const slow = held('slow');
    const Model = model()
      .before('save', { undo: note('undo') }, slow)
      .onError('save', note('onError'));
    Model.around('save', { outer: true, timeout: 0 }, (next) => next());
    assert.equal((await reasonOf(new Model().save())).name, 'HookTimeoutError');
    logged('slow', 'onError');
    await slow.finish();
    logged('undo');
  },

  async 'a once hook is spent by the first attempt, and a spent outer hook lets the call in'({
    model,
    note,
    failing,
    logged,
  }) {
    const Model = model().before('save', { once: true }, failing('once'));
    Model.around('save', outer, (next) => next().catch(() => next()));
    Model.around(
      'save',
      { outer: true, once: true },
      note('outer', (next) => next()),
    );
    assert.equal(await new Model().save(), 'saved');
    logged('outer', 'once', 'save');
  },

  async 'an outer hook can be sync'({ model, note, failing, record, logged }) {
    const sync = { sync: true };
    const Model = model()
      .before('save', { sync: true, once: true }, failing('first'))
      .after('save', sync, record);
    Model.around('save', { outer: true, sync: true }, (next) => {
      assert.throws(next, 'first');
      return next();
    });
    assert.equal(new Model().save(), 'saved');
    logged('first', 'save', ['saved', {}]);

    const Async = model(() => Promise.reject('boom')).before(
      'save',
      { sync: true, undo: note('undo') },
      noop,
    );
    Async.around('save', { outer: true, sync: true }, (next) => next()).onError(
      'save',
      sync,
      note('onError'),
    );
    assert.equal(await reasonOf(new Async().save()), 'boom');
    logged('save', 'undo', 'onError');
  },

  async 'the after hooks of an attempt are undone latest first when its outer hook fails'({
    model,
    note,
    failing,
    logged,
  }) {
    const Model = model()
      .after('save', { undo: note('undo a') }, noop)
      .after('save', { undo: note('undo b') }, noop);
    await reasonOf(
      new (Model.around('save', outer, (next) => next().then(failing('commit'))))().save(),
    );
    logged('save', 'commit', 'undo b', 'undo a');
  },

  async "an undo's failure is not lost when the call around its attempt has failed first"({
    hooks,
    model,
    held,
    failing,
    log,
    logged,
  }) {
    const pass = (next) => next();
    const report = (error) => log.push([error.errors, error.cause]);
    for (const depth of eachCase([0, 1, 2])) {
      const controller = new AbortController();
      const slow = held('slow');
      const Model = model()
        .before('save', { undo: failing('undo') }, slow)
        .onError('save', report);
      for (let count = 0; count < depth; count++) Model.around('save', outer, pass);
      const outcome = reasonOf(hooks.callWith(new Model(), 'save', { signal: controller.signal }));
      controller.abort('stop');
      await slow.finish();
      assert.instanceOf(await outcome, AggregateError);
      logged('slow', 'undo', [['stop', 'undo'], 'stop']);
    }

    const Model = model()
      .before('save', { undo: failing('undo') }, flush)
      .onError('save', report);
    Model.around('save', outer, (next) => (next(), Promise.reject('boom')));
    await reasonOf(new Model().save());
    logged('undo', [['boom', 'undo'], 'boom']);
  },

  async 'an abort during undo gives way to the error that the outer hook passes on, and to no other'({
    hooks,
    model,
    held,
    failing,
  }) {
    for (const [hook, expected] of eachCase([
      [(next) => next(), 'method'],
      [(next) => next().catch(() => next()), 'stop'],
      [(next) => next().catch(failing('other')), 'stop'],
    ])) {
      const controller = new AbortController();
      const undo = held('undo');
      const Model = model(failing('method'))
        .before('save', { undo }, noop)
        .around('save', outer, hook);
      const outcome = reasonOf(hooks.callWith(new Model(), 'save', { signal: controller.signal }));
      controller.abort('stop');
      await undo.finish();
      assert.equal(await outcome, expected);
    }
  },

  async 'an onError hook sees the result so far, also behind an outer hook'({
    model,
    failing,
    log,
    logged,
  }) {
    const Model = model()
      .after('save', failing('after'))
      .around('save', outer, (next) => next());
    Model.onError('save', { context: true }, ({ result }) => log.push(result));
    await reasonOf(new Model().save());
    logged('save', 'after', 'saved');
  },

  async 'a sync outer hook that fails before its builder has started has the before hooks undone'({
    model,
    log,
    note,
    failing,
    logged,
  }) {
    const sync = { sync: true };
    for (const depth of eachCase([0, 1, 2])) {
      let query;
      const Model = model(() => new Query(log)).onError('save', sync, note('onError'));
      Model.before('save', { ...sync, undo: failing('undo') }, noop);
      Model.around('save', { ...sync, outer: depth > 0 }, (next) =>
        (query = next()).where(failing('id')()),
      );
      if (depth > 1) Model.around('save', { ...sync, ...outer }, (next) => next());
      assert.deepEqual(assert.throws(() => new Model().save()).errors, ['id', 'undo']);
      logged('save', 'id', 'undo', 'onError');
      await Promise.allSettled([query.where('bad')]);
      assert.notInclude(log.splice(0), 'undo');
    }
  },

  async 'one that fails after starting its builder leaves the undo to the outcome'({
    model,
    log,
    note,
    failing,
    logged,
  }) {
    for (const [condition, undone] of eachCase([
      ['good', []],
      ['bad', ['undo']],
    ])) {
      const Model = model(() => new Query(log)).before(
        'save',
        { sync: true, undo: note('undo') },
        noop,
      );
      Model.around('save', { sync: true, ...outer }, (next) =>
        failing('late')(next().where(condition).catch(noop)),
      );
      assert.throws(() => new Model().save(), 'late');
      await flush();
      logged('save', `run ${condition}`, 'late', ...undone);
    }
  },

  async 'a result that is assigned behind a sync outer hook reaches the caller of a promise with members'({
    model,
    PromiseType,
  }) {
    const Model = model(() => Object.assign(PromiseType.resolve('saved'), { abort: noop }));
    Model.after('save', { sync: true, context: true }, (call) => (call.result = 'assigned'));
    const call = new (Model.around('save', { sync: true, ...outer }, (next) => next()))().save();
    assert.isFunction(call.abort);
    assert.equal(await call, 'assigned');
  },

  async 'a builder that a sync outer hook puts in its result is undone if it fails later'({
    model,
    log,
    note,
    logged,
  }) {
    const Model = model(() => new Query(log)).before(
      'save',
      { sync: true, undo: note('undo') },
      noop,
    );
    Model.around('save', { sync: true, ...outer }, (next) => next());
    Model.around('save', { sync: true, ...outer }, (next) => ({ query: next() }));
    await reasonOf(new Model().save().query.where('bad'));
    logged('save', 'run bad', 'undo');
  },
};
