// Tests the call object that a hook receives with the `context` option.
import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';

const context = { context: true };
const noop = () => {};

export default {
  async 'with context, each kind of hook and an undo get the call object'({
    model,
    log,
    failing,
    logged,
  }) {
    for (const options of eachCase([context, { context: true, abortable: true }])) {
      const doc = new (model())();
      const see = (call, ...more) => {
        assert.equal(call.self, doc);
        log.push([call.method, call.args, call.result, call.error, ...more]);
      };
      doc.before('save', options, see).onError('save', options, see);
      doc.around('save', options, async (next, call, ...more) => {
        await next();
        see(call, ...more);
        return 'changed';
      });
      doc
        .after('save', { ...options, undo: (error, call) => see(call, error) }, see)
        .after('save', failing('boom'));
      await reasonOf(doc.save(1, 2, 3));
      const args = [1, 2, 3];
      logged(
        ['save', args, undefined, undefined],
        'save',
        ['save', args, 'saved', undefined],
        ['save', args, 'changed', undefined],
        'boom',
        ['save', args, 'changed', 'boom', 'boom'],
        ['save', args, 'changed', 'boom'],
      );
    }
  },

  async 'an around hook sees the result of an async method, and no error of another thread'({
    model,
    log,
    logged,
  }) {
    const Model = model(async () => 'value').around('save', context, async (next, call) => {
      await next();
      log.push(call.result);
    });
    let kept;
    Model.before('save', context, (call) => (kept = call)).after('save', () =>
      Promise.reject('boom'),
    );
    await reasonOf(new Model().save());
    logged('save', 'value');
    assert.isUndefined(kept.error);
  },

  async 'what a timed-out hook started does not become the result'({ model, held, log, logged }) {
    const [method, slow] = [held('method'), held('slow')];
    const Model = model(method).around('save', (next) => next().catch(() => 'fallback'));
    Model.around('save', { timeout: 0 }, (next) => next());
    Model.around('save', async (next) => await next()).after('save', slow);
    const call = new (Model.after('save', context, ({ result }) => log.push(result)))().save();
    await flush();
    await method.finish('late');
    await slow.finish();
    assert.equal(await call, 'fallback');
    logged('save', 'method', 'slow', 'fallback');
  },

  async 'args is live'({ model, record, logged }) {
    const Model = model(record).before('save', context, (call) => call.args.push('before'));
    await new (Model.around('save', context, (next, { args }) => next(...args, 'around')))().save(
      1,
    );
    logged('save', [1, 'before', 'around']);
  },

  async 'an after hook may assign the result, and no other may'({
    model,
    record,
    failing,
    logged,
  }) {
    const assign = (...args) => (args.at(-1).result = 'new');
    const Model = model().after('save', context, assign).after('save', record);
    assert.equal(await new Model().save(), 'new');
    logged('save', ['new', {}]);
    assert.equal(
      new (model().after('save', { context: true, sync: true }, assign))().save(),
      'new',
    );

    const message =
      'Cannot run the hook "assign" of Model#save: only an after hook can assign the result.';
    for (const kind of eachCase(['before', 'around', 'onError'])) {
      const error = await reasonOf(
        new (model(failing('method'))[kind]('save', context, assign))().save(),
      );
      assert.instanceOf(error, TypeError);
      assert.equal(error.message, message);
    }
    const Undone = model()
      .after('save', { context: true, undo: assign }, noop)
      .after('save', failing('boom'));
    assert.instanceOf((await reasonOf(new Undone().save())).errors[1], TypeError);
  },

  async "data is the thread's, and state the whole call's"({ model, log, logged }) {
    const count = ({ data, state }) => {
      data.count = (data.count ?? 0) + 1;
      state.count = (state.count ?? 0) + 1;
      log.push([data.count, state.count]);
    };
    const Model = model()
      .before('save', context, count)
      .before('save', { context: true, thread: 'side' }, count);
    Model.after('save', context, count).after('save', (result, data) => log.push(data));
    for (let again = 0; again < 2; again++) {
      await new Model().save();
      logged([1, 1], [1, 2], 'save', [2, 3], { count: 2 });
    }
  },

  async 'signal aborts as that of abortable does, even if it is read late'({ model, held }) {
    const calls = [];
    const keep = (call) => void calls.push(call);
    const Model = model(() => Promise.reject('boom'))
      .before('save', context, keep)
      .onError('save', context, keep);
    await reasonOf(new Model().save());
    assert.deepEqual(
      calls.map(({ signal }) => signal.reason),
      ['boom', undefined],
    );
    assert.equal(calls[0].signal, calls[0].signal);

    const slow = held('slow');
    const Timed = model().before('save', { context: true, timeout: 0 }, (call) => slow(keep(call)));
    const error = await reasonOf(new Timed().save());
    assert.equal(calls[2].signal.reason, error);
  },

  async 'a sync call follows its promise only if a signal was read'({ model }) {
    const options = { context: true, sync: true };
    const promise = Promise.reject('boom');
    assert.equal(new (model(() => promise).before('save', options, noop))().save(), promise);
    let signal;
    await reasonOf(
      new (model(() => promise).before('save', options, (call) => (signal = call.signal)))().save(),
    );
    assert.equal(signal.reason, 'boom');
  },

  async 'an assigned promise that rejects fails the call as any failure does'({
    model,
    note,
    logged,
  }) {
    for (const [sync, method, later] of eachCase([
      [false, () => {}, flush],
      [true, () => {}, () => {}],
      [true, async () => {}, () => {}],
    ])) {
      const Model = model(method).onError('save', { sync }, note('onError'));
      Model.after('save', { sync, context: true, undo: note('undo') }, (call) => {
        call.result = Promise.reject('boom');
      });
      assert.equal(
        await reasonOf(new (Model.after('save', { sync }, note('later', later)))().save()),
        'boom',
      );
      logged('save', 'later', 'undo', 'onError');
    }
  },

  async 'later hooks get an assigned promise as it is, and the caller its value'({
    model,
    PromiseType,
  }) {
    const Model = model().after('save', { context: true }, (call) => {
      call.result = PromiseType.reject('boom');
    });
    Model.after('save', { context: true }, (call) => {
      call.result = call.result.catch((error) => `no ${error}`);
    });
    assert.equal(await new Model().save(), 'no boom');
  },

  async 'in a sync call, an assigned promise keeps its kind and its members'({
    model,
    PromiseType,
  }) {
    const Model = model().after('save', { sync: true, context: true }, (call) => {
      call.result = Object.assign(PromiseType.resolve('assigned'), { id: 7 });
    });
    const call = new Model().save();
    assert.instanceOf(call, PromiseType);
    assert.deepEqual([call.id, await call], [7, 'assigned']);
  },
};
