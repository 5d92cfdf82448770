import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';

export default {
  async 'undo runs for the hooks that succeeded, latest finisher first, across threads'({
    model,
    held,
    note,
    watch,
    logged,
  }) {
    const [a, b, c, undoA] = ['a', 'b', 'c', 'undo a'].map(held);
    const Model = model().onError('save', note('onError'));
    Model.before('save', { thread: 'a', undo: undoA }, a);
    Model.before('save', { thread: 'b', undo: note('undo b') }, b);
    Model.before('save', { thread: 'c', undo: note('undo c') }, c);
    Model.before('save', { thread: 'c', undo: note('undo d') }, note('d'));
    watch(new Model().save());
    await b.finish();
    await c.fail('boom');
    await a.finish();
    logged('a', 'b', 'c', 'undo a');
    await undoA.finish();
    logged('undo b', 'onError', 'rejected boom');
  },

  async "undo gets the receiver, the error and its thread's data"({ hooks, log, logged }) {
    const doc = hooks.init({ save: () => Promise.reject('boom') }).before('save', () => {});
    function undo(...args) {
      log.push(this === doc, args);
    }
    await reasonOf(doc.before('save', { thread: 'side', undo }, (data) => (data.id = 7)).save());
    logged(true, ['boom', { id: 7 }]);
  },

  async 'a group is undone once if any member succeeded, in the place of the last'({
    model,
    held,
    note,
    logged,
  }) {
    const [a, b, c] = ['a', 'b', 'c'].map(held);
    const Model = model().before('save', { undo: note('undo group') }, [note('quick'), a, b]);
    const outcome = reasonOf(
      new (Model.before('save', { thread: 'side', undo: note('undo c') }, c))().save(),
    );
    await c.finish();
    await a.finish();
    await b.fail('boom');
    await outcome;
    logged('quick', 'a', 'b', 'c', 'undo group', 'undo c');
  },

  async "the method's success is the commit point"({ model, note, failing, logged }) {
    const undoable = (body) =>
      model(body)
        .before('save', { undo: note('undo before') }, () => {})
        .after('save', { undo: note('undo after') }, () => {});
    await new (undoable())().save();
    logged('save');
    await reasonOf(new (undoable(failing('method')))().save());
    logged('save', 'method', 'undo before');
    await reasonOf(new (undoable().after('save', failing('after')))().save());
    logged('save', 'after', 'undo after');
    await reasonOf(
      new (undoable().around('save', (next) => next().then(failing('around'))))().save(),
    );
    logged('save', 'around');
    await reasonOf(
      new (undoable()
        .around('save', () => 'cached')
        .after('save', failing('after')))().save(),
    );
    logged('after', 'undo after');
  },

  async 'failing undos do not stop the others, and are gathered in an AggregateError'({
    model,
    note,
    failing,
    log,
    logged,
  }) {
    const Model = model(failing('method')).onError('save', (error) => log.push(error.name));
    for (const undo of [note('c', () => Promise.reject('c')), note('b'), failing('a')]) {
      Model.before('save', { undo }, () => {});
    }
    const error = await reasonOf(new Model().save());
    assert.instanceOf(error, AggregateError);
    assert.deepEqual(
      [error.errors, error.cause, error.message],
      [['method', 'a', 'c'], 'method', 'Model#save failed, and so did an undo.'],
    );
    logged('save', 'method', 'a', 'b', 'c', 'AggregateError');
  },

  async 'all onError hooks run in turn, and can replace the error but not swallow it'({
    model,
    held,
    failing,
    record,
    watch,
    logged,
  }) {
    const slow = held('slow');
    const Model = model(failing('method')).onError('save', { thread: 'a' }, slow);
    Model.onError('save', { thread: 'b' }, record)
      .onError('save', failing('replaced'))
      .onError('save', record);
    watch(new (Model.onError('save', () => 'recovered'))().save());
    await flush();
    logged('save', 'method', 'slow');
    await slow.finish();
    logged(['method', {}], 'replaced', ['replaced', {}], 'rejected replaced');
  },

  async 'a hook that outlasts its timeout fails the call, and is not undone'({
    hooks,
    model,
    held,
    note,
    logged,
  }) {
    const [slow, late] = [held('slow'), held('late')];
    const Model = model().before(
      'save',
      { timeout: 1e6, undo: note('undo quick') },
      async () => {},
    );
    const error = await reasonOf(
      new (Model.before('save', { timeout: 0, undo: note('never') }, { slow, late }))().save(),
    );
    assert.instanceOf(error, hooks.HookTimeoutError);
    assert.instanceOf(error, Error);
    assert.deepEqual(
      [error.name, error.message, error.hook, error.method, error.timeout],
      [
        'HookTimeoutError',
        'The hook "slow" of Model#save timed out after 0 ms.',
        'slow',
        'Model#save',
        0,
      ],
    );
    await slow.finish();
    await late.fail('late');
    logged('slow', 'late', 'undo quick');
  },

  async 'what a timed-out hook does later does not count, though the call is still running'({
    model,
    held,
    note,
    log,
    logged,
  }) {
    const [slow, other] = [held('slow'), held('other')];
    const Model = model()
      .before('save', { thread: 'side' }, other)
      .onError('save', { argArray: true }, (error, args) => log.push(args));
    Model.before('save', { timeout: 0, argMap: true, undo: note('never') }, (args) =>
      slow((args.validate = 'late')),
    );
    const outcome = reasonOf(new Model().save('early'));
    await flush();
    await slow.finish();
    await other.finish();
    await outcome;
    logged('other', 'slow', ['early']);
  },

  async "an undo is not held to its hook's timeout"({ model, held, failing, watch, logged }) {
    const undo = held('undo');
    watch(new (model(failing('method')).before('save', { timeout: 0, undo }, () => {}))().save());
    await flush();
    await undo.finish();
    logged('save', 'method', 'undo', 'rejected method');
  },

  async 'an around hook that timed out can be recovered from, and cannot run the method later'({
    model,
    held,
    logged,
  }) {
    const slow = held('slow');
    const Model = model().around('save', (next) => next().catch((error) => error.name));
    Model.around('save', { timeout: 0 }, (next) => slow().then(() => void next()));
    assert.equal(await new Model().save(), 'HookTimeoutError');
    await slow.finish();
    logged('slow');
  },

  async 'a timed-out around hook frees the call from its method'({ model, held, note, logged }) {
    const method = held('method');
    const Model = model(method)
      .around('save', { timeout: 0 }, (next) => next())
      .after('save', note('never'));
    assert.equal((await reasonOf(new Model().save())).name, 'HookTimeoutError');
    await method.fail('late');
    logged('save', 'method');
  },

  async 'an abortable hook gets a signal, which aborts with the error of the call'({
    hooks,
    held,
  }) {
    const signals = [];
    const keep = (data, signal) => void signals.push(signal);
    const method = held('method');
    const doc = hooks
      .init({ save: () => method() })
      .before('save', { abortable: true }, [keep, keep]);
    doc.onError('save', { abortable: true }, (error, ...rest) => keep(...rest));
    const outcome = reasonOf(doc.save());
    assert.deepEqual(
      signals.map((signal) => signal.aborted),
      [false, false],
    );
    await method.fail('boom');
    await outcome;
    assert.deepEqual(
      signals.map((signal) => signal.reason),
      ['boom', 'boom', undefined],
    );
  },

  async "a hook's signal aborts when it times out, and not when it fails in time"({ hooks, held }) {
    const signals = [];
    const doc = hooks.init({ save() {} }).around('save', (next) => next().catch((error) => error));
    const attempts = [held('slow'), () => Promise.reject('boom')];
    doc.around('save', { abortable: true, timeout: 0 }, (next, data, signal) =>
      attempts.shift()(signals.push(signal)),
    );
    const error = await doc.save();
    await doc.save();
    assert.deepEqual(
      signals.map((signal) => signal.reason),
      [error, undefined],
    );
    assert.instanceOf(error, hooks.HookTimeoutError);
  },

  async 'a hook that rejects in answer to its timeout has timed out'({ hooks, model }) {
    const givesUp = (...args) =>
      new Promise((resolve, reject) =>
        args.at(-1).addEventListener('abort', () => reject('gave up')),
      );
    for (const kind of eachCase(['before', 'after', 'around'])) {
      for (const hook of eachCase([givesUp, async (...args) => await givesUp(...args)])) {
        const Model = model()[kind]('save', { timeout: 0, abortable: true }, hook);
        assert.instanceOf(await reasonOf(new Model().save()), hooks.HookTimeoutError);
      }
    }
  },

  async 'in a message, a hook without a name has the label that explain gives it'({
    hooks,
    model,
  }) {
    const never = () => new Promise(() => {});
    const Model = model().before('save', { timeout: 0 }, () => never());
    const error = await reasonOf(new Model().save());
    assert.equal(error.message, 'The hook "(anonymous)" of Model#save timed out after 0 ms.');

    const first = [() => {}][0];
    const doc = new (model().before('save', first))().before('save', { sync: true }, [
      function named() {},
      () => never(),
    ]);
    const message =
      'Cannot run the hook "(anonymous #2[1])" of Model#save: it is sync, but returned a promise.';
    assert.equal((await reasonOf(doc.save())).message, message);
    assert.equal((await reasonOf(hooks.callWith(doc, 'save', { skip: first }))).message, message);
  },
};
