import { assert } from 'chai';
import { eachCase, flush } from '../support/kit.js';

const value = { style: 'value' };

/** A builder whose `where` returns itself, and which must never be started. */
const defineQuery = ({ init }) =>
  init(
    class Query {
      where() {
        return this;
      }
      then() {
        assert.fail('The query was started.');
      }
    },
  );

export default {
  'a call returns and throws as its method does, through hooks of every kind'({
    model,
    note,
    logged,
  }) {
    const Model = model((error) => {
      if (error) throw error;
      return 'saved';
    });
    Model.before('save', { ...value, undo: note('undo') }, [note('a'), note('b')]);
    Model.before('save', { thread: 'side' }, note('c')).onError('save', note('onError'));
    Model.around('save', { outer: true }, (next) => `${next()}!`);
    Model.around('save', (next) => next().toUpperCase()).after('save', note('after'));
    assert.equal(new Model().save(), 'SAVED!');
    logged('a', 'b', 'c', 'save', 'after');
    const error = new Error('boom');
    assert.throws(() => new Model().save(error), error);
    logged('a', 'b', 'c', 'save', 'undo', 'onError');
  },

  'a failure after a result that is a thenable is reported once'({ model, note, failing, logged }) {
    for (const outer of eachCase([false, true])) {
      const Model = model(() => Promise.resolve()).around('save', { outer }, (next) => next());
      Model.after('save', { ...value, undo: failing('undo') }, note('a'));
      Model.after('save', failing('boom')).onError('save', note('onError'));
      assert.throws(() => new Model().save(), AggregateError);
      logged('save', 'a', 'boom', 'undo', 'onError');
    }
  },

  'the result is not asked for a then, which a strict proxy would refuse'({ model, record, log }) {
    const settings = new Proxy({}, { get: (_, key) => assert.fail(`No setting ${String(key)}.`) });
    for (const options of eachCase([{}, { context: true }, { undo() {} }, { thread: 'side' }])) {
      const Model = model(() => settings).before('save', value, () => {});
      Model.after('save', options, record);
      assert.isTrue(new Model().save() === settings);
    }
    assert.lengthOf(log, 8);
  },

  'nor when an after hook returns it, even if it is a revoked proxy'({ model }) {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const same = (result) => result;
    for (const [options, hook] of eachCase([
      [{}, same],
      [{}, [same, same]],
      [{ argMap: true }, same],
      [{ context: true }, (call) => call.result],
    ])) {
      const Model = model(() => proxy).after('save', { ...value, ...options }, hook);
      assert.isTrue(new Model().save() === proxy);
    }
  },

  'a generator stays one'({ hooks, note, logged }) {
    const model = hooks.init({
      *ids() {
        yield* [1, 2];
      },
    });
    model.before('ids', value, note('before'));
    assert.deepEqual(Array.from(model.ids()), [1, 2]);
    logged('before');
  },

  async "a builder's own method returns the builder, and its after hook runs at once"({
    hooks,
    log,
  }) {
    const Query = defineQuery(hooks).after('where', value, (result) => void log.push(result));
    const query = new Query();
    assert.equal(query.where(), query);
    assert.equal(hooks.callWith(query, 'where', { signal: new AbortController().signal }), query);
    await flush();
    assert.sameOrderedMembers(log, [query, query]);
  },

  async 'a thenable is the result for every hook, and is never followed'({ hooks, model, log }) {
    const rejected = Promise.reject(new Error('not for the hooks'));
    rejected.catch(() => {});
    for (const thenable of eachCase([
      new (defineQuery(hooks))(),
      { then: assert.fail },
      rejected,
    ])) {
      const Model = model(() => thenable).onError('save', value, () => log.push('onError'));
      for (const outer of [true, false]) {
        Model.around('save', { outer, context: true }, (next, call) => {
          log.push(next(), call.result);
          return call.result;
        });
      }
      // It returns the result, as an arrow function does by chance.
      Model.after('save', (result) => (log[log.length] = result));
      assert.equal(new Model().save(), thenable);
      await flush();
      assert.sameOrderedMembers(log.splice(0), ['save', ...Array(5).fill(thenable)]);
    }
  },

  'an assigned thenable is the result as it is'({ model }) {
    const assigned = Object.assign(Promise.resolve(), { then: assert.fail });
    const Model = model().after(
      'save',
      { ...value, context: true },
      (call) => (call.result = assigned),
    );
    assert.equal(new Model().save(), assigned);
  },

  'a method that has returned a thenable has succeeded'({ model, note, failing, logged }) {
    const Model = model(() => new Promise(() => {}));
    Model.before('save', { ...value, undo: note('undo') }, () => {});
    Model.around('save', (next) => (next(), failing('around')()));
    assert.throws(() => new Model().save(), 'around');
    logged('save', 'around');
  },

  'an around hook can try again'({ model, log, logged }) {
    const Model = model(() => (log.length < 2 ? assert.fail() : 'saved'));
    Model.around('save', value, (next) => {
      try {
        return next();
      } catch {
        return next();
      }
    });
    assert.equal(new Model().save(), 'saved');
    logged('save', 'save');
  },

  'an abort makes the call throw'({ hooks, model, note, logged }) {
    const controller = new AbortController();
    const Model = model().before('save', { ...value, undo: note('undo') }, () =>
      controller.abort('stop'),
    );
    assert.throws(() => hooks.callWith(new Model(), 'save', { signal: controller.signal }), 'stop');
    logged('undo');
  },

  'a hook that must wait is refused, whether it comes before the style, with it or after it'({
    model,
  }) {
    const start = `Cannot hook Model#save: nothing can wait in the style 'value', but`;
    for (const [options, fn, sign] of eachCase([
      [{}, async () => {}, 'is an async function'],
      [{}, [() => {}, async () => {}], 'is an async function'],
      [{ async undo() {} }, () => {}, 'has an async undo'],
      [{ timeout: 0 }, () => {}, 'has a timeout'],
    ])) {
      const refuses = (owner, args, hook) => {
        const { save } = owner;
        const hooksBefore = save.$$hooks;
        assert.throws(() => owner.before('save', ...args), TypeError, `${start} ${hook} ${sign}.`);
        assert.equal(owner.save, save);
        assert.equal(save.$$hooks, hooksBefore);
      };
      refuses(model().prototype, [{ ...options, ...value }, fn], 'this hook');

      const Styled = model().after('save', value, () => {});
      const Waiting = model().after('save', { ...options, name: 'slow' }, fn);
      for (const ownerOf of eachCase([(Model) => Model.prototype, (Model) => new Model()])) {
        refuses(ownerOf(Styled), [options, fn], 'this hook');
        refuses(ownerOf(Waiting), [value, () => {}], 'the hook "slow"');
      }
    }
  },

  'a hook that must wait does not count once it is hidden or replaced'({ model }) {
    const Model = model().before('save', { order: 1, name: 'slow' }, async () => {});
    const doc = new Model().unhook('save', 'slow').before('save', value, () => {});
    assert.equal(doc.save(), 'saved');
    Model.before('save', { ...value, order: 1 }, () => {});
    assert.equal(new Model().save(), 'saved');
  },

  'nor does one behind a spy, although the style reaches through that'({ model }) {
    const spyOn = (Model) => {
      const spy = Object.setPrototypeOf(() => 'stubbed', Model.prototype.save);
      return Object.assign(new Model(), { save: spy });
    };
    const waiting = spyOn(model().before('save', async () => {}));
    assert.equal(waiting.before('save', value, () => {}).save(), 'stubbed');
    const styled = spyOn(model().before('save', value, () => {}));
    assert.throws(() => styled.before('save', async () => {}), TypeError, 'async function');
    assert.equal(styled.before('save', () => {}).save(), 'stubbed');
  },

  async 'a hook that returns a promise all the same fails the call'({ model }) {
    for (const kind of eachCase(['before', 'around', 'after'])) {
      const Model = model().before('save', () => {});
      const doc = new Model().before('save', value, () => {});
      // A parent does not know of the styles below it.
      Model[kind]('save', { name: 'slow', timeout: 50 }, async () => {});
      assert.equal(await new Model().save(), kind === 'around' ? undefined : 'saved');
      assert.throws(
        () => doc.save(),
        TypeError,
        `Cannot run the hook "slow" of Model#save: it is sync, but returned a promise. The style 'value' makes every hook sync.`,
      );
    }
  },

  "a parent's timeout does not wait for the value"({ model }) {
    const pending = new Promise(() => {});
    const Model = model(() => pending);
    const doc = new Model().before('save', value, () => {});
    Model.around('save', { timeout: 50 }, (next) => next());
    assert.equal(doc.save(), pending);
  },
};
