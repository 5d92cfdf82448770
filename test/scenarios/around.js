import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';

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

  async 'an index and a name for one argument agree at every next'({ model, record, logged }) {
    const Model = model(record).around('save', { argMap: true }, async (next, args) => {
      args[0] = 'new';
      for (let count = 0; count < 3; count++) await next();
    });
    await new Model().save('old');
    logged('save', ['new'], 'save', ['new'], 'save', ['new']);
  },

  async 'an argMap is written back when an around or onError hook ends'({
    model,
    log,
    failing,
    logged,
  }) {
    const set = (key) => async (first, args) => void (args[key] = 'new');
    const see = (first, args) => log.push(args);
    const Model = model()
      .around('save', { argMap: true }, set('validate'))
      .after('save', { argArray: true }, see);
    Model.after('save', failing('boom')).onError('save', { argMap: true }, set('version'));
    await reasonOf(new (Model.onError('save', { argArray: true }, see))().save(1, 2));
    logged(['new', 'new'], 'boom', ['new', 'new']);
    const error = await reasonOf(
      new (model().around('save', { argMap: true }, set('other')))().save(),
    );
    assert.include(error.message, '"other" is not a parameter');
  },

  async 'nothing starts inside a hook that timed out, and the signals there abort'({
    model,
    held,
    log,
    logged,
  }) {
    const slow = held('slow');
    const Model = model().around('save', (next) => next().catch((error) => error));
    Model.around('save', { timeout: 0 }, (next) => next());
    Model.around('save', { abortable: true }, async (next, validate, version, data, signal) => {
      await slow();
      log.push(signal.reason, await reasonOf(next()));
    });
    const error = await new Model().save();
    await slow.finish();
    logged('slow', error, error);
  },

  async 'a hook that passes on one next is waited for with the others'({
    model,
    held,
    watch,
    logged,
  }) {
    for (const passes of eachCase([0, 1])) {
      const methods = [held('first'), held('second')];
      const queue = [...methods];
      watch(
        new (model(() => queue.shift()()).around(
          'save',
          (next) => [next(), next()][passes],
        ))().save(),
      );
      await methods[passes].finish('kept');
      logged('save', 'first', 'save', 'second');
      await methods[1 - passes].finish('dropped');
      logged('resolved kept');
    }
  },

  async 'a hook that passed on next has ended when that has'({ model }) {
    for (const method of eachCase([async () => {}, () => Promise.reject('boom')])) {
      let late;
      const Model = model(method).around('save', (next) => next().catch(() => {}));
      await new (Model.around('save', (next) => (late = next)()))().save();
      assert.include((await reasonOf(late())).message, 'after it had ended');
    }
  },

  async "an async method's success commits, and a promise that a sync call passes on does not"({
    model,
    note,
    failing,
    logged,
  }) {
    const undoable = (body) =>
      model(body).before('save', { sync: true, undo: note('undo') }, () => {});
    await reasonOf(
      new (undoable(async () => {}).around('save', (next) =>
        next().then(failing('around')),
      ))().save(),
    );
    logged('save', 'around');
    await reasonOf(
      new (undoable(() => Promise.reject('boom')).around('save', { sync: true }, (next) =>
        next(),
      ))().save(),
    );
    logged('save', 'undo');
    assert.throws(() =>
      new (undoable().around('save', { sync: true }, (next) => failing('around')(next())))().save(),
    );
    logged('save', 'around');
  },

  async 'a hook that timed out stops only its own inside, so it can be tried again'({
    model,
    held,
    logged,
  }) {
    const attempts = [held('slow'), (next) => next()];
    const Model = model().around('save', (next) => next().catch(() => next()));
    assert.equal(
      await new (Model.around('save', { timeout: 0 }, (next) => attempts.shift()(next)))().save(),
      'saved',
    );
    logged('slow', 'save');
  },

  async 'an inner hook that fails with a next still running fails when that has ended'({
    model,
    held,
    watch,
    logged,
  }) {
    const method = held('method');
    const Model = model(method).around('save', (next) => next());
    watch(new (Model.around('save', (next) => (next(), Promise.reject('boom'))))().save());
    await flush();
    logged('save', 'method');
    await method.finish();
    logged('rejected boom');
  },

  async 'a hook that returns the promise of next may still call next from its handlers'({
    model,
    logged,
  }) {
    for (const outer of eachCase([false, true])) {
      for (const [first, handle] of eachCase([
        [() => Promise.reject('boom'), 'catch'],
        [async () => {}, 'then'],
      ])) {
        const methods = [first, () => 'again'];
        let second;
        const Model = model(() => methods.shift()()).around('save', { outer }, (next) => {
          const promise = next();
          second = promise[handle](() => next());
          return promise;
        });
        await Promise.allSettled([new Model().save()]);
        assert.equal(await second, 'again');
        logged('save', 'save');
      }
    }
  },

  async 'hundreds of around hooks all run, and an abort stops them where they pause'({
    hooks,
    model,
    logged,
  }) {
    const Model = model();
    let count = 0;
    for (let index = 0; index < 450; index++) Model.around('save', (next) => (count++, next()));
    assert.equal(await new Model().save(), 'saved');
    assert.equal(count, 450);
    logged('save');

    count = 0;
    const controller = new AbortController();
    const call = hooks.callWith(new Model(), 'save', { signal: controller.signal });
    const started = count;
    controller.abort('stop');
    assert.equal(await reasonOf(call), 'stop');
    assert.isAbove(started, 100);
    assert.equal(count, started);
    logged();
  },

  async "the method's success commits, though only some before hooks have an undo"({
    model,
    note,
    failing,
    logged,
  }) {
    const Model = model()
      .before('save', () => {})
      .before('save', { undo: note('never') }, () => {});
    await reasonOf(new (Model.around('save', (next) => next().then(failing('around'))))().save());
    logged('save', 'around');
  },
};
