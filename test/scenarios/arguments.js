// Tests how hooks receive and change the arguments of a call, and the `data` object.
import { assert } from 'chai';
import { eachCase, reasonOf } from '../support/kit.js';

export default {
  async 'a thread of any name has data of its own'({ model, record, logged }) {
    const threads = ['__proto__', 'constructor', '', '0'];
    const Model = model();
    for (const thread of threads) {
      Model.before('save', { thread }, (validate, version, data) => void (data.owner = thread));
      Model.after('save', { thread }, (result, data) => record(data));
    }
    await new Model().save();
    logged('save', ...threads.map((owner) => [{ owner }]));
    assert.notProperty({}, 'owner');
  },

  async 'each kind of hook gets the receiver, and its own parameters'({ model, log, logged }) {
    const between = [
      [{}, [1, undefined], []],
      [{ argArray: true }, [[1]], [[1]]],
      [
        { argMap: true },
        [{ validate: 1, version: undefined }],
        [{ validate: 1, version: undefined }],
      ],
    ];
    for (const [options, leading, trailing] of eachCase(between)) {
      const Model = model();
      const doc = new Model();
      function record(...args) {
        assert.equal(this, doc);
        log.push(args);
      }
      Model.before('save', options, record)
        .after('save', options, record)
        .onError('save', options, record);
      Model.around('save', options, function (next, ...args) {
        record.apply(this, args);
        return next();
      });
      Model.after('save', () => Promise.reject('boom'));
      assert.equal(await reasonOf(doc.save(1)), 'boom');
      logged(
        [...leading, {}],
        [...leading, {}],
        'save',
        ['saved', ...trailing, {}],
        ['boom', ...trailing, {}],
      );
    }
  },

  async 'parameters are padded and cut, so that data has a fixed place'({ hooks, record, logged }) {
    const methods = [() => {}, (a) => {}, (a, b = {}) => {}, (a, b, c) => {}, (a, b, c, d) => {}];
    for (const options of eachCase([{}, { timeout: 1 }])) {
      for (const [count, save] of eachCase(methods.entries())) {
        const doc = hooks.init({ save }).before('save', options, record);
        await doc.save();
        await doc.save(1, 2, 3, 4, 5);
        logged([...Array(count).fill(undefined), {}], [...[1, 2, 3, 4].slice(0, count), {}]);
      }
    }
  },

  async 'hooks get the same values after one that returned a promise'({ model, record, logged }) {
    const Model = model(record).before(
      'save',
      async (validate, version, data) => (data.seen = true),
    );
    await new (Model.before('save', record)
      .after('save', async () => {})
      .after('save', record))().save(1);
    logged([1, undefined, { seen: true }], 'save', [1], [undefined, { seen: true }]);
  },

  async 'the method gets the receiver and exactly the arguments of the call'({
    model,
    log,
    logged,
  }) {
    const Model = model(function (...args) {
      log.push([this, ...args]);
    }).before('save', () => {});
    for (const args of eachCase([[], [1], [1, 2], [1, 2, 3]])) {
      await Model.prototype.save.apply('receiver', args);
      logged('save', ['receiver', ...args]);
    }
  },

  async 'a rest parameter passes all its values, then data'({ hooks, record, logged }) {
    const doc = hooks.init({ save(a, ...more) {} }).before('save', record);
    await doc.save();
    await doc.save(1, 2, 3);
    logged([undefined, {}], [1, 2, 3, {}]);
  },

  async "data is one plain object for each thread of each call, shared by the thread's hooks"({
    hooks,
    log,
    logged,
  }) {
    for (const threads of eachCase([['a'], ['a', 'b', 'c']])) {
      const doc = hooks.init({ save() {} });
      for (const thread of eachCase(threads)) {
        doc.before('save', { thread }, (data) => {
          assert.equal(Object.getPrototypeOf(data), Object.prototype);
          data.seen = (data.seen ?? '') + thread;
        });
        doc.after('save', { thread }, (result, data) => log.push(data.seen));
      }
      await Promise.all([doc.save(), doc.save()]);
      logged(...threads, ...threads);
    }
  },

  async 'before and after hooks on different threads share no data'({ hooks, record, logged }) {
    const doc = hooks.init({ save() {} }).before('save', (data) => (data.secret = 1));
    await doc.after('save', { thread: 'other' }, record).save();
    logged([undefined, {}]);
  },

  async 'argArray is live, and a later hook sees what an earlier one did'({
    model,
    record,
    logged,
  }) {
    const Model = model(record).before('save', { argArray: true }, (args) => args.unshift('new'));
    await new (Model.before('save', record))().save(1, 2);
    logged(['new', 1, {}], 'save', ['new', 1, 2]);
  },

  async 'argMap keys parameters by name, and the others by index'({ hooks, log, record, logged }) {
    const doc = hooks.init({
      save(a, { b }, ...c) {
        record(...arguments);
      },
    });
    doc.before('save', { argMap: true }, (args) => {
      log.push({ ...args });
      Object.assign(args, { a: 'A', 2: 'C', 10: 'K' });
    });
    await doc.save(1, { b: 2 }, 3, 4);
    logged({ a: 1, 1: { b: 2 }, 2: 3, 3: 4 }, [
      'A',
      { b: 2 },
      'C',
      4,
      ...Array(6).fill(undefined),
      'K',
    ]);
  },

  async 'argMap writes back only what changed, when the hook finishes'({
    model,
    held,
    record,
    logged,
  }) {
    const slow = held('slow');
    const Model = model(record);
    Model.before('save', { argMap: true, thread: 'a' }, (args) => slow((args.version = 'v')));
    Model.before('save', record);
    Model.before('save', { argMap: true }, (args) => (args.validate = 'new'));
    new Model().save(NaN, 1);
    await slow.finish();
    logged('slow', [NaN, 1, {}], 'save', ['new', 'v']);
  },

  async 'argMap does not grow the arguments by itself, and deleting a key clears it'({
    model,
    record,
    logged,
  }) {
    const Model = model(record).before('save', { argMap: true }, (args) => {
      delete args.validate;
      delete args.version;
    });
    await new Model().save();
    await new Model().save(1);
    Model.before('save', { argMap: true }, (args) => (args[2] = undefined));
    await new Model().save();
    logged('save', [], 'save', [undefined], 'save', [undefined, undefined, undefined]);
  },

  async 'setting a key that is no parameter fails the call, and writes nothing'({
    hooks,
    model,
    note,
    log,
    logged,
  }) {
    for (const key of eachCase(['valid', '01', '1x', 'x1'])) {
      const Model = model().onError('save', { argArray: true }, (error, args) => log.push(args));
      Model.before('save', { argMap: true, name: 'flip', undo: note('undo') }, (args) =>
        Object.assign(args, { version: 9, [key]: 1 }),
      );
      const error = await reasonOf(new Model().save(1, 2));
      assert.instanceOf(error, TypeError);
      assert.equal(
        error.message,
        `Cannot run the hook "flip" of Model#save: "${key}" is not a parameter (found: validate, version). If a minifier or compiler renamed them, declare them with the params option.`,
      );
      logged('undo', [1, 2]);
    }
    const doc = hooks
      .init({ save({ a }, { b }) {} })
      .before('save', { argMap: true }, (args) => (args.a = 1));
    assert.include((await reasonOf(doc.save({}, {}))).message, '(found: none)');
  },

  async 'params declares the parameters for every hook on its owner and below'({
    hooks,
    log,
    record,
    logged,
  }) {
    const parent = hooks.init({ save(x) {} }).before('save', record);
    const child = Object.create(parent).before('save', record);
    child.before('save', { params: ['validate', 'version'] }, () => {});
    await child.save(1, 2);
    logged([1, {}], [1, 2, {}]);
    const grandchild = Object.create(child).before('save', { argMap: true }, (args) =>
      log.push(args),
    );
    await grandchild.save(1, 2);
    logged([1, {}], [1, 2, {}], { validate: 1, version: 2 });
    assert.deepEqual(
      [parent.save.$$hooks.$$argList, grandchild.save.$$hooks.$$argList],
      [['x'], ['validate', 'version']],
    );
  },

  async 'params decides whether there is a rest parameter'({ hooks, record, logged }) {
    await hooks
      .init({ save(...all) {} })
      .before('save', { params: ['a...'] }, record)
      .save(1, 2);
    const doc = hooks.init({ save() {} }).before('save', { params: ['a', 'b', '...c'] }, record);
    await doc.save(1, 2, 3, 4);
    logged([1, {}], [1, 2, 3, 4, {}]);
    assert.deepEqual(doc.save.$$hooks.$$argList, ['a', 'b']);
  },

  async 'a new core does not move data'({ model, record, logged }) {
    const Model = model().before('save', record);
    Model.prototype.save.core = () => {};
    await new Model().save(1);
    logged([1, undefined, {}]);
  },

  async 'argMap refuses an index above 65,535'({ model }) {
    const setting = (index) =>
      new (model((...args) => args.length).before(
        'save',
        { argMap: true, name: 'set' },
        (args) => (args[index] = 1),
      ))().save();
    for (const index of eachCase([65_536, 1e8])) {
      const error = await reasonOf(setting(index));
      assert.instanceOf(error, TypeError);
      assert.equal(
        error.message,
        `Cannot run the hook "set" of Model#save: the index ${index} is above the limit of 65535.`,
      );
    }
    let length;
    const Model = model().before('save', { argMap: true }, (args) => (args[65_535] = 1));
    await new (Model.around(
      'save',
      { argArray: true },
      (next, args) => (length = args.length),
    ))().save();
    assert.equal(length, 65_536);
  },

  async 'argMap sees a key that was swapped, or an extra one that was deleted'({
    model,
    record,
    logged,
  }) {
    const Model = model(record);
    await new Model().before('save', { argMap: true }, (args) => delete args[2]).save(1, 2, 3);
    await new Model().before('save', { argMap: true }, (args) => delete args.version).save(1, 2);
    logged('save', [1, 2, undefined], 'save', [1, undefined]);
    const swap = (args) => {
      args.other = args.version;
      delete args.version;
    };
    assert.include(
      (await reasonOf(new Model().before('save', { argMap: true }, swap).save(1, 2))).message,
      '"other"',
    );
  },

  async 'an around hook gets its parameters padded and cut too'({ hooks, log, logged }) {
    const methods = [() => {}, (a) => {}, (a, b) => {}, (a, b, c) => {}];
    for (const [count, save] of eachCase(methods.entries())) {
      await hooks
        .init({ save })
        .around('save', (next, ...values) => log.push(values))
        .save(1, 2, 3, 4);
      logged([...[1, 2, 3].slice(0, count), {}]);
    }
  },

  async 'a signal comes after data, whatever comes before that'({ model, log, logged }) {
    const see = (...values) => void log.push([values.length, values.at(-1).aborted]);
    const Model = model()
      .before('save', { abortable: true, argArray: true }, see)
      .after('save', { abortable: true }, see);
    await new Model().save();
    logged([3, false], 'save', [3, false]);
  },

  async 'parameters that are declared later reach a hook that has run already'({
    model,
    record,
    logged,
  }) {
    const Model = model().before('save', record);
    await new Model().save(1, 2);
    await new (Model.after('save', { params: ['only'] }, () => {}))().save(1, 2);
    logged([1, 2, {}], 'save', [1, {}], 'save');
  },
};
