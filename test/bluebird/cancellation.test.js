// Tests hooked calls with Bluebird's cancellation turned on. These tests need a file of their own,
// because Bluebird accepts that setting only before it has run anything.
import Bluebird from 'bluebird';
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { createKit, flush, gate, reasonOf } from '../support/kit.js';
import { assertCallersSeeNoHooks } from '../support/generated-callers.js';
import { collectGarbage } from '../support/collect-garbage.js';
import { describeHeldBackTurns } from '../support/paused-scheduler.js';

const noop = () => {};

/** A promise with an `onCancel` handler, which follows `outcome` if there is one. */
const cancellable = (outcome) =>
  new Bluebird((resolve, reject, onCancel) => {
    outcome?.then(resolve, reject);
    onCancel(noop);
  });

/** What a method makes of `work`, which is a cancellable promise. */
const METHODS = {
  'returns it': (work) => work,
  'chains from it': (work, log) => work.then(() => log.push('next step')),
  'cleans up after it': (work, log) => work.finally(() => log.push('clean up')),
  'starts it in a handler': (work, log) => Bluebird.resolve().then(() => (log.push('start'), work)),
  'waits for it among others': (work) => Bluebird.all([work, new Bluebird(noop)]),
};

/** The manual says that hooks which may clean up keep a collection, or a shared step, from being cancelled. */
const isSparedForCleanUp = (method, caller) =>
  method === 'waits for it among others' ||
  (['chains from it', 'cleans up after it'].includes(method) && caller.includes('the work'));

/** Methods whose `work`, a native promise, goes on after their own promise is cancelled. */
const UNSTOPPABLE = {
  'a promisified function': (work) => Bluebird.promisify((done) => work.catch(done))(),
  'Bluebird.method': (work) => Bluebird.method(() => work)(),
  'a step of a chain': (work) =>
    Bluebird.resolve()
      .then(() => work)
      .then(noop)
      .timeout(1e4),
  'a step that has another consumer'(work) {
    const step = cancellable(work);
    step.catch(noop);
    return step.then(noop);
  },
  'Bluebird.all': (work) => Bluebird.all([work]),
  'Bluebird.each': (work) => Bluebird.each([1], () => work),
  'a coroutine': (work) =>
    Bluebird.coroutine(function* () {
      yield work;
    })(),
  'another hooked call': (work) =>
    main
      .init({ write: () => work })
      .before('write', noop)
      .write(),
};

/** What callers do. Most end in a cancellation. */
const CANCELLERS = {
  'cancel() at once': (doc) => doc.save().cancel(),
  async 'cancel() later, while it is awaited'(doc) {
    const call = doc.save();
    void (async () => await call)();
    await flush();
    call.cancel();
  },
  'cancel() on a derived promise': (doc) => doc.save().then(noop).cancel(),
  'cancel() on Bluebird.all': (doc) => Bluebird.all([doc.save()]).cancel(),
  'timeout()': (doc) => doc.save().timeout(1).catch(Bluebird.TimeoutError, noop),
  'one of two consumers of the call cancels'(doc, work, log) {
    const call = doc.save();
    call.then(() => log.push('other'));
    call.then(noop).cancel();
  },
  'the work has another consumer'(doc, work, log) {
    work.then(() => log.push('other'));
    doc.save().then(noop).cancel();
  },
  async 'two calls share the work, and cancel in turn'(doc, work, log) {
    const calls = [doc.save().catch(noop), doc.save().catch(noop)];
    for (const call of calls) {
      await flush();
      log.push('cancel');
      call.cancel();
    }
  },
};

