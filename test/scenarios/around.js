import { assert } from 'chai';
import { flush, reasonOf } from '../support/kit.js';

export default {
  async 'around hooks nest inside before and after, the lowest order outermost'({
    model,
    note,
    record,
    logged,
  }) {
    const wrapping = (name) => note(name, async (next) => `${name}(${await next()})`);
    const Model = model()
      .around('save', wrapping('inner'))
      .after('save', record)
      .before('save', note('before'));
    assert.equal(
      await new Model().around('save', { order: 0 }, wrapping('outer')).save(),
      'outer(inner(saved))',
    );
    logged('before', 'outer', 'inner', 'save', ['outer(inner(saved))', {}]);
  },

  async 'an around hook that never calls next skips the method, but no other hook'({
    model,
    note,
    logged,
  }) {
    const Model = model()
      .around('save', () => 'cached')
      .before('save', note('authorise'))
      .after('save', note('after'));
    assert.equal(await new Model().save(), 'cached');
    logged('authorise', 'after');
  },

  async 'next gives a native promise, and takes other arguments for that run only'({
    model,
    record,
    logged,
  }) {
    const Model = model(record).after('save', { argArray: true }, (result, args) =>
      record(...args),
    );
    Model.around('save', async (next) => {
      const first = next('other');
      assert.instanceOf(first, Promise);
      await Promise.all([first, next(undefined), next()]);
    });
    await new Model().save(1, 2);
    logged('save', ['other'], 'save', [undefined], 'save', [1, 2], [1, 2]);
  },

  async 'next sees edits made through argArray and argMap'({ model, record, logged }) {
    const Model = model(record).around('save', { argMap: true }, async (next, args) => {
      args.validate = 'map';
      await next();
      args.version = 'again';
      return next();
    });
    Model.around('save', { argArray: true }, (next, args) => {
      args[0] += '!';
      return next();
    });
    await new Model().save(1, 2);
    logged('save', ['map!', 2], 'save', ['map!!', 'again']);
  },

  async 'an around hook can retry and recover, and then nothing has failed'({
    model,
    note,
    failing,
    logged,
  }) {
    const Model = model(failing('method'))
      .before('save', { undo: note('undo') }, () => {})
      .onError('save', note('onError'));
    Model.around('save', (next) =>
      next()
        .catch(() => next())
        .catch((error) => `no ${error}`),
    );
    Model.around(
      'save',
      note('inner', (next) => next().catch(failing('rethrow'))),
    );
    assert.equal(await new Model().save(), 'no rethrow');
    logged('inner', 'save', 'method', 'rethrow', 'inner', 'save', 'method', 'rethrow');
  },

  async 'a call waits for a next that its hook dropped, and handles its rejection'({
    model,
    held,
    note,
    watch,
    logged,
  }) {
    const method = held('method');
    const Model = model(method).after('save', note('after'));
    watch(new (Model.around('save', (next) => (next(), 'stale')))().save());
    await flush();
    logged('save', 'method');
    await method.fail('dropped');
    logged('after', 'resolved stale');
  },

  async 'when the outermost hook fails, work inside it is aborted and stopped'({
    model,
    held,
    note,
    log,
    watch,
    logged,
  }) {
    const slow = held('slow');
    const Model = model().around('save', (next) => (next(), Promise.reject('boom')));
    Model.around('save', { abortable: true }, async (next, validate, version, data, signal) => {
      await slow();
      log.push(signal.reason);
      await next().catch((error) => log.push(`next ${error}`));
    });
    watch(new (Model.around('save', note('never')))().save());
    await flush();
    await slow.finish();
    logged('slow', 'boom', 'next boom', 'rejected boom');
  },

  async 'next does not run the method after its hook has ended'({ model, logged }) {
    let late;
    await new (model().around('save', { name: 'debounce' }, (next) => void (late = next)))().save();
    assert.equal(
      (await reasonOf(late())).message,
      'Cannot run the hook "debounce" of Model#save: it called next() after it had ended.',
    );
    logged();
  },
};
