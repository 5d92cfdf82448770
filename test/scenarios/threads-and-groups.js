// Tests how a call runs its hooks: in sequence within a thread, and in parallel across threads and
// groups.
import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';
import { expectWarning } from '../support/warnings.js';

/** Two ways in which a hook can receive the arguments. */
const RECEIVING = [{}, { argArray: true }];

export default {
  async 'hooks of one thread run one after another, and the call waits for the last'({
    model,
    held,
    note,
    watch,
    logged,
  }) {
    for (const options of eachCase(RECEIVING)) {
      const [a, method, c, e] = ['a', 'method', 'c', 'e'].map(held);
      const Model = model(method).before('save', options, a).before('save', note('b'));
      Model.after('save', c)
        .after(
          'save',
          note('d', (result) => assert.equal(result, 'value')),
        )
        .after('save', e);
      watch(new Model().save());
      logged('a');
      await a.finish('ignored');
      logged('b', 'save', 'method');
      await method.finish('value');
      logged('c');
      await c.finish('ignored');
      logged('d', 'e');
      await e.finish('ignored');
      logged('resolved value');
    }
  },

  async 'threads start together, and each phase waits for all of its own'({
    model,
    held,
    note,
    watch,
    logged,
  }) {
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map(held);
    const Model = model()
      .before('save', a)
      .before('save', { thread: 'side' }, b)
      .before('save', note('a2'));
    watch(new (Model.after('save', { thread: 'side' }, c).after('save', d))().save());
    logged('a', 'b');
    await a.finish();
    logged('a2');
    await b.finish();
    logged('save', 'c', 'd');
    await d.finish();
    logged();
    await c.finish();
    logged('resolved saved');
  },

  async 'the members of a group start together, and the thread waits for all'({
    model,
    held,
    note,
    logged,
  }) {
    for (const shape of eachCase([
      (x, y) => [x, note('quick'), y],
      (x, y) => ({ x, quick: note('quick'), y }),
    ])) {
      const [a, b] = [held('a'), held('b')];
      new (model().before('save', shape(a, b)).before('save', note('next')))().save();
      await a.finish();
      logged('a', 'quick', 'b');
      await b.finish();
      logged('next', 'save');
    }
  },

  async 'a call runs synchronously until something is pending, and never throws'({
    model,
    note,
    failing,
    logged,
  }) {
    for (const options of eachCase(RECEIVING)) {
      const Model = model()
        .before(
          'save',
          options,
          note('a', () => null),
        )
        .after(
          'save',
          note('b', () => ({ then: 1 })),
        );
      const call = new Model().save();
      logged('a', 'save', 'b');
      assert.equal(await call, 'saved');
      assert.equal(await reasonOf(new (Model.after('save', failing('c')))().save()), 'c');
      logged('a', 'save', 'b', 'c');
    }
  },

  async 'after hooks get the result of an async method'({ model, record, logged }) {
    const Model = model(async () => 'value')
      .after('save', record)
      .after('save', async () => 'ignored')
      .after('save', record);
    assert.equal(await new Model().save(), 'value');
    logged('save', ['value', {}], ['value', {}]);
  },

  async 'a failure anywhere rejects with that very value, even a falsy one, and stops the call'({
    model,
    note,
    logged,
  }) {
    expectWarning('Model#save returns a boolean');
    const throwers = [
      (error) => Promise.reject(error),
      (error) => {
        throw error;
      },
    ];
    const steps = ['a', 'save', 'b'];
    for (const options of eachCase(RECEIVING)) {
      for (const waits of eachCase([false, true])) {
        for (const fail of eachCase(throwers)) {
          for (const culprit of eachCase(steps)) {
            for (const error of eachCase([undefined, 0, new Error('x')])) {
              const act = (name) => () =>
                name === culprit ? fail(error) : waits && Promise.resolve();
              const Model = model(act('save'))
                .before('save', options, act('first'))
                .before('save', note('a', act('a')));
              Model.after('save', note('b', act('b'))).after('save', note('never'));
              assert.equal(await reasonOf(new Model().save()), error);
              logged(...steps.slice(0, steps.indexOf(culprit) + 1));
            }
          }
        }
      }
    }
  },

  async 'a failed call starts no further hook, and waits for those that are running'({
    model,
    held,
    note,
    watch,
    logged,
  }) {
    const [a, b, c] = ['a', 'b', 'c'].map(held);
    const Model = model().before('save', [a, b]).before('save', { thread: 'side' }, c);
    watch(new (Model.before('save', { thread: 'side' }, note('never')))().save());
    await a.fail('first');
    await c.finish();
    logged('a', 'b', 'c');
    await b.fail('second');
    logged('rejected first');
  },

  async 'a synchronous failure keeps later members and threads from starting'({
    model,
    failing,
    note,
    logged,
  }) {
    const Model = model()
      .before('save', [failing('a'), note('never')])
      .before('save', { thread: 'side' }, note('never'));
    assert.equal(await reasonOf(new Model().save()), 'a');
    logged('a');
  },

  async 'a failure is noticed before a success that follows in the same tick'({
    model,
    held,
    note,
    watch,
    logged,
  }) {
    const [a, b] = [held('a'), held('b')];
    const Model = model().before('save', { timeout: 1e6, argMap: true }, [a]);
    watch(
      new (Model.before('save', { thread: 'side' }, b).before(
        'save',
        { thread: 'side' },
        note('never'),
      ))().save(),
    );
    await Promise.all([a.fail('boom'), b.finish()]);
    logged('a', 'b', 'rejected boom');
  },

  async 'any thenable is awaited, once'({ model, note, log, saves }) {
    for (const options of eachCase(RECEIVING)) {
      const thenable = {
        then(resolve, reject) {
          log.push('then');
          resolve();
          resolve();
          reject('late');
        },
      };
      const lookalikes = [
        { then: (resolve) => void setTimeout(resolve, log.push('then')), isCancelled: () => false },
        { then: (resolve) => setTimeout(resolve), isCancelled: () => false },
      ];
      const Model = model()
        .before('save', options, () => thenable)
        .before('save', () => Object.assign(() => {}, thenable));
      for (const lookalike of lookalikes) Model.before('save', () => lookalike);
      await saves(
        new (Model.before('save', note('next')))(),
        'then',
        'then',
        'then',
        'next',
        'save',
      );
      await flush();
      assert.isEmpty(log);
      const poisoned = Object.defineProperty({}, 'then', { get: () => assert.fail('poison') });
      assert.equal(
        (await reasonOf(new (model().before('save', options, () => poisoned))().save())).message,
        'poison',
      );
    }
  },

  async 'a hooked call inside a hook is a call of its own'({ model, note, log, logged }) {
    const Model = model().before(
      'save',
      { undo: note('undo') },
      async function (depth, version, data) {
        data.depth = depth;
        if (depth) await this.save(0);
      },
    );
    Model.after('save', (result, data) => log.push(data.depth));
    await new Model().save(1);
    logged('save', 0, 'save', 1);
  },

  async 'the failure of an after hook with a timeout is noticed in the same tick too'({
    model,
    held,
    note,
    watch,
    logged,
  }) {
    const [a, b] = [held('a'), held('b')];
    const Model = model().after('save', { timeout: 1e6 }, a).after('save', { thread: 'side' }, b);
    watch(new (Model.after('save', { thread: 'side' }, note('never')))().save());
    await Promise.all([a.fail('boom'), b.finish()]);
    logged('save', 'a', 'b', 'rejected boom');
  },

  async 'thousands of calls can be awaited in a row'({ hooks, PromiseType }) {
    const counter = hooks.init({ next: (count) => PromiseType.resolve(count + 1) });
    counter.before('next', () => {});
    let count = 0;
    for (let call = 0; call < 3000; call++) count = await counter.next(count);
    assert.equal(count, 3000);
  },
};
