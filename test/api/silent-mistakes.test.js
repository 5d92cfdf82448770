// Tests the warnings about three mistakes that would otherwise pass silently.
import { callWith } from 'bluebird-hooks';
import { explain, trace } from 'bluebird-hooks/debug';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { entries } from '../support/entries.js';
import { patch } from '../support/kit.js';

const noop = () => {};

let warnings;
beforeEach(() => {
  warnings = [];
  const warn = vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
  return () => warn.mockRestore();
});

describe.each(entries)('%s: an override outside an outer hook', (_, { withHooks, hookify }) => {
  const transaction = (next) => next();
  const WARNING =
    'bluebird-hooks: User#save is an override, so its hooks run outside the outer hook "transaction" of Model#save. Add that hook to the override too, or override a step that the method calls.';

  function define(options = { outer: true }) {
    class Model extends withHooks() {
      async save() {}
    }
    Model.around('save', options, transaction);
    class User extends Model {
      save() {
        return super.save();
      }
    }
    return { Model, User };
  }

  test.each([
    ['a simple call', (user) => user.save()],
    ['a call in the engine', (user) => user.before('save', [noop, noop]).save()],
    ['callWith', (user) => callWith(user, 'save', { skip: noop })],
    ['a traced call', (user) => (onTestFinished(trace(noop)), user.save())],
  ])('it is warned of once, at %s', async (_, call) => {
    const { User } = define();
    User.after('save', noop);
    explain(User.prototype.save);
    expect(warnings).toEqual([]);
    await call(new User());
    await call(new User());
    await new (User.before('save', noop))().save();
    expect(warnings).toEqual([WARNING]);
  });

  test("so is an instance's hook on an override that has none", async () => {
    const { User } = define();
    await new User().after('save', noop).save();
    await new User().after('save', noop).save();
    expect(warnings).toEqual([WARNING]);
  });

  test('so is an override of an override, and one of a wrapper from hookify', async () => {
    class Admin extends define().User {
      save() {}
    }
    await new (Admin.after('save', noop))().save();

    const { Model, User } = define();
    Model.prototype.save = hookify(Model.prototype.save);
    await new (User.after('save', noop))().save();
    expect(warnings).toEqual([
      WARNING.replace('User', 'Admin'),
      expect.stringContaining('User#save is an override'),
    ]);
  });

  test.each([
    ['the override has no hooks', ({ User }) => new User()],
    ['it has only onError hooks', ({ User }) => new (User.onError('save', noop))()],
    ['its hooks are gone', ({ User }) => new (User.after('save', noop).unhook('save', noop))()],
    [
      'the subclass does not override',
      ({ Model }) => new (class extends Model {})().after('save', noop),
    ],
    ['the parent has no outer hook', () => new (define({}).User.after('save', noop))()],
    [
      'the override has an outer hook',
      ({ User }) => new (User.after('save', noop).around('save', { outer: true }, transaction))(),
    ],
    [
      'only a patch is in between',
      ({ Model }) => {
        const doc = new Model();
        patch(doc, 'save');
        return doc.after('save', noop);
      },
    ],
  ])('there is no warning if %s', async (_, create) => {
    await create(define()).save();
    expect(warnings).toEqual([]);
  });

  test("there is no warning if one call skips the override's outer hook", async () => {
    const { User } = define();
    User.after('save', noop).around('save', { outer: true }, transaction);
    await callWith(new User(), 'save', { skip: transaction });
    expect(warnings).toEqual([]);
  });
});

describe.each(entries)('%s: a hook that expects a callback', (_, { addHook }) => {
  const define = () =>
    class Model {
      async remove() {}
      async save(options) {}
      async handle(request, response, next) {}
      async log(...lines) {}
      read(path, done) {}
      async turn(nextPage) {}
    };

  test.each([
    ['before', 'remove', {}, function (next) {}, 'next'],
    ['before', 'remove', {}, [noop, (done) => setTimeout(done)], 'done'],
    ['before', 'save', {}, (next) => next(new Error()), 'next'],
    [
      'before',
      'save',
      {},
      function (next) {
        setTimeout(next);
      },
      'next',
    ],
    ['before', 'save', {}, (options, next) => {}, 'next'],
    [
      'before',
      'save',
      {},
      {
        check(next) {
          setTimeout(() => noop(next));
        },
      },
      'next',
    ],
    ['before', 'save', {}, async function (done) {}, 'done'],
    ['before', 'log', {}, (next) => next(), 'next'],
    ['before', 'handle', { context: true }, (call, next) => next(), 'next'],
    ['before', 'read', { style: 'callback' }, (path, done) => {}, 'done'],
    ['after', 'save', {}, (doc, next) => {}, 'next'],
    ['after', 'handle', {}, (error, doc, next) => {}, 'next'],
  ])('it is warned of once: %s %s %j %s', (kind, method, options, hook, name) => {
    const Model = define();
    for (const target of [Model, Model, new Model()]) addHook(target, kind, method, options, hook);
    expect(warnings).toEqual([
      `bluebird-hooks: Model#${method} has a hook that expects "${name}", but ${kind} hooks get no callback. Return a promise instead.`,
    ]);
  });

  test.each([
    ['before', 'handle', {}, (request, response, next) => next()],
    ['before', 'read', { style: 'value' }, (path, next) => next()],
    ['before', 'remove', { params: ['next'] }, (next) => next()],
    ['before', 'save', {}, (next) => next.pages.next()],
    ['before', 'handle', {}, async ({ url }, next) => noop(next)],
    ['before', 'save', { argMap: true }, ({ next }) => next],
    ['before', 'remove', {}, (data) => data.next],
    ['after', 'save', {}, (done) => done()],
    ['after', 'save', {}, function (next) {}],
    ['before', 'turn', {}, function (next) {}],
    ['around', 'save', {}, (next) => next()],
  ])('a right hook is not: %s %s %j %s', (kind, method, options, hook) => {
    addHook(define(), kind, method, options, hook);
    expect(warnings).toEqual([]);
  });
});

describe.each(entries)('%s: init on data', (_, { init, withHooks, before }) => {
  const warningFor = (label) =>
    `bluebird-hooks: ${label} is data, but a mixin function replaces it. Use addHook instead.`;

  test('it is warned of once for each class, and the data is still replaced', () => {
    class Change {
      before = null;
      after = 'new';
    }
    for (const change of [new Change(), new Change()]) expect(init(change).before).toBe(before);
    for (const after of [0, '']) init({ after });
    expect(warnings).toEqual([warningFor('Change#before'), warningFor('Object#after')]);
  });

  test('so is an accessor, own or inherited, which is not run', () => {
    const read = vi.fn();
    class Range {
      get after() {
        return read();
      }
    }
    class Page extends Range {}
    init(new Range());
    withHooks(Page);
    expect(warnings).toEqual([warningFor('Range#after'), warningFor('Page#after')]);
    expect(read).not.toHaveBeenCalled();
  });

  test('a function or undefined is no data, and the other names are never replaced', () => {
    init(init({ before: noop, after: undefined, around: 1, onError: 2 }));
    expect(warnings).toEqual([]);
  });

  test('there is no warning if init throws', () => {
    expect(() => init(Object.freeze({ before: 1 }))).toThrow(TypeError);
    expect(warnings).toEqual([]);
  });
});
