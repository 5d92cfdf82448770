// Libraries that wrap methods too, and a plugin that is reloaded and unloaded beneath them.
import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { promisify } from 'node:util';
import { InstrumentationBase } from '@opentelemetry/instrumentation';
import Bluebird from 'bluebird';
import * as jest from 'jest-mock';
import shimmer from 'shimmer';
import sinon from 'sinon';
import { vi } from 'vitest';
import { noop, onEachEntry } from './support.js';

const passing = (original) =>
  function () {
    return Reflect.apply(original, this, arguments);
  };

class Instrumentation extends InstrumentationBase {
  init() {}
}
const instrumentation = new Instrumentation('test', '1.0.0', { enabled: false });

/** Each wraps `can`, and returns a function that unwraps it. */
const PATCHERS = {
  shimmer(owner) {
    shimmer.wrap(owner, 'can', passing);
    return () => shimmer.unwrap(owner, 'can');
  },
  OpenTelemetry(owner) {
    instrumentation._wrap(owner, 'can', passing);
    return () => instrumentation._unwrap(owner, 'can');
  },
  Sinon(owner) {
    const spy = sinon.spy(owner, 'can');
    return () => spy.restore();
  },
  Jest(owner) {
    const spy = jest.spyOn(owner, 'can');
    return () => spy.mockRestore();
  },
  Node(owner) {
    const spy = mock.method(owner, 'can');
    return () => spy.mock.restore();
  },
  Vitest(owner) {
    const spy = vi.spyOn(owner, 'can');
    return () => spy.mockRestore();
  },
};

const STUBBERS = {
  Sinon: (owner) => sinon.stub(owner, 'can').returns('stubbed'),
  Jest: (owner) => jest.spyOn(owner, 'can').mockImplementation(() => 'stubbed'),
  Vitest: (owner) => vi.spyOn(owner, 'can').mockImplementation(() => 'stubbed'),
  Node: (owner) => mock.method(owner, 'can', () => 'stubbed'),
  'jest.fn': (owner) => (owner.can = jest.fn().mockReturnValue('stubbed')),
};

const defineAcl = () =>
  class Acl {
    can(role) {
      return role === 'admin';
    }
  };

onEachEntry(({ addHook, createHookSet, unhook }) => {
  const options = { name: 'audit', replace: true, style: 'value', argMap: true };
  const load = (Acl, log, version) =>
    addHook(Acl, 'before', 'can', options, ({ role }) => log.push(`${version} ${role}`));

  for (const [name, patch] of Object.entries(PATCHERS)) {
    test(`${name}: only the hook of the last reload runs, also after the patch`, () => {
      const [Acl, log] = [defineAcl(), []];
      load(Acl, log, 1);
      const unpatch = patch(Acl.prototype);
      load(Acl, log, 2);
      load(Acl, log, 3);
      assert.equal(new Acl().can('guest'), false);
      unpatch();
      assert.equal(new Acl().can('admin'), true);
      assert.deepEqual(log, ['3 guest', '3 admin']);
    });

    test(`${name}: unhook removes a hook under the patch`, () => {
      const [Acl, log] = [defineAcl(), []];
      load(Acl, log, 1);
      const unpatch = patch(Acl.prototype);
      unhook.call(Acl, 'can', 'audit');
      new Acl().can('guest');
      unpatch();
      new Acl().can('guest');
      assert.deepEqual(log, []);
    });

    test(`${name}: a set that leaves, from over or under the patch, changes nothing`, () => {
      for (const isUnder of [true, false]) {
        const [Acl, set] = [defineAcl(), createHookSet()];
        const plug = () => set.addHook(Acl, 'before', 'can', () => assert.fail());
        if (isUnder) plug();
        const unpatch = patch(Acl.prototype);
        const { can } = Acl.prototype;
        if (!isUnder) plug();
        set.clear();
        assert.deepEqual([new Acl().can('guest'), Acl.prototype.can], [false, can]);
        unpatch();
        assert.equal(new Acl().can('guest'), false);
      }
    });
  }

  test('shimmer comes off only once the set over it has left', () => {
    const [Acl, set] = [defineAcl(), createHookSet()];
    const { can } = Acl.prototype;
    const unpatch = PATCHERS.shimmer(Acl.prototype);
    set.addHook(Acl, 'before', 'can', () => {});
    unpatch();
    set.clear();
    assert.equal(Acl.prototype.can.__original, can);
    unpatch();
    assert.equal(Acl.prototype.can, can);
  });

  for (const [name, stub] of Object.entries(STUBBERS)) {
    test(`${name}: over a stub, the hook of a reload runs, and also once the stub is gone`, () => {
      const [Acl, log] = [defineAcl(), []];
      load(Acl, log, 1);
      const { can } = Acl.prototype;
      stub(Acl.prototype);
      addHook(Acl, 'before', 'can', options, () => log.push(2));
      assert.deepEqual([new Acl().can('guest'), log], ['stubbed', [2]]);
      Acl.prototype.can = can;
      assert.deepEqual([new Acl().can('guest'), log], [false, [2, 2]]);
    });
  }
});

