import { assert } from 'chai';
import { eachCase, flush, reasonOf } from '../support/kit.js';

const noop = () => {};

export default {
  async 'callWith calls the method with the arguments, and returns what it does'({
    hooks,
    model,
    record,
    logged,
    PromiseType,
  }) {
    const Model = model(function (...args) {
      return [this, ...args];
    });
    const doc = new Model();
    assert.deepEqual(hooks.callWith(doc, 'save', { state: {} }, 1, 2), [doc, 1, 2]);
    Model.before('save', record);
    const call = hooks.callWith(doc, 'save', undefined, 3);
    assert.instanceOf(call, PromiseType);
    assert.deepEqual(await call, [doc, 3]);
    logged('save', [3, undefined, {}], 'save');
  },

  async 'skip takes a function, a name, a group or an array of them'({
    hooks,
    model,
    note,
    logged,
    saves,
  }) {
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => note(name));
    const doc = new (model().before('save', a).after('save', { name: 'pair' }, { b, c }))();
    doc.around('save', { outer: true, name: 'outer' }, (next) => (d(), next()));
    const cases = [
      [a, 'd save b c'],
      ['c', 'd a save b'],
      ['pair', 'd a save'],
      [{ a, b }, 'd save c'],
      [['outer', [b, c], 'a', a, 'pair'], 'save'],
      [[], 'd a save b c'],
    ];
    for (const [skip, expected] of eachCase([...cases, ...cases])) {
      await hooks.callWith(doc, 'save', { skip });
      logged(...expected.split(' '));
    }
    await saves(doc, 'd', 'a', 'save', 'b', 'c');
    await hooks.callWith(doc.before('save', note('later')), 'save', { skip: a });
    logged('d', 'later', 'save', 'b', 'c');
  },

  async 'the options reach neither concurrent calls nor those that the call makes'({
    hooks,
    model,
    note,
    log,
    logged,
  }) {
    const mail = note('mail');
    const Model = model()
      .before('save', mail)
      .before('save', { context: true }, ({ state }) => log.push(state));
    class User extends Model {
      save() {
        return super.save();
      }
    }
    User.before('save', async () => {}).before('save', mail);
    const state = { by: 'ada' };
    await Promise.all([
      hooks.callWith(new User(), 'save', { skip: mail, state }),
      new User().save(),
    ]);
    logged('mail', {}, 'save', 'mail', 'mail', {}, 'save');
    await hooks.callWith(new Model(), 'save', { state });
    assert.equal(log[1], state);
  },

  async 'skipping neither spends a once hook nor changes what the call returns'({
    hooks,
    model,
    note,
    saves,
    PromiseType,
  }) {
    const doc = new (model()
      .before('save', { sync: true }, noop)
      .before('save', { once: true }, note('once')))();
    assert.instanceOf(hooks.callWith(doc, 'save', { skip: 'once' }), PromiseType);
    await saves(doc, 'save', 'once', 'save');
    assert.equal(hooks.callWith(doc, 'save', { skip: noop }), 'saved');
  },

  async 'aborting the signal fails the call as any failure does'({
    hooks,
    model,
    held,
    note,
    watch,
    logged,
  }) {
    const controller = new AbortController();
    const slow = held('slow');
    const Model = model()
      .onError('save', note('onError'))
      .around('save', { outer: true }, (next) => next().catch(() => next()));
    Model.before('save', { context: true, undo: note('undo') }, ({ signal }) =>
      slow(signal.addEventListener('abort', note('abort'))),
    );
    watch(hooks.callWith(new Model(), 'save', { signal: controller.signal }));
    controller.abort('stop');
    logged('slow', 'abort');
    await slow.finish();
    logged('undo', 'onError', 'rejected stop');
  },

  async 'a signal that aborts during the last hook fails the call too'({ hooks, model }) {
    const controller = new AbortController();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    const Model = model().after('save', () => controller.abort('stop'));
    assert.equal(
      await reasonOf(hooks.callWith(new Model(), 'save', { signal: controller.signal })),
      'stop',
    );
  },

  async 'a signal that has aborted already lets nothing start'({ hooks, model, note, logged }) {
    const options = { signal: AbortSignal.abort('stop') };
    const hooked = (sync) => new (model().before('save', { sync }, note('never')))();
    assert.equal(await reasonOf(hooks.callWith(hooked(false), 'save', options)), 'stop');
    assert.throws(() => hooks.callWith(hooked(true), 'save', options), 'stop');
    assert.throws(() => hooks.callWith(new (model())(), 'save', options), 'stop');
    logged();
  },

  async "a sync call with a signal follows its method's promise"({
    hooks,
    model,
    held,
    watch,
    logged,
  }) {
    const controller = new AbortController();
    const method = held('method');
    const doc = new (model(method).before('save', { sync: true }, noop))();
    watch(hooks.callWith(doc, 'save', { signal: controller.signal }));
    controller.abort('stop');
    await method.finish();
    await flush();
    logged('save', 'method', 'rejected stop');
  },

  'skip refuses an object that would silently select no hook'({ hooks, model, note, logged }) {
    const mail = note('mail');
    const doc = new (model().before('save', mail))();
    const message = 'the option "skip" must be a hook, its name, or an array of them';
    const others = [new Map([['mail', mail]]), /mail/, ['mail'].values(), Promise.resolve('mail')];
    for (const selector of eachCase([new Set(['mail']), ...others])) {
      for (const skip of eachCase([selector, [selector]])) {
        assert.throws(() => hooks.callWith(doc, 'save', { skip }), TypeError, message);
      }
    }
    logged();
  },

  async 'skip takes an empty list, and a group whose keys are symbols'({
    hooks,
    model,
    note,
    logged,
  }) {
    const group = { [Symbol('mail')]: note('mail') };
    const doc = new (model().before('save', group))();
    for (const skip of eachCase([[], {}, Object.create(null), [[]]])) {
      await hooks.callWith(doc, 'save', { skip });
      logged('mail', 'save');
    }
    await hooks.callWith(doc, 'save', { skip: group });
    logged('save');
  },

  'callWith refuses bad input, and calls nothing'({ hooks, model, note, logged }) {
    const doc = new (model().before('save', note('mail')))();
    const plain = { run: note('run'), count: 1, 1: note('one') };
    for (const [args, message] of eachCase([
      [[doc, 'save', { skip: 'mial' }], 'Model#save: it has no hook "mial" to skip'],
      [[doc, 'save', { skip: ['mail', note('log')] }], 'Model#save: it has no hook "log" to skip'],
      [[doc, 'save', { skip: [() => {}] }], 'Model#save: it has no hook "(anonymous)" to skip'],
      [[plain, 'run', { skip: 'mail' }], 'Object#run: it has no hook "mail" to skip'],
      [
        [doc, 'save', { skip: 1 }],
        'Model#save: the option "skip" must be a hook, its name, or an array of them',
      ],
      [[doc, 'save', { state: 1 }], 'Model#save: the option "state" must be an object'],
      [[doc, 'save', { signal: {} }], 'Model#save: the option "signal" must be an AbortSignal'],
      [[doc, 'save', { skpi: 'mail' }], 'Model#save: there is no option "skpi"'],
      [[doc, 'save', 1], 'Model#save: the options must be an object, before the arguments'],
      [[doc, 'svae', {}], 'Model#svae: it is not a method'],
      [[plain, 'count', {}], 'Object#count: it is not a method'],
      [[plain, 1, {}], 'Object#1: it is not a method'],
      [[null, 'save', {}], 'save: the target must be a class or an object'],
    ])) {
      assert.equal(
        assert.throws(() => hooks.callWith(...args), TypeError).message,
        `Cannot call ${message}.`,
      );
    }
    logged();
  },

  async 'a signal need not call its listener on itself, nor give a reason'({ hooks, model }) {
    const listeners = [];
    const signal = {
      aborted: false,
      addEventListener: (type, listener) => listeners.push(listener),
      removeEventListener: noop,
    };
    const doc = new (model().before('save', async () => {}))();
    const calls = [1, 2].map(() => hooks.callWith(doc, 'save', { signal }));
    signal.aborted = true;
    assert.lengthOf(listeners, 1);
    listeners.pop()();
    const [first, second] = await Promise.all(calls.map(reasonOf));
    assert.equal(first, second);
    assert.equal(`${first}`, 'AbortError: This operation was aborted');
  },
};
