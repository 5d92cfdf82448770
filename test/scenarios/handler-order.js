// Tests the order in which promise handlers and awaits run. Each program runs on a method that
// returns a plain promise and then on a hooked method, and the results must be equal.
import Bluebird from 'bluebird';
import { assert } from 'chai';
import { eachCase, flush } from '../support/kit.js';

const noop = () => {};

const fail = (error) => {
  throw error;
};

/** The program is given a function that makes a method of a body. */
const twin =
  (program) =>
  async ({ hooks, PromiseType }) => {
    const plain = (body) => (id) => new PromiseType((resolve) => resolve(body(id)));
    const expected = await program(plain);
    for (const kind of eachCase(['before', 'after'])) {
      const hooked = (body) => hooks.init({ run: body })[kind]('run', noop).run;
      await flush();
      assert.deepEqual(await program(hooked), expected, kind);
    }
  };

export default {
  'an await ends after the handlers that its promise has': twin(async (method) => {
    const log = [];
    const see = (...values) => void log.push(values);
    for (const key of ['then', 'tap', 'finally', 'asCallback', 'catch']) {
      for (const body of [() => 'saved', () => fail('refused')]) {
        const call = method(body)();
        call[key]?.(see)?.catch(noop);
        try {
          see('awaited', await call);
        } catch (error) {
          see('caught', error);
        }
      }
    }
    return log;
  }),

  'an await ends after the handlers of a call that settles with it': twin(async (method) => {
    const log = [];
    const save = method((id) => id);
    save('earlier').then((id) => log.push(id));
    log.push(await save('awaited'));
    return log;
  }),

  'a shared request that is cleared in its then is made anew after each await': twin(
    async (method) => {
      let count = 0;
      let shared;
      const load = method(() => ++count);
      function request() {
        if (!shared) (shared = load()).then(() => (shared = undefined));
        return shared;
      }
      return [await request(), await request(), await request()];
    },
  ),

  'a limit on concurrency holds': twin(async (method) => {
    const work = method(async (id) => id);
    const running = new Set();
    const sizes = [];
    for (let id = 0; id < 8; id++) {
      const call = work(id);
      sizes.push(running.add(call).size);
      call.then(() => running.delete(call));
      if (running.size >= 2) await Promise.race(running);
    }
    return Math.max(...sizes);
  }),

  'a finally behind then(resolve, reject) runs as early as ever': twin(async (method) => {
    let active = 1;
    await new Promise((resolve, reject) => {
      method(noop)()
        .then(resolve, reject)
        .finally(() => active--);
    });
    return active;
  }),

  'a race is won by the first call, whether that fails or has a handler': twin(async (method) => {
    const bodies = [
      (id) => id,
      fail,
      (id) => Bluebird.resolve(id),
      (id) => Bluebird.reject(new Error(id)),
    ];
    const races = [];
    for (const pair of [bodies.slice(0, 2), bodies.slice(2)]) {
      for (const order of [pair, [...pair].reverse()]) {
        for (const handled of [undefined, 0, 1]) {
          const calls = order.map((body, place) => method(body)(`call ${place}`));
          calls[handled]?.catch(noop);
          races.push(await Promise.race(calls).catch((error) => `failed: ${error}`));
        }
      }
    }
    return races;
  }),

  async "the method runs after the handlers that a hook's settled promise has"({
    model,
    note,
    logged,
  }) {
    const withHandler = (promise) => (promise.then(note('handler'), note('handler')), promise);
    await new (model().before('save', () => withHandler(Bluebird.resolve())))().save();
    logged('handler', 'save');
    const Model = model().before('save', () => withHandler(Bluebird.reject(new Error('refused'))));
    await new (Model.onError('save', note('onError')))().save().catch(noop);
    logged('handler', 'onError');
  },
};