const defineRemoteAcl = () =>
  class Acl {
    can(role, callback) {
      setImmediate(callback, null, role === 'admin');
    }
  };

/** Each returns the object that is patched, the one that then gets a hook, and the one that is called. */
const ARRANGEMENTS = {
  'on the class': (Acl) => [Acl.prototype, Acl, new Acl()],
  'on the class, under a hook on an instance': (Acl, acl = new Acl()) => [Acl.prototype, acl, acl],
  'on an instance': (Acl, acl = new Acl()) => [acl, acl, acl],
  'on a subclass': (Acl, Sub = class extends Acl {}) => [Sub.prototype, Sub, new Sub()],
};

onEachEntry(({ addHook, restore }) => {
  for (const [name, patch] of Object.entries(PATCHERS)) {
    for (const [place, arrange] of Object.entries(ARRANGEMENTS)) {
      // The manual says that a Jest mock on a subclass does not show what it replaced.
      if (name === 'Jest' && place === 'on a subclass') continue;

      test(`${name} ${place}: the style 'value' holds`, () => {
        const Acl = defineAcl();
        addHook(Acl, 'before', 'can', { style: 'value' }, noop);
        const [patched, hooked, acl] = arrange(Acl);
        patch(patched);
        assert.throws(() => addHook(hooked, 'after', 'can', async () => {}), /style 'value'/);
        addHook(hooked, 'after', 'can', noop);
        assert.equal(acl.can('guest'), false);
      });

      test(`${name} ${place}: the style 'callback' holds`, async () => {
        const [Acl, log] = [defineRemoteAcl(), []];
        addHook(Acl, 'before', 'can', { style: 'callback' }, noop);
        const [patched, hooked, acl] = arrange(Acl);
        patch(patched);
        addHook(hooked, 'after', 'can', (result) => log.push(result));
        const result = await new Promise((resolve) => {
          acl.can('admin', (error, value) => resolve(value));
        });
        assert.deepEqual([result, log], [true, [true]]);
      });
    }

    test(`${name}: a patched override does not take the parent's style`, async () => {
      const Acl = defineRemoteAcl();
      addHook(Acl, 'before', 'can', { style: 'callback' }, noop);
      class Sub extends Acl {
        async can(role, decide) {
          return decide(role);
        }
      }
      patch(Sub.prototype);
      addHook(Sub, 'before', 'can', async () => {});
      assert.equal(await new Sub().can('admin', (role) => role), 'admin');
    });

    test(`${name}: a style that was declared over an earlier patch is gone with it`, async () => {
      const Acl = defineAcl();
      addHook(Acl, 'before', 'can', { style: 'promise' }, noop);
      const { can } = Acl.prototype;
      patch(Acl.prototype);
      addHook(Acl, 'before', 'can', { style: 'value' }, noop);
      Acl.prototype.can = can;
      patch(Acl.prototype);
      addHook(Acl, 'before', 'can', async () => {});
      assert.equal(await new Acl().can('guest'), false);
    });

    test(`${name}: a method that was restored has no style`, async () => {
      const Acl = defineRemoteAcl();
      addHook(Acl, 'before', 'can', { style: 'value' }, noop);
      restore(Acl, 'can');
      patch(Acl.prototype);
      addHook(Acl, 'before', 'can', async () => {});
      assert.equal(await new Acl().can('guest', noop), undefined);
    });

    test(`${name}: a promisified copy of the patch does not take the style`, async () => {
      for (const convert of [promisify, Bluebird.promisify]) {
        const Acl = defineRemoteAcl();
        addHook(Acl, 'before', 'can', { style: 'callback' }, noop);
        patch(Acl.prototype);
        Acl.prototype.can = convert(Acl.prototype.can);
        addHook(Acl, 'before', 'can', noop);
        assert.equal(await new Acl().can('admin'), true);
      }
    });
  }

  test("the style holds over Sinon's fake", () => {
    const Acl = defineAcl();
    addHook(Acl, 'before', 'can', { style: 'value' }, noop);
    sinon.replace(Acl.prototype, 'can', sinon.fake(Acl.prototype.can));
    addHook(Acl, 'after', 'can', noop);
    assert.equal(new Acl().can('guest'), false);
  });

  test("an async patch does not keep the style 'value'", async () => {
    const [Acl, log] = [defineAcl(), []];
    addHook(Acl, 'before', 'can', { style: 'value' }, noop);
    shimmer.wrap(Acl.prototype, 'can', (can) => async (role) => can(role));
    PATCHERS.shimmer(Acl.prototype);
    PATCHERS.Sinon(Acl.prototype);
    addHook(Acl, 'after', 'can', async (result) => log.push(result));
    assert.deepEqual([await new Acl().can('guest'), log], [false, [false]]);
  });

  for (const [name, stub] of Object.entries(STUBBERS)) {
    test(`${name}: the style holds over a stub`, () => {
      const Acl = defineAcl();
      addHook(Acl, 'before', 'can', { style: 'value' }, noop);
      stub(Acl.prototype);
      addHook(Acl, 'after', 'can', noop);
      assert.equal(new Acl().can('guest'), 'stubbed');
    });
  }
});

