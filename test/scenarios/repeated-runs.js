// Tests what a call remembers of earlier runs when an around hook calls `next` many times.
import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';

const RUNS = 2000;

async function outcomesOf(next) {
  const outcomes = [];
  while (outcomes.length < RUNS) outcomes.push(await next().catch((error) => error));
  return outcomes;
}

export default {
  async 'a failure aborts the signals of all earlier runs, also one that is read late'({ model }) {
    for (const options of eachCase([{}, { outer: true }])) {
      const [signals, calls] = [[], []];
      const Model = model().around('save', options, async (next) => {
        await outcomesOf(next);
        signals.push(calls[1].signal);
        assert.isFalse(signals.some((signal) => signal.aborted));
        throw 'boom';
      });
      Model.around('save', { context: true, timeout: 1e6 }, (next, call) => {
        if (calls.push(call) !== 2) signals.push(call.signal);
        return next();
      });
      assert.equal(await reasonOf(new Model().save()), 'boom');
      assert.lengthOf(
        signals.filter((signal) => signal.reason === 'boom'),
        RUNS,
      );
    }
  },

  async 'a failure stops a later attempt of a sync call that has yet to settle'(kit) {
    const sync = { sync: true };
    const Model = kit.model(async () => {}).after('save', sync, kit.note('after'));
    Model.around('save', { ...sync, outer: true }, (next) => {
      void [next(), next()];
      throw 'boom';
    });
    assert.throws(() => new Model().save(), 'boom');
    await flush();
    kit.logged('save', 'save');
  },

  async 'the first of many errors keeps its origin'({ model }) {
    for (const errorOf of eachCase([(text) => new Error(text), (text) => text])) {
      let [origin, count] = [undefined, 0];
      const Model = model(() => Promise.reject(errorOf(`lost ${count++}`)));
      Model.around('save', async (next) => Promise.reject((await outcomesOf(next))[0]));
      Model.onError('save', { context: true }, (call) => void (origin = call.failedIn));
      await reasonOf(new Model().save());
      assert.deepEqual(origin, { kind: 'method', name: 'Model#save' });
    }
  },

  async 'a callback gets the values that came beside the outcome of an earlier run'({ hooks }) {
    const replyOf = (argsOf, choose) =>
      new Promise((resolve) => {
        let run = 0;
        const store = hooks.init({ read: (done) => done(...argsOf(run), `run ${run++}`) });
        store.around('read', { style: 'callback' }, (next) => outcomesOf(next).then(choose));
        store.read((...args) => resolve(args.at(-1)));
      });
    const [object, number] = [() => [null, {}], (run) => [null, run]];
    const rethrow = ([first]) => Promise.reject(first);
    assert.equal(await replyOf(object, ([first]) => first), 'run 0');
    assert.equal(await replyOf(() => [new Error('lost')], rethrow), 'run 0');
    assert.equal(await replyOf(number, (results) => results.at(-100)), `run ${RUNS - 100}`);
  },
};
