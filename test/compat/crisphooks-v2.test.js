// Tests the features that crisphooks 2 has beyond its guide, and compares them with the published
// package.
import { inherits } from 'node:util';
import Ours, { CrispHooksMixin, CrispPrePostHooks } from 'bluebird-hooks/crisphooks';
import Published from 'crisphooks';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.useRealTimers());

/** The ways to get hooks. Each gives objects that may or may not share them. */
const SETUPS = {
  instances: (Hooks, options) => [new Hooks(options), new Hooks(options)],
  prototype(Hooks, options) {
    function Model() {}
    Model.prototype = new Hooks(options);
    return [Model.prototype, new Model(), new Model()];
  },
  inherits(Hooks, options) {
    function Model() {
      Hooks.call(this, options);
    }
    inherits(Model, Hooks);
    return [new Model(), new Model()];
  },
  both(Hooks, options) {
    function Model() {
      Hooks.call(this, options);
    }
    Model.prototype = new Hooks();
    return [Model.prototype, new Model()];
  },
  subclass: (Hooks, options) => [new (class extends Hooks {})(options)],
  proxy(Hooks, options) {
    const hooks = new Hooks(options);
    return [hooks, new Proxy(hooks, {})];
  },
  addHooks(Hooks, options) {
    const host = Hooks.addHooks({}, options);
    return [host, Object.create(host)];
  },
};

const target = fc.nat(2);
const operation = fc.oneof(
  fc.record({
    target,
    verb: fc.constantFrom('hook', 'hookSync', 'hookAsync', 'on'),
    priority: fc.option(fc.integer({ min: -1, max: 1 })),
    fails: fc.constantFrom(false, false, false, true),
    hasUndo: fc.boolean(),
  }),
  fc.record({
    target,
    verb: fc.constantFrom('trigger', 'triggerAsync', 'triggerErrorAsync', 'triggerSync', 'emit'),
    receiver: fc.constantFrom([], [], [{ id: 'receiver' }]),
  }),
);

async function run(Hooks, setup, eventEmitter, operations) {
  const hosts = SETUPS[setup](Hooks, eventEmitter ? { eventEmitter } : undefined);
  hosts.forEach((host, index) => (host.id = index));
  const events = [hosts.map((host) => host instanceof Hooks)];
  const handler = (id, fails) =>
    function (...args) {
      const callback = typeof args[0] === 'function' && args.shift();
      events.push([id, this.id, ...args]);
      if (callback) return void setImmediate(callback, fails && `error ${id}`, id);
      if (fails) throw `error ${id}`;
      return id;
    };

  // A synchronous trigger would throw the failure of a callback hook globally.
  const hasCallbacks = operations.some(({ verb }) => verb === 'hookAsync');
  for (const [id, { target, verb, priority, fails, hasUndo, receiver }] of operations.entries()) {
    const host = hosts[target % hosts.length];
    if (!(verb in host)) {
      events.push(`no ${verb}`);
    } else if (!receiver) {
      host[verb](
        'a',
        ...(priority === null ? [] : [priority]),
        handler(id, fails),
        hasUndo ? handler(`undo ${id}`) : undefined,
      );
    } else if (verb.endsWith('Async')) {
      events.push(
        await new Promise((resolve) =>
          host[verb](...receiver, 'a', 'x', (...given) => resolve(given)),
        ),
      );
    } else if (verb === 'trigger' || !hasCallbacks) {
      events.push(await Promise.allSettled([(async () => host[verb](...receiver, 'a', 'x'))()]));
    }
  }
  return events;
}

test('random programs of version 2 behave as on the published package', async () => {
  const agree = async (...program) => {
    expect(await run(Ours, ...program)).toEqual(await run(Published, ...program));
  };
  const setup = fc.constantFrom(...Object.keys(SETUPS));
  await fc.assert(
    fc.asyncProperty(
      setup,
      fc.boolean(),
      fc.array(operation, { maxLength: 12, size: 'max' }),
      agree,
    ),
    { seed: 2026, numRuns: 1000 },
  );
});

test.each([
  ['ours', CrispPrePostHooks],
  ['the published one', Published.CrispPrePostHooks],
])('the class with pre and post hooks can be added and called too: %s', (_, Hooks) => {
  const called = Object.create(Hooks.prototype);
  Hooks.call(called, { eventEmitter: true });
  for (const host of [called, Hooks.addHooks({}, { eventEmitter: true })]) {
    expect(host.post('a', () => 1).emit(null, 'post-a')).toEqual([1]);
  }
});

test("the migration page's line gives pre hooks their callback back", async () => {
  class Hooks extends CrispPrePostHooks {
    pre(name, ...rest) {
      return this.hookAsync(`pre-${name}`, ...rest);
    }
  }
  for (const hooks of [new Hooks(), new Published.CrispPrePostHooks()]) {
    hooks.pre('a', (next, n) => setImmediate(next, null, n + 1));
    expect(await hooks.triggerPre('a', 1)).toEqual([2]);
  }
});

test('an error in the callback is thrown globally, and not handed to it again', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  for (const verb of ['triggerAsync', 'triggerErrorAsync']) {
    const callback = vi.fn(() => expect.unreachable('boom'));
    new Ours()[verb]('a', callback);
    await new Promise(setImmediate);
    expect(() => vi.runAllTimers()).toThrow('boom');
    expect(callback).toHaveBeenCalledTimes(1);
  }
});

test('the classes look like classes, and their objects show no table', () => {
  expect([Ours.name, CrispPrePostHooks.name, Object.getPrototypeOf(CrispPrePostHooks)]).toEqual([
    'CrispHooks',
    'CrispPrePostHooks',
    Ours,
  ]);
  const method = Object.getOwnPropertyDescriptor(Ours.prototype, 'hook');
  expect(method).toMatchObject({ writable: true, enumerable: false, configurable: true });
  expect(Reflect.ownKeys({ ...new Ours({}) })).toEqual([]);
});

test('calling the constructor again starts afresh, but a mixin keeps what its base has added', () => {
  const hooks = new Ours().hook('a', () => 1);
  Ours.call(hooks);
  expect(hooks.triggerSync('a')).toEqual([]);
  class Early extends Ours {
    constructor() {
      super().hook('a', () => 1);
    }
  }
  class Frozen {
    constructor() {
      Object.freeze(this);
    }
  }
  const [early, frozen] = [Early, Frozen].map((Base) => new (CrispHooksMixin(Base))());
  expect([early, frozen.hook('a', () => 2)].map((each) => each.triggerSync('a'))).toEqual([
    [1],
    [2],
  ]);
  const mixed = new (CrispHooksMixin(Object))().hook('a', () => 3);
  expect(new Proxy(mixed, {}).triggerSync('a')).toEqual([3]);
  expect(Object.create(Ours.prototype).triggerSync('a')).toEqual([]);
});

test('bad input is refused at once', () => {
  expect(() => new Ours().triggerAsync('a')).toThrow(
    new TypeError('Cannot trigger hooks: the callback must come last.'),
  );
  expect(() => Ours.addHooks(null)).toThrow(
    new TypeError('Cannot set up hooks: there is no object to hold them.'),
  );
});
