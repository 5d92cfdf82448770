// Tests query builders whose methods come from a proxy or a getter.
import Bluebird from 'bluebird';
import { assert } from 'chai';
import { eachCase, flush } from '../support/kit.js';

const sync = { sync: true };
const noop = () => {};

/** Each makes a builder of `then` and `where`. */
const DISGUISES = {
  'descriptors without values': (members) =>
    new Proxy(members, {
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true, writable: true }),
    }),
  'no descriptors': (members) => new Proxy({}, { get: (_, key) => members[key] }),
  'a method that is listed, but not held': ({ then, where }) =>
    new Proxy({ then, where: undefined }, { get: (_, key) => ({ then, where })[key] }),
  'any key': ({ then, where }) => {
    const anything = new Proxy(where, { get: () => anything });
    return new Proxy({ then }, { get: (_, key) => (key === 'then' ? then : anything) });
  },
  'an error for any other key': (members) =>
    new Proxy(
      { then: members.then },
      {
        get(_, key) {
          if (typeof key === 'string' && !(key in members)) throw new Error(`no ${key}`);
          return members[key];
        },
      },
    ),
  'a getter': ({ then, where }) => ({
    then,
    get where() {
      return where;
    },
  }),
  'a getter that configures': ({ then, where }) => ({
    then,
    get not() {
      return where('not');
    },
    get where() {
      return where.bind();
    },
  }),
};

function builderIn(disguise, log) {
  const conditions = [];
  const builder = disguise({
    then: (resolve) => resolve(log.push(`run ${conditions}`) && 'rows'),
    where: (condition) => (conditions.push(condition), builder),
  });
  return builder;
}

export default {
  async 'a sync call leaves it to the caller to start a builder, however that shows its methods'({
    model,
    log,
    note,
  }) {
    for (const [name, disguise] of eachCase(Object.entries(DISGUISES))) {
      const Model = model(() => builderIn(disguise, log)).after('save', sync, note('after'));
      const query = new Model().save();
      await flush();
      log.push(await query.where('id'));
      assert.deepEqual(log.splice(0), ['save', 'run id', 'after', 'rows'], name);
    }
  },

  async 'an asynchronous call starts such a builder, unless the caller has tried to configure it'({
    model,
    log,
  }) {
    for (const [name, disguise] of eachCase(Object.entries(DISGUISES))) {
      for (const hook of eachCase([noop, async () => {}])) {
        const doc = new (model(() => builderIn(disguise, log)).before('save', hook))();
        assert.throws(() => doc.save().where('id'), TypeError);
        await flush();
        const call = doc.save();
        if (name !== 'any key') assert.isUndefined(call.missing);
        log.push(await call);
        assert.deepEqual(log.splice(0), ['save', 'save', 'run ', 'rows'], name);
      }
    }
  },

  async "a hook's own builder is only awaited, however it shows its methods"({ model, log }) {
    for (const [name, disguise] of eachCase(Object.entries(DISGUISES))) {
      await new (model().before('save', () => builderIn(disguise, log)))().save();
      assert.deepEqual(log.splice(0), ['run ', 'save'], name);
    }
  },

  async 'a Bluebird promise behind a proxy that binds its functions gives its outcome'({ model }) {
    const get = (target, key) => target[key]?.bind?.(target) ?? target[key];
    for (const options of eachCase([{}, sync])) {
      const Model = model(() => new Proxy(Bluebird.resolve('rows'), { get }));
      assert.equal(await new (Model.after('save', options, noop))().save(), 'rows');
    }
  },

  async 'a thenable whose getters only return fields is no builder'({ model, note, logged }) {
    class Job {
      #id = 7;
      get id() {
        return this.#id;
      }
      get [Symbol.toStringTag]() {
        return 'Job';
      }
      get then() {
        return (resolve) => resolve('done');
      }
    }
    new (model(() => new Job()).after('save', sync, note('after')))().save();
    await flush();
    logged('save', 'after');
  },
};
