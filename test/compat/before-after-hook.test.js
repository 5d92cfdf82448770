// Tests the replacement for before-after-hook, and compares it with the published package.
import Published from 'before-after-hook';
import Default, { Collection, Hook, Singular } from 'bluebird-hooks/before-after-hook';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createKit, reasonOf } from '../support/kit.js';

const KINDS = ['before', 'error', 'after', 'wrap'];
const { note, failing, log, logged } = createKit();

describe('the guide', () => {
  test('the constructors are exported in every shape, and work with or without new', async () => {
    expect([Default, Hook.Singular, Hook.Collection]).toEqual([Hook, Singular, Collection]);
    for (const hook of [Singular(), new Singular()]) expect(await hook(() => 1)).toBe(1);
    for (const hook of [Collection(), new Collection(), new Hook()]) {
      expect(await hook('a', () => 1)).toBe(1);
    }
  });

  test('before, the method and after run in order, on one options object', async () => {
    const hook = new Hook.Singular();
    const record = {};
    const call = hook(
      note('fetch', ({ id }) => id),
      record,
    );
    // The guide adds hooks after the call: nothing runs until a microtask later.
    hook.before(note('before', (options) => (options.id = 7)));
    hook.error(note('error'));
    hook.after((result, options) => log.push(result, options === record));
    logged();
    expect(await call).toBe(7);
    logged('before', 'fetch', 7, true);
  });

  test('an error hook recovers for the after hooks, or throws on', async () => {
    const hook = new Hook.Collection();
    hook.error('save', (error) => (error === 'ignore' ? 'recovered' : Promise.reject(error)));
    hook.after('save', note('after'));
    expect(await hook('save', failing('save', 'ignore'))).toBe('recovered');
    expect(await reasonOf(hook('save', failing('save', 'fatal')))).toBe('fatal');
    logged('save', 'after', 'save');
  });

  test('api adds and removes hooks, and cannot run them', async () => {
    const hook = new Hook.Collection();
    const validate = note('validate');
    expect(Object.keys(hook.api).sort()).toEqual([...KINDS, 'remove'].sort());
    hook.api.before('save', validate);
    hook.api.wrap('save', async (save, options) => `wrapped ${await save(options)}`);
    expect(await hook('save', (options) => JSON.stringify(options))).toBe('wrapped {}');
    hook.api.remove('save', validate);
    await hook('save', note('save'));
    logged('validate', 'save');
  });

  test('several names nest, the first outermost', async () => {
    const hook = new Hook.Collection();
    for (const name of ['add', 'save']) hook.before(name, note(name));
    await hook(['add', ['save']], note('method'));
    logged('add', 'save', 'method');
  });
});

describe('what Octokit relies on', () => {
  test("a wrap hook gets the method's properties, and passes on further arguments", async () => {
    const hook = new Collection();
    hook.before('inner', note('before'));
    hook.wrap('outer', (request) => request(request.endpoint, 'parameters'));
    const request = Object.assign((...args) => args, { endpoint: 'route' });
    expect(await hook(['outer', 'inner'], request)).toEqual(['route', 'parameters']);
    logged('before');
  });
});

describe('bad input', () => {
  test('a method that is no function throws what the published package throws', () => {
    const thrown = ({ Singular }) => {
      try {
        new Singular()('method');
      } catch (error) {
        return error;
      }
    };
    expect(thrown(Hook)).toStrictEqual(thrown(Published));
    expect(thrown(Hook)).toBeInstanceOf(Error);
  });

  test('a bad name or hook is refused at once', () => {
    const hook = new Collection();
    expect(() => hook.after('save')).toThrow(
      new TypeError('Cannot add the after hook: it must be a function.'),
    );
    expect(() => hook.before(['a'], () => {})).toThrow(
      'Cannot add the before hook: the name must be a string.',
    );
    expect(() => hook.remove(() => {})).toThrow('Cannot remove a hook: the name must be a string.');
    for (const name of [undefined, [null]]) {
      expect(() => hook(name, () => {})).toThrow('Cannot run hooks: the name must be');
    }
  });
});

