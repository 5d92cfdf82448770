// Tests around hooks that reconnect or poll an async iterator, when the consumer stops iterating.
import { assert } from 'chai';
import { ended, hooked, nothing, tableOf, valuesOf, yielded } from '../support/iterations.js';
import { eachCase, flush, gate, reasonOf, retry } from '../support/kit.js';

const abortable = { abortable: true };

const untilAborted = (signal) =>
  new Promise((resolve) => signal.addEventListener('abort', resolve));

/** Runs the method again after each `pause`, however it has ended. */
const repeating =
  (log, pause = untilAborted) =>
  async (next, data, signal) => {
    while (!signal.aborted) {
      await next().catch(nothing);
      if (!signal.aborted) await pause(signal);
    }
    await flush();
    log.push(`${signal.reason.name}: ${signal.reason.message}`);
  };

const TOLD = 'AbortError: The consumer of Object#rows has left.';

const lost = (kit) => hooked(kit, kit.failing('connect'));

export default {
  async 'a return during a pause aborts the signal, and settles when the hook has ended'(kit) {
    for (const outer of eachCase([false, true])) {
      for (const connect of eachCase([kit.failing('connect'), kit.note('connect', () => [])])) {
        const table = hooked(kit, connect);
        const rows = table.around('rows', { abortable: true, outer }, repeating(kit.log)).rows();
        const step = rows.next();
        await flush();
        assert.deepEqual(await rows.return('bye'), ended('bye'));
        kit.logged('connect', TOLD);
        assert.deepEqual(await step, ended());
      }
    }
  },

  async 'a hook that has polled before is told at once, in a pause or after a run'(kit) {
    for (const values of eachCase([[], [1]])) {
      const [pauses, runs] = [
        [nothing, untilAborted],
        [[], values],
      ];
      const pause = (signal) => pauses.shift()(signal);
      const table = hooked(kit, () => runs.shift());
      const rows = table.around('rows', abortable, repeating(kit.log, pause)).rows();
      void rows.next();
      await flush();
      await Promise.allSettled([rows.throw('gone')]);
      kit.logged(TOLD);
    }
  },

  async 'a hook is told if its run fails after the consumer has left'(kit) {
    const connect = kit.held('connect');
    const rows = hooked(kit, connect).around('rows', abortable, repeating(kit.log)).rows();
    const steps = Promise.all([rows.next(), rows.return()]);
    await connect.fail(new Error('refused'));
    await steps;
    kit.logged('connect', 'Error: refused');
  },

  async 'a retry that stops for its signal passes on the failure of the clean-up'(kit) {
    const iterator = { next: () => yielded(1), return: kit.failing('flush') };
    const table = hooked(kit, () => ({ [Symbol.asyncIterator]: () => iterator }));
    table.around('rows', abortable, (next, data, signal) =>
      next().catch(() => signal.throwIfAborted()),
    );
    const rows = table.rows();
    await rows.next();
    assert.equal(await reasonOf(rows.return()), 'flush');
  },

  async 'a hook around one that stops for its signal is told too'(kit) {
    const table = lost(kit).around('rows', abortable, repeating(kit.log));
    table.around('rows', abortable, (next, data, signal) =>
      next().catch(() => untilAborted(signal).then(() => signal.throwIfAborted())),
    );
    const rows = table.rows();
    void rows.next();
    await flush();
    await rows.return();
    kit.logged('connect', TOLD);
  },

  async 'so is one that waits before the run of a retry'(kit) {
    const table = lost(kit).around('rows', retry);
    table.around('rows', abortable, (next, data, signal) =>
      kit.log.length ? untilAborted(signal).then(() => signal.reason.name) : next(),
    );
    const rows = table.rows();
    const step = rows.next();
    await flush();
    await reasonOf(rows.throw());
    assert.deepEqual(await step, ended('AbortError'));
  },

  async 'a hook that a retry starts again is told too'(kit) {
    const table = hooked(kit, () => [1]).around('rows', retry);
    table.around('rows', abortable, async (next, data, signal) => {
      await next();
      await next();
      if (!signal.aborted) await untilAborted(signal);
      throw signal.reason;
    });
    table.around('rows', abortable, (next, data, signal) =>
      next().then(() => kit.log.push(signal.aborted)),
    );
    const rows = table.rows();
    await rows.next();
    await rows.return();
    kit.logged(false, true, true, true);
  },

  async 'a throw during the pause after a failure does the same'(kit) {
    const rows = lost(kit).around('rows', abortable, repeating(kit.log)).rows();
    const step = rows.next();
    await flush();
    assert.equal(await reasonOf(rows.throw('gone')), 'gone');
    assert.deepEqual(await step, ended());
    kit.logged('connect', TOLD);
  },

  async 'an outer hook is told although the method has never run'(kit) {
    const table = tableOf(kit).before('rows', kit.failing('connect'));
    const rows = table.around('rows', { outer: true, abortable: true }, repeating(kit.log)).rows();
    void rows.next();
    await rows.return();
    kit.logged('connect', TOLD);
  },

  async 'a signal that is first read after the consumer has left has aborted'(kit) {
    const pause = gate();
    const table = lost(kit).around('rows', { context: true }, async (next, call) => {
      await next().catch(() => pause.promise);
      return call.signal.aborted;
    });
    const rows = table.rows();
    const step = rows.next();
    await flush();
    pause.resolve(void rows.return());
    assert.deepEqual(await step, ended(true));
  },

  async 'a pause that rejects with the reason fails the call, but not the consumer'(kit) {
    const wrap = (cause) => new Error('Aborted', { cause });
    const ofAll = (reason) => new AggregateError([reason, wrap(wrap(reason))]);
    for (const errorOf of eachCase([(reason) => reason, wrap, ofAll])) {
      const pause = (signal) =>
        untilAborted(signal).then(() => Promise.reject(errorOf(signal.reason)));
      const table = lost(kit).around('rows', abortable, repeating(kit.log, pause));
      const rows = table.onError('rows', kit.note('onError')).rows();
      const step = rows.next();
      await flush();
      assert.deepEqual([await rows.return('bye'), await step], [ended('bye'), ended()]);
      kit.logged('connect', 'onError');
    }
  },

  async "any other error of a hook that was told is the consumer's"(kit) {
    const circular = new Error('circular');
    for (const error of eachCase([
      undefined,
      new AggregateError([]),
      (circular.cause = circular),
    ])) {
      const pause = (signal) => untilAborted(signal).then(() => Promise.reject(error));
      const rows = lost(kit).around('rows', abortable, repeating(kit.log, pause)).rows();
      const step = reasonOf(rows.next());
      await flush();
      await rows.return();
      assert.equal(await step, error);
    }
  },

  async 'so is the failure of an undo'(kit) {
    const pause = (signal) => untilAborted(signal).then(() => signal.throwIfAborted());
    const table = lost(kit).before('rows', { undo: kit.failing('refund') }, nothing);
    const rows = table.around('rows', abortable, repeating(kit.log, pause)).rows();
    const step = reasonOf(rows.next());
    await flush();
    await rows.return();
    assert.equal((await step).errors[1], 'refund');
  },

  async 'a commit is not cut short by a stream that has read ahead, nor by a second leave'(kit) {
    for (const [values, ...verbs] of eachCase([
      [[], 'throw'],
      [[1], 'return', 'return', 'throw'],
      [[1], 'throw', 'return'],
    ])) {
      for (const failures of eachCase([[], ['lost']])) {
        const commit = gate();
        const table = hooked(kit, () =>
          failures.length ? Promise.reject(failures.pop()) : values,
        );
        table.around('rows', abortable, async (next, data, signal) => {
          await next()
            .catch((error) => error === 'lost' && next())
            .catch(nothing);
          await commit.promise;
          kit.log.push(signal.aborted);
        });
        const rows = table.rows();
        const steps = [rows.next()];
        for (const verb of verbs) steps.push(await flush(), rows[verb]('gone').catch(nothing));
        await Promise.all([...steps, commit.resolve()]);
        kit.logged(false);
      }
    }
  },

  async 'a hook whose run the consumer has ended is told when it calls next again'(kit) {
    const { note, log, logged } = kit;
    for (const verb of eachCase(['return', 'throw'])) {
      const rows = tableOf(kit)
        .around('rows', abortable, repeating(log, note('pause')))
        .rows();
      await rows.next();
      await Promise.allSettled([rows[verb]()]);
      logged('read 1', 'close', 'pause', TOLD);
    }
  },

  async 'a hook that only finishes its work is not told'(kit) {
    const signals = [];
    const committing = async (next, data, signal) => {
      signals.push(signal);
      await next().then(flush);
    };
    const table = tableOf(kit).around('rows', abortable, committing);
    for await (const row of table.rows()) if (row) break;
    // Nor is one that has yet to begin, one around the hook that pauses, or one that has ended.
    const early = table.rows();
    await Promise.all([early.next(), early.return()]);
    const polled = hooked(kit, () => []).around('rows', abortable, committing);
    polled.around('rows', abortable, repeating(kit.log)).around('rows', abortable, committing);
    const rows = polled.rows();
    void rows.next();
    await flush(await flush());
    await rows.return();
    assert.deepEqual(
      signals.map((signal) => signal.aborted),
      [false, false, false, false],
    );
  },

  async 'a consumer whose throw was caught has not left'(kit) {
    const table = hooked(kit, async function* () {
      try {
        yield 'first';
      } catch (error) {
        yield error;
      }
    });
    table.around('rows', abortable, async (next, data, signal) => {
      await next();
      await next();
      kit.log.push(signal.aborted);
    });
    const rows = table.rows();
    await rows.next();
    assert.deepEqual(await rows.throw('caught'), yielded('caught'));
    assert.deepEqual(await valuesOf(rows), ['first']);
    kit.logged(false);
  },
};