onEachEntry(({ addHook }) => {
  /** Patches a class, hooks its subclass and an instance, and undoes the patch. Returns the two owners. */
  function subclassAfter(patch, hook, isParentHooked) {
    const Acl = defineAcl();
    class Sub extends Acl {}
    const unpatch = patch(Acl.prototype);
    const patched = Acl.prototype.can;
    if (isParentHooked) hook(Acl);
    hook(Sub);
    const sub = new Sub();
    hook(sub);
    // shimmer comes off only if it is on top.
    if (patched.__original) Acl.prototype.can = patched;
    unpatch();
    return [Sub.prototype, sub];
  }
  const hook = (target) => addHook(target, 'before', 'can', { sync: true }, noop);

  for (const [patcher, patch] of Object.entries(PATCHERS)) {
    for (const [stubber, stub] of Object.entries(STUBBERS)) {
      test(`a subclass that was hooked under ${patcher} can later be stubbed by ${stubber}`, () => {
        for (const isParentHooked of [false, true]) {
          for (const level of [0, 1]) {
            const [unhooked, hooked] = [noop, hook].map((add) => {
              const owner = subclassAfter(patch, add, isParentHooked)[level];
              const marks = [owner.can._isMockFunction, owner.can.__wrapped];
              stub(owner);
              return [owner.can('admin'), ...marks];
            });
            assert.deepEqual(hooked, unhooked, `parent hooked: ${isParentHooked}, level ${level}`);
          }
        }
      });
    }
  }
});