describe('deliberate differences from version 4', () => {
  /** Asserts what ours gives, and that the published package does not. */
  async function differs(program, expected) {
    expect(await program(new Collection())).toEqual(expected);
    expect(await program(new Published.Collection()).catch((error) => error)).not.toEqual(expected);
  }

  test('options that a wrap hook passes on reach everything inside it', () =>
    differs(
      async (hook) => {
        const seen = [];
        hook.before('a', (options) => seen.push(options));
        hook.wrap('a', (method, options) => method(options + 1));
        hook.wrap('a', (method) => method(10));
        return [await hook('a', (options) => options, 1), seen];
      },
      [11, [11]],
    ));

  test('a wrap hook that passes no options keeps the current ones', () =>
    differs(async (hook) => {
      hook.wrap('a', (method) => method());
      return hook('a', (options) => options, 'kept');
    }, 'kept'));

  test("the method still gets the options once a name's last hook is removed", () =>
    differs(async (hook) => {
      const fn = () => {};
      hook.before('a', fn);
      hook.remove('a', fn);
      return hook('a', (options) => options, 'kept');
    }, 'kept'));

  test("the caller's array of names is not reversed", () =>
    differs(
      async (hook) => {
        const names = ['a', 'b'];
        await hook(names, () => {});
        return names;
      },
      ['a', 'b'],
    ));

  test('an empty array of names gives a promise, and passes the options', () =>
    differs(async (hook) => hook([], (options) => options, 'kept').then(), 'kept'));

  test.each(['constructor', '__proto__'])('%s works as a name', (name) =>
    differs(async (hook) => {
      hook.error(name, () => 'hooked');
      return hook(name, () => Promise.reject());
    }, 'hooked'),
  );

  test('100,000 wrap hooks do not overflow the stack', () =>
    differs(async (hook) => {
      for (let count = 0; count < 100_000; count++) {
        hook.wrap('a', (method, options) => method(options));
      }
      return hook('a', () => 'done');
    }, 'done'));
});

test.each(['before', 'error', 'after'])('100,000 %s hooks all run', async (kind) => {
  const hook = new Singular();
  let count = 0;
  const counter = () => (++count < 100_000 && kind === 'error' ? Promise.reject() : undefined);
  for (let index = 0; index < 100_000; index++) hook[kind](counter);
  await hook(() => kind === 'error' && Promise.reject());
  expect(count).toBe(100_000);
});

test('random programs behave as on the published package', async () => {
  const name = fc.constantFrom('a', 'b', 1, '1', Symbol.for('c'));
  const ending = fc.constantFrom('return', 'return', 'resolve', 'resolve', 'throw', 'reject');
  const operation = fc.oneof(
    {
      weight: 5,
      arbitrary: fc.record({
        verb: fc.constantFrom(...KINDS),
        name,
        ending,
        calls: fc.constantFrom(0, 1, 1, 2),
        edit: fc.option(fc.nat(9)),
      }),
    },
    fc.record({ verb: fc.constantFrom('remove', 'again'), name, target: fc.nat(9) }),
    {
      weight: 2,
      arbitrary: fc.record({
        verb: fc.constant('run'),
        name: fc.oneof(name, fc.array(name, { minLength: 1, maxLength: 3 })),
        ending,
        options: fc.boolean(),
      }),
    },
  );

  async function run(library, operations, isSingular) {
    const hook = isSingular ? new library.Singular() : new library.Collection();
    const named = (given) => (isSingular ? [] : [Array.isArray(given) ? [...given] : given]);
    const events = [];
    const added = [];
    let latest;
    function end(id, how) {
      if (how === 'throw') throw `error ${id}`;
      if (how === 'return') return id;
      return new Promise((resolve, reject) =>
        setImmediate(() => (how === 'resolve' ? resolve(id) : reject(`error ${id}`))),
      );
    }
    const hookFor = ({ verb, name, ending, calls, edit }, id) =>
      function (...args) {
        const options = (latest = args[verb === 'before' ? 0 : 1]);
        events.push([id, verb === 'wrap' ? null : JSON.stringify(args[0]), options.trail]);
        options.trail = `${options.trail ?? ''}${id},`;
        if (edit !== null && added[edit]) hook.remove(...named(name), added[edit]);
        if (verb !== 'wrap') return end(id, ending);
        return (async () => {
          for (let count = 0; count < calls; count++) {
            const returned = args[0](options);
            events.push([id, 'called']);
            events.push([id, await returned]);
          }
          return end(id, ending);
        })();
      };

    for (const [id, step] of operations.entries()) {
      if (step.verb === 'run') {
        const given = step.options ? { trail: 'given,' } : undefined;
        latest = given ?? {};
        // The published package passes nothing once a name's last hook is gone: see above.
        const method = (options = library === Published ? latest : undefined) => (
          events.push(['method', options.trail]),
          end(id, step.ending)
        );
        const call = hook(...named(step.name), method, given);
        events.push('returned');
        events.push(await Promise.allSettled([call]));
      } else if (step.verb === 'remove') {
        hook.remove(...named(step.name), added[step.target]);
      } else if (step.verb === 'again') {
        const twice = added[step.target];
        if (twice) hook[twice.verb](...named(step.name), twice);
      } else {
        added.push(Object.assign(hookFor(step, id), { verb: step.verb }));
        hook.api[step.verb](...named(step.name), added.at(-1));
      }
    }
    return events;
  }

  const agree = async (operations, isSingular) => {
    expect(await run(Hook, operations, isSingular)).toEqual(
      await run(Published, operations, isSingular),
    );
  };
  await fc.assert(
    fc.asyncProperty(fc.array(operation, { maxLength: 14, size: 'max' }), fc.boolean(), agree),
    { seed: 2026, numRuns: 1500 },
  );
});
