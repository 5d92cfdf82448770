import { assert } from 'chai';
import {
  ended,
  hooked,
  locking,
  nothing,
  subscription,
  tableOf,
  valuesOf,
  yielded,
} from '../support/iterations.js';
import { eachCase, flush, gate, reasonOf, retry } from '../support/kit.js';

export default {
  async 'nothing runs before the first step, and nothing is read ahead'(kit) {
    const { note, record, log, logged } = kit;
    const table = tableOf(kit).before('rows', note('before', flush)).around('rows', locking(log));
    const rows = table.after('rows', record).after('rows', note('after', flush)).rows();
    assert.typeOf(rows, 'AsyncGenerator');
    assert.equal(rows[Symbol.asyncIterator](), rows);
    await flush();
    logged();
    assert.deepEqual(await rows.next(), yielded(1));
    await flush();
    logged('before', 'lock', 'read 1');
    assert.deepEqual(await rows.next(), yielded(2));
    logged('read 2');
    assert.deepEqual(await rows.next(), ended('all'));
    logged('close', 'unlock', ['all', {}], 'after');
    assert.deepEqual(await rows.next(), ended());
    assert.deepEqual(await rows.return(1), ended(1));
    assert.equal(await reasonOf(rows.throw('late')), 'late');
    logged();
  },

  async 'a consumer that leaves before its first step runs nothing'(kit) {
    const table = tableOf(kit).before('rows', kit.note('before'));
    const [left, thrown] = [table.rows(), table.rows()];
    assert.deepEqual(await left.return('bye'), ended('bye'));
    assert.equal(await reasonOf(thrown.throw('boom')), 'boom');
    assert.deepEqual(await Promise.all([left.next(), thrown.next()]), [ended(), ended()]);
    kit.logged();
  },

  async 'the method may return any iterable, or a promise of one'(kit) {
    const both = {
      then: () => assert.fail('It was awaited.'),
      [Symbol.iterator]: () => [1, 2].values(),
    };
    for (const rows of eachCase([
      () => [1, Promise.resolve(2)],
      async () => new Set([1, 2]),
      () => kit.PromiseType.resolve(tableOf(kit).rows()),
      () => both,
      function* () {
        yield* [1, 2];
      },
    ])) {
      assert.deepEqual(await valuesOf(hooked(kit, rows).rows()), [1, 2]);
    }
  },

  async 'a sync iterator is closed when one of its values rejects'(kit) {
    const table = hooked(kit, function* () {
      try {
        yield Promise.reject('boom');
      } finally {
        kit.log.push('close');
      }
    });
    assert.equal(await reasonOf(table.rows().next()), 'boom');
    kit.logged('close');
  },

  async 'what is not iterable fails the call, by name'(kit) {
    for (const rows of eachCase([() => {}, () => null, async () => 1, () => ({ next() {} })])) {
      const error = await reasonOf(
        hooked(kit, rows).onError('rows', kit.note('onError')).rows().next(),
      );
      assert.instanceOf(error, TypeError);
      assert.equal(
        error.message,
        `Cannot iterate Object#rows: it has the style 'asyncIterator', but what it returned is not iterable.`,
      );
      kit.logged('onError');
    }
    const broken = hooked(kit, () => ({ [Symbol.asyncIterator]: () => ({ next() {} }) }));
    const { message } = await reasonOf(broken.rows().next());
    assert.equal(message, 'Cannot iterate Object#rows: a step of its iterator is no object.');
  },

  async 'what the consumer gives to next, throw and return reaches the iterator'(kit) {
    const { record, log, logged } = kit;
    function* echo() {
      try {
        log.push(yield 'first');
        yield 'second';
      } catch (error) {
        yield `caught ${error}`;
      } finally {
        yield 'closing';
      }
    }
    async function* echoLater() {
      return yield* echo();
    }
    for (const method of eachCase([echo, echoLater])) {
      const rows = hooked(kit, method).after('rows', record).rows();
      assert.deepEqual(await rows.next(), yielded('first'));
      assert.deepEqual(await rows.next('given'), yielded('second'));
      assert.deepEqual(await rows.throw('boom'), yielded('caught boom'));
      assert.deepEqual(await rows.return('bye'), yielded('closing'));
      assert.deepEqual(await rows.next(), ended('bye'));
      logged('given', ['bye', {}]);
    }
  },

  async 'an iterator without return or throw ends as a generator would'(kit) {
    const { log, logged } = kit;
    const over = (iterator) =>
      hooked(kit, () => ({ [Symbol.asyncIterator]: () => iterator })).rows();
    const next = () => yielded(1);
    const iterations = [
      over({ next }),
      over({ next }),
      over({ next, return: () => log.push('close') }),
    ];
    await Promise.all(iterations.map((rows) => rows.next()));
    assert.deepEqual(await iterations[0].return('bye'), ended('bye'));
    assert.equal(await reasonOf(iterations[1].throw('boom')), 'boom');
    assert.equal(await reasonOf(iterations[2].throw('boom')), 'boom');
    logged('close');
  },

  async 'a consumer that leaves goes on only after the hooks, for which the call has succeeded'(
    kit,
  ) {
    const { note, log, logged } = kit;
    const table = tableOf(kit).before('rows', { undo: note('undo') }, nothing);
    table.around('rows', locking(log)).after('rows', note('after'));
    for await (const row of table.rows()) if (row) break;
    logged('lock', 'read 1', 'close', 'unlock', 'after');
  },

  async 'an assigned result is the return value, and an around hook can stand in for it all'(kit) {
    const table = hooked(kit, () => []).after(
      'rows',
      { context: true },
      (call) => (call.result = 0),
    );
    assert.deepEqual(await table.rows().next(), ended(0));
    assert.deepEqual(
      await tableOf(kit)
        .around('rows', () => 'none')
        .rows()
        .next(),
      ended('none'),
    );
    kit.logged();
  },

  async "a failure midway, or the consumer's own error, fails the call"(kit) {
    const { note, record, logged } = kit;
    const table = tableOf(kit, (row) => row === 2 && Promise.reject('boom'));
    table.before('rows', { undo: note('undo') }, nothing).after('rows', note('after'));
    table.onError('rows', record);
    assert.equal(await reasonOf(valuesOf(table.rows())), 'boom');
    logged('read 1', 'read 2', 'close', 'undo', ['boom', {}]);
    const rows = table.rows();
    await rows.next();
    assert.equal(await reasonOf(rows.throw('mine')), 'mine');
    logged('read 1', 'close', 'undo', ['mine', {}]);
    assert.deepEqual(await rows.next(), ended());
  },

  async "a hook's failure is that of the step that waits for it"(kit) {
    const { failing, logged } = kit;
    assert.equal(
      await reasonOf(tableOf(kit).before('rows', failing('guard')).rows().next()),
      'guard',
    );
    logged('guard');
    const rows = tableOf(kit).after('rows', failing('audit')).rows();
    await rows.next();
    assert.equal(await reasonOf(rows.return()), 'audit');
  },

  async 'steps that are asked for together are taken one at a time, and settle in order'(kit) {
    const { log, logged } = kit;
    let count = 0;
    async function next() {
      log.push('ask');
      await flush();
      log.push('answer');
      return ++count < 3 ? yielded(count) : ended('all');
    }
    const table = hooked(kit, () => ({ [Symbol.asyncIterator]: () => ({ next }) }));
    const rows = table.before('rows', flush).after('rows', flush).rows();
    const steps = [];
    await Promise.all([1, 2, 3, 4, 5].map(async () => steps.push(await rows.next())));
    assert.deepEqual(steps, [yielded(1), yielded(2), ended('all'), ended(), ended()]);
    logged('ask', 'answer', 'ask', 'answer', 'ask', 'answer');
  },

  async 'a consumer that leaves during a before hook gets the step that it had asked for'(kit) {
    const { held, note, logged } = kit;
    const before = held('before');
    const rows = tableOf(kit).before('rows', before).after('rows', note('after')).rows();
    const steps = Promise.all([rows.next(), rows.return('bye'), rows.next()]);
    await flush();
    await before.finish();
    assert.deepEqual(await steps, [yielded(1), ended('bye'), ended()]);
    logged('before', 'read 1', 'close', 'after');
  },

  async 'return reaches a subscription while its steps are pending'(kit) {
    const { note, log, logged } = kit;
    for (const kind of eachCase(['before', 'around'])) {
      const table = hooked(kit, () => subscription(log)).after('rows', note('after'));
      const rows = table[kind]('rows', (first) => kind === 'around' && first()).rows();
      const steps = [rows.next(), rows.next()];
      await flush();
      assert.deepEqual(await rows.return('bye'), ended('bye'));
      logged('unsubscribed', 'after');
      assert.deepEqual(
        (await Promise.all(steps)).map((step) => step.done),
        [true, true],
      );
    }
  },

  async 'a subscription that fails to end fails the call'(kit) {
    const rows = hooked(kit, () => subscription([], kit.failing('boom'))).rows();
    const [step] = [rows.next(), rows.return()];
    assert.equal(await reasonOf(step), 'boom');
  },

  async 'a retry iterates again'(kit) {
    const { log, logged } = kit;
    for (const outer of eachCase([false, true])) {
      const table = tableOf(kit, () => log.length === 2 && Promise.reject('boom'));
      assert.deepEqual(await valuesOf(table.around('rows', { outer }, retry).rows()), [1, 1, 2]);
      logged('read 1', 'read 2', 'close', 'read 1', 'read 2', 'close');
    }
  },

  async 'a retry repeats the failure, and not the method, once the consumer has left'(kit) {
    const { note, failing, logged } = kit;
    const iterator = { next: () => yielded(1), return: failing('boom'), throw: failing('boom') };
    const table = hooked(
      kit,
      note('rows', () => ({ [Symbol.asyncIterator]: () => iterator })),
    );
    table.around('rows', retry);
    for (const verb of eachCase(['return', 'throw'])) {
      const rows = table.rows();
      await rows.next();
      assert.equal(await reasonOf(rows[verb]()), 'boom');
      logged('rows', 'boom');
    }
  },

  async 'two iterations cannot run side by side'(kit) {
    const table = tableOf(kit).around('rows', (next) => Promise.all([next(), next()]));
    const { message } = await reasonOf(valuesOf(table.rows()));
    assert.equal(
      message,
      'Cannot iterate Object#rows: a hook called next() while an iteration was running.',
    );
    kit.logged('read 1', 'close');
  },

  async 'an abort closes the iterator at once, and fails whichever step comes next'(kit) {
    const { hooks, note, log, logged } = kit;
    const table = tableOf(kit).before('rows', { undo: note('undo') }, nothing);
    table.around('rows', locking(log));
    for (const verb of eachCase(['next', 'return'])) {
      const [controller, failed] = [new AbortController(), gate()];
      table.onError('rows', { once: true }, failed.resolve);
      const rows = hooks.callWith(table, 'rows', { signal: controller.signal });
      await rows.next();
      controller.abort('stop');
      await flush(await failed.promise);
      logged('lock', 'read 1', 'close', 'unlock', 'undo');
      assert.equal(await reasonOf(rows[verb]()), 'stop');
      assert.deepEqual(await rows.next(), ended());
    }
  },

  async 'an abort drops the value of a pending step, and ends that of a subscription'(kit) {
    const { hooks, log, logged } = kit;
    for (const [table, ...expected] of eachCase([
      [tableOf(kit, flush), 'read 1', 'close'],
      [tableOf(kit, () => Promise.reject('late')), 'read 1', 'close'],
      [hooked(kit, () => subscription(log)), 'unsubscribed'],
      [hooked(kit, async () => subscription(log)), 'unsubscribed'],
    ])) {
      const controller = new AbortController();
      const step = hooks.callWith(table, 'rows', { signal: controller.signal }).next();
      controller.abort('stop');
      assert.equal(await reasonOf(step), 'stop');
      logged(...expected);
    }
  },

  async 'an abort before the first step runs only the onError hooks, at that step'(kit) {
    const table = tableOf(kit).onError('rows', kit.note('onError'));
    const rows = kit.hooks.callWith(table, 'rows', { signal: AbortSignal.abort('stop') });
    await flush();
    kit.logged();
    assert.equal(await reasonOf(rows.next()), 'stop');
    kit.logged('onError');
  },

  async 'a timeout closes the iterator, whether a step is pending or the consumer is slow'(kit) {
    for (const next of eachCase([() => new Promise(nothing), () => yielded(1)])) {
      const closed = gate();
      const table = hooked(kit, () => ({
        [Symbol.asyncIterator]: () => ({ next, return: closed.resolve }),
      }));
      const rows = table.around('rows', { timeout: 1 }, (next) => next()).rows();
      const error = await reasonOf(
        rows
          .next()
          .then(() => closed.promise)
          .then(() => rows.next()),
      );
      assert.instanceOf(error, kit.hooks.HookTimeoutError);
      await closed.promise;
    }
  },

  async 'a retry that begins while no step is asked for reads nothing ahead'(kit) {
    const retried = gate();
    const sources = [() => [1, 2], () => (retried.resolve(), tableOf(kit).rows())];
    const table = hooked(kit, () => sources.shift()()).around('rows', retry);
    const rows = table.around('rows', { timeout: 1, once: true }, (next) => next()).rows();
    await rows.next();
    await flush(await retried.promise);
    kit.logged();
    assert.deepEqual(await valuesOf(rows), [1, 2]);
  },

  async 'a retry after a timeout has the consumer to itself'(kit) {
    const { log, logged } = kit;
    for (const isOpen of eachCase([true, false])) {
      const late = gate();
      const sources = [isOpen ? subscription(log) : late.promise, [1, 2]];
      const table = hooked(kit, () => sources.shift()).around('rows', retry);
      const rows = table.around('rows', { timeout: 1, once: true }, (next) => next()).rows();
      assert.deepEqual(await rows.next(), yielded(1));
      await flush(await flush(late.resolve(subscription(log))));
      assert.deepEqual(await valuesOf(rows), [2]);
      logged('unsubscribed');
    }
  },
};
