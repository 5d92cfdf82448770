import { assert } from 'chai';
import { eachCase, flush, gate, reasonOf, retry } from '../support/kit.js';

const style = { style: 'callback' };
const nothing = () => {};

/** An object whose `read` does `body`. Without one, the test calls back through `store.runs`. */
function storeOf({ hooks, log }, body) {
  const store = hooks.init({
    runs: [],
    read(path, options, callback) {
      log.push('read');
      callback ??= options;
      store.runs.push(callback);
      return body ? body(callback) : 'request';
    },
  });
  return store.before('read', style, nothing);
}

export default {
  async 'hooks that wait run before the method, and between its reply and the callback'(kit) {
    const { held, record, logged } = kit;
    const [before, after] = [held('before'), held('after')];
    const store = storeOf(kit).before('read', before).after('read', after);
    assert.isUndefined(store.read('a', record));
    logged('before');
    await before.finish();
    logged('read');
    await flush(store.runs[0](null, 'text', 4));
    logged('after');
    await after.finish();
    logged([null, 'text', 4]);
  },

  'the call returns what the method did, if no hook has waited before it'(kit) {
    const store = storeOf(kit).around('read', async (next) => await next());
    assert.equal(store.read('a', nothing), 'request');
  },

  async 'hooks see the arguments without the callback, in every form'(kit) {
    const { record, log, logged } = kit;
    const store = storeOf(kit).before('read', record);
    store.before('read', { argArray: true }, record).before('read', { argMap: true }, record);
    store.before('read', { context: true }, ({ args }) => log.push(args));
    store.read('a', 'utf8', nothing);
    logged(
      ['a', 'utf8', {}],
      [['a', 'utf8'], {}],
      [{ path: 'a', options: 'utf8' }, {}],
      ['a', 'utf8'],
      'read',
    );
    store.read('a', nothing);
    logged(
      ['a', undefined, {}],
      [['a'], {}],
      [{ path: 'a', options: undefined }, {}],
      ['a'],
      'read',
    );
  },

  'the method gets our callback after the last argument that there is'({ hooks, log, logged }) {
    const read = (...args) =>
      log.push(args.map((each) => (typeof each === 'function' ? 'fn' : each)));
    const store = hooks.init({ read }).before('read', style, nothing);
    store.read('a', nothing);
    const params = ['path', 'options', 'callback'];
    store.before('read', { params, argMap: true, once: true }, (args) => (args.options = 'utf8'));
    store.read('a', nothing);
    store.around('read', (next) => next('b', 1, 2)).read('a', nothing);
    logged(['a', 'fn'], ['a', 'utf8', 'fn'], ['b', 1, 2, 'fn']);
  },

  'the last parameter is taken for the callback, unless the list may stop short of it'({
    hooks,
    record,
    logged,
  }) {
    for (const [read, params] of eachCase([
      [(path, next) => {}],
      [(path, ...rest) => {}],
      [
        function (path) {
          return arguments[1];
        },
      ],
      [
        function (path, done) {
          return arguments[1];
        },
      ],
      [() => {}, ['path']],
      [() => {}, ['path', 'cb']],
    ])) {
      hooks
        .init({ read })
        .before('read', { ...style, params }, record)
        .read('a', nothing);
      logged(['a', {}]);
    }
  },

  async 'the callback gets the very arguments and receiver that the method gave'(kit) {
    const error = new Error('boom');
    for (const args of eachCase([
      [],
      [null],
      [undefined, 0],
      [false, 1, 2],
      [error],
      [error, 'out', 'err'],
    ])) {
      const store = storeOf(kit).around('read', async (next) => await next());
      const { promise, resolve } = gate();
      store.read('a', function (...values) {
        resolve([this, ...values]);
      });
      store.runs[0].apply(store, args);
      assert.sameOrderedMembers(await promise, [store, ...args]);
    }
  },

  async 'the result is the first value, and an assigned one takes its place'(kit) {
    const { record, logged } = kit;
    const store = storeOf(kit).after('read', record);
    store.after('read', { context: true }, (call) => void (call.result = Promise.resolve('new')));
    store.read('a', record);
    await flush(store.runs[0](null, 'old', 4));
    logged('read', ['old', {}], [null, 'new', 4]);
    store.read('a', record);
    await flush(store.runs[1]());
    logged('read', [undefined, {}], [null, 'new']);
  },

  async 'a thenable that the method passes is not followed'(kit) {
    const query = { then: () => assert.fail('The query was started.'), where() {} };
    const seen = [];
    for (const body of eachCase([
      (done) => done(null, query),
      (done) => setTimeout(done, 0, null, query),
    ])) {
      const store = storeOf(kit, body).after('read', async (result) => void seen.push(result));
      store.after('read', { context: true }, (call) => void seen.push(call.result));
      store.around('read', async (next) => {
        const result = await next();
        seen.push(result.value);
        return result;
      });
      await flush(store.read('a', (error, result) => seen.push(result)));
      assert.sameOrderedMembers(seen.splice(0), [query, query, query, query]);
    }
  },

  async 'an around hook can answer in place of the method, but not before the call has returned'(
    kit,
  ) {
    const { record, logged } = kit;
    storeOf(kit)
      .around('read', () => 'cached')
      .read('a', record);
    logged();
    await flush();
    logged([null, 'cached']);
  },

  async 'without a callback, the call is an ordinary one'(kit) {
    const { PromiseType, record, logged } = kit;
    const store = storeOf(kit, async () => 'text').before('read', record);
    const promise = store.read('a', 'utf8');
    assert.instanceOf(promise, PromiseType);
    assert.equal(await promise, 'text');
    assert.deepEqual(store.runs, ['utf8']);
    logged(['a', 'utf8', {}], 'read');
  },

  'a method that calls back at once does so with hooks that do not wait'(kit) {
    const { note, record, logged } = kit;
    const store = storeOf(kit, (done) => (done(null, 'text'), 'request')).after(
      'read',
      note('after'),
    );
    assert.equal(store.read('a', record), 'request');
    logged('read', 'after', [null, 'text']);
    storeOf(kit, (done) => done('boom')).read('a', record);
    logged('read', ['boom']);
  },

  'what the callback throws then reaches the caller, and no hook'(kit) {
    const { note, failing, logged } = kit;
    const store = storeOf(kit, (done) => done()).onError('read', note('onError'));
    assert.throws(() => store.read('a', failing('callback')), 'callback');
    logged('read', 'callback');
  },

  async 'any failure of the method reaches the callback once, after undo and onError'(kit) {
    const { note, record, logged } = kit;
    const raise = () => {
      throw 'boom';
    };
    for (const body of eachCase([
      (done) => done('boom'),
      (done) => setTimeout(done, 0, 'boom'),
      raise,
      async () => raise(),
      (done) => raise(done(null, 'text')),
      (done) => raise(setTimeout(done, 0, null, 'late')),
      async (done) => raise(done('boom')),
    ])) {
      const store = storeOf(kit, body).before('read', { undo: note('undo', flush) }, nothing);
      store.after('read', note('after')).onError('read', note('onError')).read('a', record);
      await flush();
      await flush();
      logged('read', 'undo', 'onError', ['boom']);
    }
  },

  async "a hook's failure reaches the callback alone, after the call has returned"(kit) {
    const { failing, record, logged } = kit;
    storeOf(kit).before('read', failing('guard')).read('a', record);
    logged('guard');
    await flush();
    logged(['guard']);
    storeOf(kit, (done) => done(null, 'secret'))
      .after('read', failing('audit'))
      .read('a', record);
    logged('read', 'audit', ['audit']);
    storeOf(kit, (done) => done('boom', 'secret'))
      .onError('read', failing('new'))
      .read('a', record);
    logged('read', 'new', ['new']);
  },

  async 'a failure with a falsy reason does not pass for a success'(kit) {
    const { promise, resolve } = gate();
    storeOf(kit)
      .before('read', () => Promise.reject(0))
      .read('a', resolve);
    const error = await promise;
    assert.instanceOf(error, Error);
    assert.equal(error.message, 'Object#read failed with 0.');
    assert.equal(error.cause, 0);
  },

  async 'further replies pass no hook, and do not overtake the first'(kit) {
    const { held, record, logged } = kit;
    const after = held('after');
    const store = storeOf(kit).after('read', after);
    store.read('a', (...args) => (record(...args), 'answer'));
    const [done] = store.runs;
    done(null, 1);
    await flush(done('boom'));
    logged('read', 'after');
    await after.finish();
    logged([null, 1], ['boom']);
    assert.equal(done(null, 3), 'answer');
    logged([null, 3]);
  },

  async 'a method that never calls back runs no after hook, and no callback'(kit) {
    const { note, record, logged } = kit;
    storeOf(kit, async () => {})
      .after('read', note('after'))
      .read('a', record);
    await flush();
    logged('read');
  },

  async 'a retry calls the method again'(kit) {
    const { record, logged } = kit;
    for (const outer of eachCase([false, true])) {
      const store = storeOf(kit).around('read', { outer }, retry);
      store.read('a', record);
      await flush(store.runs[0]('boom', 'first'));
      await flush(store.runs[1](null, 'text', 'second'));
      logged('read', 'read', [null, 'text', 'second']);
    }
  },

  async 'a hook that recovers passes on nothing of the failure'(kit) {
    const store = storeOf(kit, (done) => done('boom', undefined, 'more'));
    await flush(store.around('read', (next) => next().catch(nothing)).read('a', kit.record));
    kit.logged('read', [null, undefined]);
  },

  async 'the other values are those of the run that gave the result'(kit) {
    const { record, logged } = kit;
    const store = storeOf(kit).around('read', (next) => Promise.race([next(), next()]));
    store.read('a', record);
    store.runs[0](null, 'fast', 1);
    await flush(store.runs[1](null, 'slow', 2));
    logged('read', 'read', [null, 'fast', 1]);
  },

  async 'a timeout answers for a method that does not, whose late reply is dropped'(kit) {
    const { hooks, record, logged } = kit;
    const store = storeOf(kit).around('read', { timeout: 1 }, (next) => next());
    const { promise, resolve } = gate();
    store.read('a', (...args) => resolve(args[0], record(args.length)));
    assert.instanceOf(await promise, hooks.HookTimeoutError);
    await flush(store.runs[0](null, 'late'));
    logged('read', [1]);
  },

  async 'a late reply adds nothing to the result that took its place'(kit) {
    const { record, logged } = kit;
    const timedOut = gate();
    const store = storeOf(kit).around('read', (next) =>
      reasonOf(next()).then(() => {
        timedOut.resolve(store.runs[0](null, 'late', 'more'));
        return 'fallback';
      }),
    );
    store.around('read', { timeout: 1 }, (next) => next()).read('a', record);
    await flush(await timedOut.promise);
    logged('read', [null, 'fallback']);
  },

  async 'an abort reaches the callback once what is running has ended'(kit) {
    const { hooks, note, record, logged } = kit;
    const store = storeOf(kit).after('read', note('after'));
    await flush(hooks.callWith(store, 'read', { signal: AbortSignal.abort('early') }, 'a', record));
    logged(['early']);

    const controller = new AbortController();
    assert.equal(
      hooks.callWith(store, 'read', { signal: controller.signal }, 'a', record),
      'request',
    );
    await flush(controller.abort('stop'));
    logged('read');
    await flush(store.runs[0](null, 'text'));
    logged(['stop']);
  },

  async "a parent's hook is given what the style of each call leaves"({ hooks, record, logged }) {
    const parent = hooks.init({ read(path, callback) {} });
    parent.before('read', { style: 'promise' }, record);
    const child = Object.create(parent).before('read', style, nothing);
    await parent.read('a', nothing);
    child.read('a', nothing);
    logged(['a', nothing, {}], ['a', {}]);
  },
};
