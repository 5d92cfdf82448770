// Tests the replacement for crisphooks, and compares it with the published package.
import Default, {
  CrispHooks,
  CrispHooksMixin,
  CrispPrePostHooks,
  CrispPrePostHooksMixin,
  EventEmitterMixin,
} from 'bluebird-hooks/crisphooks';
import Published from 'crisphooks';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createKit, reasonOf } from '../support/kit.js';

const { note, held, failing, record, logged, watch } = createKit();

afterEach(() => vi.useRealTimers());

describe('the guide', () => {
  test('a hook that returns a promise finishes before the next starts', async () => {
    const sleep = held('sleep');
    watch(
      new CrispHooks()
        .hook('sleep', record)
        .hook('sleep', sleep)
        .hook(
          'sleep',
          note('zzz', () => 3),
        )
        .trigger('sleep', 5000),
    );
    logged([5000], 'sleep');
    await sleep.finish(2);
    logged('zzz', 'resolved ,2,3');
    expect(Default).toBe(CrispHooks);
  });

  test('triggerSync starts async hooks together, and their errors are thrown globally', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const hooks = new CrispHooks().hook(
      'a',
      note('async', () => Promise.reject(new Error('boom'))),
    );
    expect(
      hooks
        .hook('a', async () => {})
        .hook(
          'a',
          note('sync', () => 1),
        )
        .triggerSync('a'),
    ).toEqual([1]);
    logged('async', 'sync');
    await new Promise(setImmediate);
    expect(vi.getTimerCount()).toBe(1);
    expect(() => vi.runAllTimers()).toThrow('boom');
  });

  test('a failure runs the error handlers of earlier hooks, latest first', async () => {
    const hooks = new CrispHooks()
      .hook('a', note('1'), record)
      .hook('a', note('2'), note('undo 2'));
    expect(
      await reasonOf(
        hooks.hook('a', failing('3'), note('never')).hook('a', note('never')).trigger('a', 'x'),
      ),
    ).toBe('3');
    logged('1', '2', '3', 'undo 2', ['3', 'x']);
  });

  test('pre and post hooks are hooks with a prefix', async () => {
    const hooks = new CrispPrePostHooks()
      .pre('save', note('pre'))
      .hook('pre-save', record)
      .post('save', note('post'));
    expect(hooks).toBeInstanceOf(CrispHooks);
    await hooks.triggerPre('save', 1);
    hooks.triggerPost('save');
    hooks.triggerSync('post-save');
    logged('pre', [1], 'post', 'post');
  });

  test('the mixins extend a class, whose constructor may add hooks', async () => {
    class Store {
      constructor(size) {
        this.size = size;
        this.hook('pre-fill', function () {
          return this.size;
        });
      }
    }
    expect(new (CrispHooksMixin(Store))(1).triggerSync('pre-fill')).toEqual([1]);
    expect(await new (CrispPrePostHooksMixin(Store))(2).triggerPre('fill')).toEqual([2]);
    const emitter = new (EventEmitterMixin(CrispHooksMixin(Store)))(3);
    expect(emitter.on('pre-fill', (n) => n).emit('pre-fill', 4)).toEqual([3, 4]);
    expect(emitter).toBeInstanceOf(Store);
  });

  test("a mixin keeps its base's overrides", async () => {
    class Logged extends CrispHooks {
      trigger(...args) {
        record(...args);
        return super.trigger(...args);
      }
    }
    const hooks = new (CrispPrePostHooksMixin(Logged))().post('a', function () {
      return this.id;
    });
    await hooks.triggerPre('a', 1);
    expect(await hooks.triggerPost({ id: 7 }, 'a')).toEqual([7]);
    logged(['pre-a', 1], [{ id: 7 }, 'post-a']);
  });
});

