// Tests the `sync` option, with which a hooked method stays synchronous.
import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';

const sync = { sync: true };

export default {
  'with only sync hooks, a call and next return as the method does'({
    model,
    note,
    record,
    logged,
  }) {
    const Model = model().before('save', { sync: true, thread: 'side' }, [note('a'), note('b')]);
    Model.around('save', sync, (next) => next().toUpperCase()).after('save', sync, record);
    assert.equal(new Model().save(), 'SAVED');
    logged('a', 'b', 'save', ['SAVED', {}]);
  },

  'with only sync hooks, a call and next throw as the method does'({
    model,
    note,
    failing,
    logged,
  }) {
    const error = new Error('boom');
    const Model = model(failing('method', error)).before(
      'save',
      { sync: true, undo: note('undo') },
      () => {},
    );
    Model.onError('save', sync, note('onError')).around('save', sync, (next) => {
      assert.throws(next, error);
      return next();
    });
    assert.throws(() => new Model().save(), error);
    logged('save', 'method', 'save', 'method', 'undo', 'onError');
  },

  async 'one async hook makes the call async from its owner down, until it is removed'({
    model,
    note,
    PromiseType,
  }) {
    const Model = model().around('save', sync, (next) => next());
    const doc = new Model().before('save', note('async'));
    assert.instanceOf(doc.save(), PromiseType);
    assert.equal(await doc.save(), 'saved');
    assert.equal(new Model().save(), 'saved');
    assert.equal(doc.unhook('save', 'async').save(), 'saved');
  },

  'removing the last hook leaves the return type as it was'({ model, note, PromiseType }) {
    const mixed = () => new (model().before('save', sync, note('s')))().before('save', note('a'));
    const first = mixed().unhook('save', 'a');
    first.constructor.unhook('save', 's');
    assert.equal(first.save(), 'saved');
    const second = mixed();
    second.constructor.unhook('save', 's');
    assert.instanceOf(second.unhook('save', 'a').save(), PromiseType);
    assert.instanceOf(
      mixed().before('save', sync, note('a')).unhook('save', 's').unhook('save', 'a').save(),
      PromiseType,
    );
  },

  'a remover leaves the return type as it was, too'({ hooks, model, PromiseType }) {
    const [Sync, Async] = [model(), model()];
    hooks.addHook(Sync, 'before', 'save', sync, () => {})();
    hooks.addHook(Async, 'before', 'save', () => {})();
    assert.equal(new Sync().save(), 'saved');
    assert.instanceOf(new Async().save(), PromiseType);
  },

  async 'a sync hook that returns a promise is a TypeError, on any chain'({
    model,
    note,
    failing,
  }) {
    const message =
      'Cannot run the hook "eager" of Model#save: it is sync, but returned a promise.';
    const eager = note('eager', () => Promise.reject('ignored'));
    for (const kind of eachCase(['before', 'after', 'around', 'onError'])) {
      const Model = model().after('save', { sync: true, order: 9 }, failing('last'));
      const doc = new (Model[kind]('save', sync, eager))();
      assert.throws(() => doc.save(), TypeError, message);
      assert.equal((await reasonOf(doc.before('save', () => {}).save())).message, message);
    }
    const Model = model(failing('method')).before('save', { sync: true, undo: eager }, () => {});
    assert.include(
      assert.throws(() => new Model().save(), AggregateError).errors[1].message,
      'the hook "undo"',
    );
    await flush();
  },

  "the method's own promise is passed on, also from an around hook's cache"({ model, note }) {
    const promise = Promise.resolve('value');
    let cached;
    const Model = model(() => promise)
      .before('save', sync, note('a'))
      .around('save', sync, (next) => (cached ??= next()));
    assert.equal(new Model().save(), promise);
    assert.equal(new Model().save(), promise);
    assert.throws(
      () => new (Model.before('save', sync, () => promise))().save(),
      TypeError,
      'it is sync',
    );
  },

  async "sync hooks that need an async method's outcome wait for it"({
    model,
    note,
    record,
    logged,
    PromiseType,
  }) {
    const call = new (model(() => PromiseType.resolve('value')).after(
      'save',
      sync,
      record,
    ))().save();
    assert.instanceOf(call, PromiseType);
    assert.equal(await call, 'value');
    logged('save', ['value', {}]);

    const rejecting = () => model(() => Promise.reject('boom')).before('save', sync, () => {});
    const listen = (validate, version, data, signal) =>
      signal.addEventListener('abort', note('abort'));
    assert.equal(
      await reasonOf(new (rejecting().onError('save', sync, note('onError')))().save()),
      'boom',
    );
    await reasonOf(
      new (rejecting().before('save', { sync: true, undo: note('undo') }, () => {}))().save(),
    );
    await reasonOf(
      new (rejecting().before('save', { sync: true, abortable: true }, listen))().save(),
    );
    logged('save', 'onError', 'save', 'undo', 'save', 'abort');

    for (const thenable of eachCase([{}, Object.create(null)])) {
      thenable.then = (resolve) => resolve('value');
      assert.equal(
        await new (model(() => thenable).after('save', sync, () => {}))().save(),
        'value',
      );
    }
  },
};