describe('with cancellation turned on', () => {
  beforeAll(() => void Bluebird.config({ cancellation: true }));

  test('a caller that uses its promises several times sees what it would without hooks', () =>
    assertCallersSeeNoHooks({ cancels: true }));

  describeHeldBackTurns();

  describe.each([
    ['a before hook', (doc) => doc.before('save', noop)],
    ['an around hook', (doc) => doc.around('save', async (next) => await next()), true],
    ['an outer hook', (doc) => doc.around('save', { outer: true }, (next) => next()), true],
    [
      'hooks on a method that calls another hooked method',
      (doc) => {
        const parent = doc.before('save', noop);
        return main.init({ save: () => parent.save() }).after('save', noop);
      },
    ],
  ])("cancelling reaches the method's promise, with %s", (_, addHooks, mayCleanUp) => {
    test.each(Object.entries(CANCELLERS))('as without hooks: %s', async (caller, cancel) => {
      for (const [name, method] of Object.entries(METHODS)) {
        if (mayCleanUp && isSparedForCleanUp(name, caller)) continue;
        async function observe(hook) {
          const log = [];
          const { promise, resolve } = gate();
          const work = new Bluebird((finish, _, onCancel) => {
            promise.then(finish);
            onCancel(() => log.push('onCancel'));
          });
          await cancel(hook({ save: () => method(work, log) }), work, log);
          await flush();
          await flush(resolve('done'));
          return { name, log, isCancelled: work.isCancelled() };
        }
        const hooked = await observe((doc) => addHooks(main.init(doc)));
        expect(hooked).toEqual(await observe((doc) => doc));
      }
    });
  });

  describe.each([
    ['an undo', (doc, undo) => doc.before('save', { undo }, noop)],
    ['an onError hook', (doc, cleanUp) => doc.onError('save', cleanUp)],
    ['an around hook', (doc, cleanUp) => doc.around('save', (next) => next().finally(cleanUp))],
  ])('after cancel(), %s', (_, addCleanUp) => {
    test.each(Object.entries(UNSTOPPABLE))('waits for the work of %s', async (_, method) => {
      const [work, log] = [gate(), []];
      const doc = main.init({ save: () => method(work.promise) });
      const call = addCleanUp(doc, () => log.push('clean up')).save();
      await flush();
      call.cancel();
      await flush();
      log.push('work ends');
      await flush(work.reject(new Error('failed')));
      expect(log).toEqual(['work ends', 'clean up']);
    });

    test('lets an onCancel handler stop the promise that the method resolved with', () => {
      const log = [];
      const save = () =>
        new Bluebird((resolve, _, onCancel) => {
          resolve(gate().promise);
          onCancel(() => log.push('onCancel'));
        });
      addCleanUp(main.init({ save }), () => log.push('clean up'))
        .save()
        .cancel();
      return expect(flush().then(() => log)).resolves.toEqual(['onCancel', 'clean up']);
    });

    test('lets the wrapper in the manual cancel a collection', async () => {
      const work = cancellable();
      const save = () => {
        const all = Bluebird.all([work]);
        return new Bluebird((resolve, reject, onCancel) => {
          all.then(resolve, reject);
          onCancel(() => all.cancel());
        });
      };
      addCleanUp(main.init({ save }), noop).save().cancel();
      await flush();
      expect(work.isCancelled()).toBe(true);
    });

    test("does not wait for a delay, or for the method's steps after it", async () => {
      const log = [];
      const doc = main.init({ save: () => Bluebird.delay(1e4).then(() => log.push('never')) });
      addCleanUp(doc, () => log.push('clean up'))
        .save()
        .cancel();
      await flush();
      expect(log).toEqual(['clean up']);
    });
  });

  test('cancel() skips the steps after one that cannot be stopped, as without hooks', async () => {
    async function observe(hook) {
      const [work, log] = [gate(), []];
      const save = () => Bluebird.resolve(work.promise).then(() => log.push('next step'));
      hook({ save }).save().cancel();
      await flush(work.resolve());
      return log;
    }
    const hooked = (doc) => main.init(doc).before('save', noop).after('save', noop);
    expect(await observe(hooked)).toEqual(await observe((doc) => doc));
  });

  test("cancel() returns although the method's promises wait for each other", () => {
    let resolve;
    const deadlocked = new Bluebird((given) => (resolve = given)).then(noop);
    resolve(deadlocked);
    const call = main
      .init({ save: () => deadlocked })
      .onError('save', noop)
      .save();
    call.cancel();
    expect(call.isCancelled()).toBe(true);
  });

  test("a call whose method is cancelled is undone, after the method's own clean-up", async () => {
    const { model, note, held, log, logged } = createKit(main);
    const cleanUp = held('clean up');
    const Model = model(() => cancellable().finally(cleanUp));
    Model.before('save', { undo: note('undo') }, noop);
    Model.onError('save', { context: true }, (call) => log.push(call.error.message, call.failedIn));
    new Model().save().cancel();
    await flush();
    logged('save', 'clean up');
    await cleanUp.finish();
    logged('undo', 'The call was cancelled.', undefined);
  });

  test.each([
    ['resolve', []],
    ['reject', ['undo']],
  ])("a cancelled call waits for a method's promise that is spared: %s", async (end, undone) => {
    const { model, note, log, logged } = createKit(main);
    const ending = gate();
    const shared = cancellable(ending.promise);
    const other = shared.reflect();
    const Model = model(() => shared).before('save', { undo: note('undo') }, noop);
    new (Model.onError('save', (error) => log.push(error.name)))().save().cancel();
    await flush();
    logged('save');
    await flush(ending[end](new Error('outcome')));
    logged(...undone, 'CancellationError');
    expect(other.value().isCancelled()).toBe(false);
  });

  test('cancel() reaches each run that an around hook has started', async () => {
    const runs = [];
    const doc = main.init({ save: () => runs[runs.push(cancellable()) - 1] });
    doc.around('save', (next) => Promise.any([next(), next()]));
    doc.save().cancel();
    expect(runs.map((run) => run.isCancelled())).toEqual([true, true]);
  });

  test("cancel() spares a run whose promise another call's around hook has returned too", async () => {
    const { promise, resolve } = gate();
    const doc = main.init({ load: () => cancellable(promise) });
    let running;
    doc.around('load', (next) => (running ??= next().finally(noop)));
    const [first, second] = [doc.load(), doc.load()];
    first.cancel();
    await flush();
    resolve('loaded');
    expect(await second).toBe('loaded');
  });

  test.each([
    [1, true],
    [2, false],
  ])(
    'if all %i calls that build on one promise are cancelled, its work stops: %s',
    async (count, stops) => {
      const stop = vi.fn();
      const sharedQuery = new Bluebird((resolve, reject, onCancel) => onCancel(stop));
      const report = { build: () => sharedQuery.then(noop) };
      main.addHook(report, 'onError', 'build', noop);
      const calls = Array.from({ length: count }, () => report.build());
      for (const call of calls) call.cancel();
      await flush();
      expect(stop).toHaveBeenCalledTimes(stops ? 1 : 0);
    },
  );

  test('a method that cancels its own call has its promise cancelled', async () => {
    const work = new Bluebird(noop);
    const doc = main.init({ save: () => (call.cancel(), work) }).before('save', async () => {});
    const call = doc.save();
    await flush();
    expect(work.isCancelled()).toBe(true);
  });

  test.each(['before', 'around'])('cancel() spares the promise of a %s hook', async (kind) => {
    const work = new Bluebird(noop);
    const doc = main.init({ save: noop })[kind]('save', () => work);
    doc.save().cancel();
    await flush();
    expect(work.isCancelled()).toBe(false);
  });

  test('cancel() aborts, waits, undoes and runs onError, as a failure does', async () => {
    const { model, held, note, log, logged } = createKit(main);
    const slow = held('slow');
    const Model = model().onError('save', (error) =>
      log.push(error instanceof Bluebird.CancellationError, error.message),
    );
    Model.before(
      'save',
      { abortable: true, undo: note('undo') },
      (validate, version, data, signal) => {
        signal.addEventListener('abort', note('abort'));
        return slow();
      },
    );
    const call = new Model().save();
    call.cancel();
    await flush();
    logged('slow', 'abort');
    await slow.finish();
    logged('undo', true, 'The call was cancelled.');
    expect(call.isCancelled()).toBe(true);
  });

  test('the promise of a call that is over does not keep its arguments alive', async () => {
    const doc = main.init({ async save(file) {} }).before('save', () => {});
    const file = new WeakRef({});
    const call = doc.save(file.deref());
    await call;
    await flush();
    collectGarbage();
    expect([file.deref(), call.isFulfilled()]).toEqual([undefined, true]);
  });

  test('cancel() makes no promise, of which Bluebird would warn inside a handler', async () => {
    const call = main
      .init({ save: flush })
      .before('save', () => {})
      .save();
    void (async () => await call)();
    await null;
    const created = [];
    const onCreated = (promise) => created.push(promise);
    Bluebird.config({ monitoring: true });
    process.on('promiseCreated', onCreated);
    call.cancel();
    const plain = Bluebird.resolve();
    process.off('promiseCreated', onCreated);
    Bluebird.config({ monitoring: false });
    expect(created.map((promise) => promise === plain)).toEqual([true]);
  });

  test('a call fails if a call that it waits for is cancelled', async () => {
    const inner = main
      .init({ save: flush })
      .before('save', () => {})
      .save();
    const outer = main
      .init({ save: () => inner })
      .before('save', () => {})
      .save();
    inner.cancel();
    expect(await reasonOf(outer)).toBeInstanceOf(Bluebird.CancellationError);
  });

  test('reflect() reports a cancellation, as it does without hooks', async () => {
    async function observe(hook) {
      const call = hook({ save: () => new Bluebird(() => {}) }).save();
      const reflected = call.reflect();
      call.cancel();
      await flush();
      return reflected.isFulfilled() && reflected.value().isCancelled();
    }
    const hooked = (doc) => main.init(doc).before('save', () => {});
    expect(await observe(hooked)).toBe(await observe((doc) => doc));
  });

  test('a cancellation begins in no hook', async () => {
    const { model, held, log, logged } = createKit(main);
    const slow = held('slow');
    const Model = model().before('save', slow);
    Model.onError('save', { context: true }, (call) => log.push(call.failedIn));
    new Model().save().cancel();
    await flush();
    await slow.fail('too late');
    logged('slow', undefined);
  });

  test('an assigned promise that is cancelled fails the call', async () => {
    const assigned = new Bluebird(() => {});
    const Model = createKit(native)
      .model()
      .after('save', { context: true }, (call) => {
        call.result = assigned;
      });
    const outcome = reasonOf(new Model().save());
    await flush();
    assigned.cancel();
    expect(await outcome).toBeInstanceOf(Bluebird.CancellationError);
  });

  test('no hook starts after cancel(), even in the same tick and through a derived promise', async () => {
    const { model, note, logged } = createKit(main);
    const Model = model()
      .before(
        'save',
        note('first', async () => {}),
      )
      .before('save', note('never'));
    new Model().save().then(note('never')).cancel();
    await flush();
    logged('first');
  });

  test.each([
    ['main', main],
    ['native', native],
  ])('on the %s entry, a hook whose promise is cancelled fails the call', async (_, hooks) => {
    const { model, note, logged } = createKit(hooks);
    for (const options of [{}, { undo: note('undo') }]) {
      const pending = new Bluebird(() => {});
      const Model = model()
        .before('save', options, () => Bluebird.resolve())
        .before('save', () => pending);
      const outcome = reasonOf(new Model().save());
      await flush();
      pending.cancel();
      expect(await outcome).toBeInstanceOf(Bluebird.CancellationError);
    }
    logged('undo');
  });

  test('a call that is not cancelled, or cancelled late, runs as ever', async () => {
    const { model, note, logged } = createKit(main);
    const call = new (model()
      .before('save', async () => {})
      .onError('save', note('never')))().save();
    expect(await call).toBe('saved');
    call.cancel();
    await flush();
    logged('save');
  });

  test("cancel() on a sync call cancels the method's promise, and the hooks hear of it", async () => {
    const { model, log, logged } = createKit(native);
    const method = new Bluebird((resolve, reject, onCancel) =>
      onCancel(() => log.push('cancelled')),
    );
    const Model = model(() => method).after('save', { sync: true }, () => log.push('never'));
    Model.around('save', { sync: true, outer: true }, (next) => next());
    const call = new (Model.onError('save', { sync: true }, (error) =>
      log.push(error.name),
    ))().save();
    call.cancel();
    await flush();
    logged('save', 'cancelled', 'CancellationError');
    expect([method.isCancelled(), call.isCancelled()]).toEqual([true, true]);
  });

  test.each([
    ['plain', {}],
    ['with members', { abort() {} }],
  ])('cancel() ends a sync call whose promise, %s, has a second consumer', async (_, members) => {
    const { model, note, log, logged } = createKit(native);
    let resolve;
    const method = Object.assign(new Bluebird((given) => (resolve = given)), members);
    const other = method.then((value) => value);
    const Model = model(() => method).after('save', { sync: true }, note('never'));
    Model.before('save', { sync: true, undo: note('undo') }, () => {});
    const call = new (Model.onError('save', { sync: true }, (error) =>
      log.push(error.name),
    ))().save();
    call.cancel();
    await flush();
    logged('save', 'undo', 'CancellationError');
    resolve('value');
    expect(await other).toBe('value');
    await flush();
    logged();
  });

  test('cancel() on a sync call whose method has ended leaves the hooks its outcome', async () => {
    for (const [settle, expected] of [
      ['resolve', 'after'],
      ['reject', 'onError'],
    ]) {
      const { model, note, logged } = createKit(native);
      const Model = model(() => Bluebird[settle]('outcome')).after(
        'save',
        { sync: true },
        note('after'),
      );
      new (Model.onError('save', { sync: true }, note('onError')))().save().cancel();
      await flush();
      logged('save', expected);
    }
  });

  test("a sync call fails if someone else cancels the method's promise", async () => {
    const method = new Bluebird(() => {});
    const call = new (createKit(native)
      .model(() => method)
      .after('save', { sync: true }, () => {}))().save();
    method.cancel();
    expect(await reasonOf(call)).toBeInstanceOf(Bluebird.CancellationError);
  });

  test('a call that can be cancelled can be aborted too', async () => {
    const { model, note, logged } = createKit(main);
    const doc = new (model().before('save', note('never')))();
    expect(await reasonOf(main.callWith(doc, 'save', { signal: AbortSignal.abort('stop') }))).toBe(
      'stop',
    );
    logged();
  });
});