describe('deliberate differences from version 2', () => {
  const wrapped = () => {
    const hooks = new CrispHooks();
    for (const name of ['post-a', 'a', 'pre-a']) hooks.hook(name, note(name), note(`undo ${name}`));
    return hooks;
  };

  test('the priority comes fourth, or second', () => {
    new CrispHooks()
      .hook('a', note('5'), null, 5)
      .hook('a', 2, note('2'))
      .hook('a', note('0'))
      .hook('a', note('2b'), null, 2)
      .triggerSync('a');
    logged('0', '2', '2b', '5');
    expect(() => new Published().hook('a', () => {}, null, 5)).toThrow('Too many');
  });

  test('a pre hook gets no callback', async () => {
    await new CrispPrePostHooks().pre('a', record).triggerPre('a', 1);
    logged([1]);
  });

  test('triggerError passes its arguments on, and resolves with nothing', async () => {
    const hooks = new CrispHooks()
      .hook('a', null, record, 1)
      .hook('a', note('never'), note('first'), 2);
    expect(await hooks.triggerError('a', 'boom', 1)).toBeUndefined();
    expect(hooks.triggerErrorSync('a', 'boom', 2)).toBeUndefined();
    expect(await hooks.triggerError('unknown')).toBeUndefined();
    logged('first', ['boom', 1], 'first', ['boom', 2]);
    expect(new CrispHooks().hook('a', null, record).triggerSync('a')).toEqual([undefined]);
  });

  test("triggerWrap resolves with the function's result", async () => {
    expect(
      await wrapped().triggerWrap(
        'a',
        note('fn', async (n) => n + 1),
        1,
      ),
    ).toBe(2);
    logged('pre-a', 'a', 'fn', 'post-a');
  });

  test('triggerWrap undoes all that succeeded, and always rejects', async () => {
    expect(await reasonOf(wrapped().hook('a', failing('x')).triggerWrap('a', note('never')))).toBe(
      'x',
    );
    logged('pre-a', 'a', 'x', 'undo a', 'undo pre-a');
    expect(await reasonOf(wrapped().triggerWrap('a', failing('fn')))).toBe('fn');
    logged('pre-a', 'a', 'fn', 'undo a', 'undo pre-a');
    expect(
      await reasonOf(wrapped().hook('post-a', failing('x')).triggerWrap('a', note('fn'))),
    ).toBe('x');
    logged('pre-a', 'a', 'fn', 'post-a', 'x', 'undo post-a', 'undo a', 'undo pre-a');
  });

  test('a failing error handler ends the clean-up, and the trigger fails with its error', async () => {
    const hooks = new CrispHooks()
      .hook('a', () => {}, note('never'))
      .hook('a', () => {}, failing('undo'))
      .hook('a', failing('x'));
    expect(await reasonOf(hooks.trigger('a'))).toBe('undo');
    expect(await reasonOf(hooks.triggerError('a'))).toBe('undo');
    expect(() => hooks.triggerSync('a')).toThrow('undo');
    logged('x', 'undo', 'undo', 'x', 'undo');
  });

  test('throwing a falsy value is a failure', async () => {
    const fail = failing('falsy', 0);
    expect(await reasonOf(new CrispHooks().hook('a', fail).trigger('a'))).toEqual(
      new Error('Error running hook'),
    );
    expect(await reasonOf(new CrispHooks().hook('a', null, fail).triggerError('a'))).toEqual(
      new Error('Error running hook'),
    );
    logged('falsy', 'falsy');
  });

  test('any string or symbol is a name', () => {
    for (const name of ['constructor', '__proto__', Symbol('a')]) {
      expect(new CrispHooks().hook(name, () => 1).triggerSync(name)).toEqual([1]);
    }
  });

  test('100,000 hooks do not overflow the stack', async () => {
    const hooks = new CrispHooks();
    let undone = 0;
    for (let index = 0; index < 100_000; index++) {
      hooks.hook(
        'a',
        () => index,
        async () => undone++,
      );
    }
    expect(hooks.triggerSync('a')).toHaveLength(100_000);
    expect(await reasonOf(hooks.hook('a', () => Promise.reject('boom')).trigger('a'))).toBe('boom');
    expect(undone).toBe(100_000);
  });

  test.each([
    [(hooks) => hooks.hook('a'), 'add a hook for a: the handler must be a function'],
    [(hooks) => hooks.hook('a', 'x', record), 'add a hook for a: the handler must be a function'],
    [
      (hooks) => hooks.hook('a', record, 5),
      'add a hook for a: the error handler must be a function',
    ],
    [
      (hooks) => hooks.hook('a', record, null, '5'),
      'add a hook for a: the priority must be a number',
    ],
    [(hooks) => hooks.hook('a', NaN, record), 'add a hook for a: the priority must be a number'],
    [
      (hooks) => hooks.hook('a', 1, record, null, 2),
      'add a hook for a: there are too many arguments',
    ],
    [(hooks) => hooks.hook(record), 'add a hook: the name must be a string'],
    [(hooks) => hooks.pre(record), 'use pre hooks: the name must be a string'],
    [(hooks) => hooks.trigger(), 'trigger hooks: the name must be a string'],
    [(hooks) => hooks.triggerWrap('a'), 'wrap a: what is wrapped must be a function'],
  ])('bad input is refused at once: %s', (action, message) => {
    const hooks = new CrispPrePostHooks();
    expect(() => action(hooks)).toThrow(new TypeError(`Cannot ${message}.`));
    expect(hooks.triggerSync('a')).toEqual([]);
  });
});

