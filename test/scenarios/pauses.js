// Around hooks that reconnect or poll, and a consumer that leaves.
import { assert } from 'chai';
import { ended, hooked, nothing, tableOf, valuesOf, yielded } from '../support/iterations.js';
import { flush, gate, reasonOf } from '../support/kit.js';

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
    const { note, log, logged } = kit;
    for (const outer of [false, true]) {
      for (const table of [
        lost(kit),
        hooked(
          kit,
          note('connect', () => []),
        ),
      ]) {
        table.around('rows', { abortable: true, outer }, repeating(log));
        const rows = table.after('rows', note('after')).rows();
        const step = rows.next();
        await flush();
        assert.deepEqual(await rows.return('bye'), ended('bye'));
        assert.sameMembers(
          log.splice(1).filter((entry) => entry !== 'after'),
          [TOLD],
        );
        logged('connect');
        assert.deepEqual(await step, ended());
      }
    }
  },

  async 'so does a throw'(kit) {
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
    for (const errorOf of [(reason) => reason, (cause) => new Error('Aborted', { cause })]) {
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
    const pause = (signal) => untilAborted(signal).then(() => Promise.reject());
    const rows = lost(kit).around('rows', abortable, repeating(kit.log, pause)).rows();
    const step = reasonOf(rows.next());
    await flush();
    await rows.return();
    assert.isUndefined(await step);
  },

  async 'a hook whose run the consumer has ended is told when it calls next again'(kit) {
    const { note, log, logged } = kit;
    for (const verb of ['return', 'throw']) {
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
