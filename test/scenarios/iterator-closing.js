// Tests how `return`, `throw` and an abort end an iteration, mostly for iterators that are not
// generators.
import { assert } from 'chai';
import {
  ended,
  hooked,
  locking,
  nothing,
  style,
  valuesOf,
  yielded,
} from '../support/iterations.js';
import { eachCase, flush, gate, reasonOf } from '../support/kit.js';

const never = () => new Promise(nothing);

/** Its `rows` gives the iterator, inside a lock. It logs how the call ends. */
function feedOf(kit, iterator) {
  const feed = hooked(kit, () => ({ [Symbol.asyncIterator]: () => iterator }));
  feed.around('rows', locking(kit.log)).after('rows', kit.note('after'));
  return feed.onError('rows', (error) => kit.log.push(`onError ${error}`));
}

/** An iteration that has had its first value. */
async function begun(kit, iterator, options = {}) {
  const feed = feedOf(kit, { next: () => yielded(1), ...iterator });
  const rows = kit.hooks.callWith(feed, 'rows', options);
  await rows.next();
  kit.logged('lock');
  return rows;
}

export default {
  async 'throw reaches a subscription while its step is pending'(kit) {
    const step = gate();
    const rows = feedOf(kit, { next: () => step.promise, throw: step.reject }).rows();
    const pending = reasonOf(rows.next());
    await flush();
    assert.isUndefined(await rows.throw('gone'));
    assert.equal(await pending, 'gone');
    kit.logged('lock', 'unlock', 'onError gone');
  },

  async 'a throw that gives no step fails the call, and leaves its error to the next'(kit) {
    const rows = await begun(kit, { throw: nothing, return: kit.note('return', ended) });
    assert.isUndefined(await rows.throw('gone'));
    kit.logged('unlock', 'onError gone');
    assert.deepEqual(await rows.return('bye'), ended('bye'));
    assert.equal(await reasonOf(rows.next()), 'gone');
    assert.deepEqual(await rows.next(), ended());
    kit.logged('return');
  },

  async 'a return that gives no step is a success'(kit) {
    const rows = await begun(kit, { return: nothing });
    assert.isUndefined(await rows.return());
    kit.logged('unlock', 'after');
    assert.deepEqual(await rows.next(), ended());
  },

  async 'a step that never comes keeps neither return nor throw from ending the call'(kit) {
    const iterator = { next: never, return: kit.note('return', async () => ended()) };
    const [left, thrown] = [feedOf(kit, iterator).rows(), feedOf(kit, iterator).rows()];
    kit.watch(left.next());
    assert.deepEqual(await left.return(), ended());
    kit.logged('lock', 'return', 'unlock', 'after');
    kit.watch(thrown.next());
    assert.equal(await reasonOf(thrown.throw('gone')), 'gone');
    await flush();
    kit.logged('lock', 'return', 'unlock', 'onError gone');
  },

  async 'a step that comes after the return is not lost, whether the hooks are done or not'(kit) {
    for (const wait of eachCase([nothing, flush, () => flush().then(flush)])) {
      for (const outcome of eachCase([() => yielded(1), ended, () => Promise.reject('late')])) {
        const stepsOf = (rows) => Promise.allSettled([rows.next(), rows.return('bye')]);
        const iterator = { next: async () => outcome(await wait()), return: ended };
        const rows = feedOf(kit, iterator).after('rows', flush).rows();
        const expected = await stepsOf({ ...iterator, return: async (value) => ended(value) });
        assert.deepEqual(await stepsOf(rows), expected);
      }
    }
  },

  async "a hook's failure goes to the return, if the step before it never comes"(kit) {
    const feed = feedOf(kit, { next: never, return: ended }).after('rows', kit.failing('audit'));
    const rows = feed.rows();
    void rows.next();
    assert.equal(await reasonOf(rows.return()), 'audit');
  },

  async 'an abort waits for a clean-up that has begun, and starts no second'(kit) {
    for (const verb of eachCase(['return', 'throw'])) {
      const [controller, cleanUp] = [new AbortController(), kit.held('return')];
      const rows = await begun(kit, { return: cleanUp }, { signal: controller.signal });
      const left = reasonOf(rows[verb]());
      await flush();
      await flush(controller.abort('stop'));
      kit.logged('return');
      await cleanUp.finish(ended());
      assert.equal(await left, 'stop');
      assert.deepEqual(await rows.return(), ended());
      kit.logged('unlock', 'onError stop');
    }
  },

  async 'a timeout starts no second clean-up either'(kit) {
    const cleanUp = kit.held('return');
    const feed = hooked(kit, () => ({
      [Symbol.asyncIterator]: () => ({ next: () => yielded(1), return: cleanUp }),
    }));
    const rows = feed.around('rows', { timeout: 1 }, (next) => next()).rows();
    await rows.next();
    assert.instanceOf(await reasonOf(rows.return()), kit.hooks.HookTimeoutError);
    await cleanUp.finish(ended());
    kit.logged('return');
  },

  async 'an abort closes a generator that answers the return with a value'(kit) {
    const controller = new AbortController();
    const table = hooked(kit, async function* () {
      try {
        yield 1;
      } finally {
        try {
          yield controller.abort('stop');
        } finally {
          kit.log.push('close');
        }
      }
    });
    const rows = kit.hooks.callWith(table, 'rows', { signal: controller.signal });
    await rows.next();
    assert.equal(await reasonOf(rows.return()), 'stop');
    kit.logged('close');
  },

  async 'nothing passes a return, which is asked only once'(kit) {
    const cleanUp = kit.held('return');
    const rows = await begun(kit, { return: cleanUp, throw: kit.note('throw') });
    const steps = Promise.all([rows.return(1), rows.return(2), reasonOf(rows.throw(3))]);
    await flush();
    await cleanUp.finish(ended('closed'));
    assert.deepEqual(await steps, [ended('closed'), ended(2), 3]);
    kit.logged('return', 'unlock', 'after');
  },

  async 'a return passes a throw that waits for a value'(kit) {
    const rows = await begun(kit, { throw: never, return: ended });
    void rows.throw('mine');
    assert.deepEqual(await rows.return('bye'), ended('bye'));
    kit.logged('unlock', 'after');
  },

  async 'an iterator that is done, or has failed, can still be closed'(kit) {
    const { note, failing, logged } = kit;
    for (const next of eachCase([ended, () => Promise.reject('boom')])) {
      for (const audit of eachCase([nothing, () => Promise.reject('audit')])) {
        const iterator = { next, return: note('return', () => ended('bye')) };
        const feed = hooked(kit, () => ({ [Symbol.asyncIterator]: () => iterator }));
        const rows = feed.after('rows', audit).onError('rows', audit).rows();
        await Promise.allSettled([rows.next()]);
        assert.deepEqual(await rows.return('bye'), ended('bye'));
        await rows.return();
        logged('return');
      }
    }
    const rows = await begun(kit, { throw: failing('refuse'), return: note('return', ended) });
    assert.equal(await reasonOf(rows.throw()), 'refuse');
    await rows.return();
    logged('refuse', 'unlock', 'onError refuse', 'return');
  },

  async 'a step that cannot be read fails the call'(kit) {
    const step = Object.defineProperty({}, 'done', { get: kit.failing('boom') });
    const rows = hooked(kit, () => ({ [Symbol.iterator]: () => ({ next: nothing }) })).rows();
    assert.match((await reasonOf(rows.next())).message, /a step of its iterator is no object/);
    assert.equal(
      await reasonOf(
        feedOf(kit, { next: () => step })
          .rows()
          .next(),
      ),
      'boom',
    );
  },

  async 'what a hooked [Symbol.asyncIterator] returns is the iterator'({ hooks, note, logged }) {
    class Counter {
      count = 0;
      async next() {
        return ++this.count < 3 ? yielded(this.count) : ended();
      }
    }
    function itself() {
      return this;
    }
    function bare() {
      return { next: () => this.next() };
    }
    for (const method of eachCase([itself, bare])) {
      const [direct, aliased] = [new Counter(), new Counter()];
      direct[Symbol.asyncIterator] = aliased.values = method;
      hooks.addHook(direct, 'before', Symbol.asyncIterator, style, note('direct'));
      hooks.addHook(aliased, 'before', 'values', style, note('aliased'));
      aliased[Symbol.asyncIterator] = aliased.values;
      assert.deepEqual([...(await valuesOf(direct)), ...(await valuesOf(aliased))], [1, 2, 1, 2]);
      logged('direct', 'aliased');
    }
  },

  async 'another method that returns a cursor with a next of its own is asked for its iterator'(
    kit,
  ) {
    const cursor = {
      next: () => 'a document',
      async *[Symbol.asyncIterator]() {
        yield 1;
      },
      rows() {
        return this;
      },
    };
    kit.hooks.addHook(cursor, 'before', 'rows', style, nothing);
    assert.deepEqual(await valuesOf(cursor.rows()), [1]);
  },
};