test('random programs behave as on the published package', async () => {
  // Hooks named `sync` never reject, as a synchronous trigger would throw that globally.
  const operationsOn = (name, endings, verbs) =>
    fc.oneof(
      {
        weight: 2,
        arbitrary: fc.record({
          name: fc.constant(name),
          priority: fc.option(fc.integer({ min: -1, max: 2 })),
          ending: fc.constantFrom('return', 'return', 'resolve', 'resolve', ...endings),
          undo: fc.constantFrom(null, 'return', 'resolve'),
          addsHook: fc.boolean(),
        }),
      },
      fc.record({
        name: fc.constant(name),
        verb: fc.constantFrom(...verbs),
        receiver: fc.boolean(),
        args: fc.array(fc.nat(9), { maxLength: 2 }),
      }),
    );
  const operation = fc.oneof(
    operationsOn(
      'post-a',
      ['throw', 'reject', 'reject falsy'],
      ['trigger', 'triggerPost', 'triggerError'],
    ),
    operationsOn('sync', ['throw'], ['trigger', 'triggerSync', 'triggerErrorSync']),
  );

  async function run(Hooks, operations) {
    const hooks = Object.assign(new Hooks(), { id: 'hooks' });
    const events = [];
    const handler = (id, ending, action) =>
      function (...args) {
        events.push([id, this.id, ...args.map(String)]);
        action?.();
        if (ending === 'return') return id;
        if (ending === 'throw') throw `error ${id}`;
        return new Promise((resolve, reject) =>
          setImmediate(() =>
            ending === 'resolve' ? resolve(id) : reject(ending === 'reject' ? `error ${id}` : 0),
          ),
        );
      };

    for (const [
      id,
      { name, verb, priority, ending, undo, addsHook, receiver, args },
    ] of operations.entries()) {
      if (!verb) {
        const add = () => addsHook && hooks.hook(name, handler(`added by ${id}`, 'return'));
        hooks.hook(
          name,
          ...(priority === null ? [] : [priority]),
          handler(id, ending, add),
          undo && handler(`undo ${id}`, undo),
        );
        continue;
      }
      const isError = verb.includes('Error');
      const given = [
        ...(receiver ? [{ id: 'receiver' }] : []),
        verb === 'triggerPost' ? 'a' : name,
        ...args.slice(0, isError ? 1 : 2),
      ];
      try {
        const returned = hooks[verb](...given);
        events.push(`returned ${Array.isArray(returned) && !isError}`);
        const result = await returned;
        if (!isError) events.push(result);
      } catch (error) {
        events.push(`failed ${error}`);
      }
    }
    return events;
  }

  const agree = async (operations) => {
    expect(await run(CrispPrePostHooks, operations)).toEqual(
      await run(Published.CrispPrePostHooks, operations),
    );
  };
  await fc.assert(fc.asyncProperty(fc.array(operation, { maxLength: 16, size: 'max' }), agree), {
    seed: 2026,
    numRuns: 1000,
  });
});
