// Tests the limits that the manual states, and the workaround for each.
import { AsyncLocalStorage } from 'node:async_hooks';
import { addHook, callWith, init } from 'bluebird-hooks';
import { transformSync } from 'esbuild';
import { expect, test, vi } from 'vitest';

test('a minifier renames a hook, unless its name is explicit', async () => {
  const source = `export default (doc, log) => {
    function audit() { log.push('audit'); }
    function mail() { log.push('mail'); }
    doc.after('save', audit).after('save', { name: 'mail' }, mail);
  }`;
  const { code } = transformSync(source, { minify: true });
  const { default: plugin } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const [doc, log] = [init({ save() {} }), []];
  plugin(doc, log);

  expect(() => callWith(doc, 'save', { skip: 'audit' })).toThrow('it has no hook "audit" to skip');
  await callWith(doc, 'save', { skip: 'mail' });
  await doc.unhook('save', 'audit').unhook('save', 'mail').save();
  expect(log).toEqual(['audit', 'audit']);
});

const obstacles = {
  'a spy': (Model) => {
    vi.spyOn(Model.prototype, 'save');
    return new Model();
  },
  "an override's super": (Model) =>
    new (class extends Model {
      save() {
        return super.save();
      }
    })(),
};

test.each(Object.keys(obstacles))(
  "a store passes %s, and callWith's options do not",
  async (name) => {
    class Model {
      save() {}
    }
    const [user, seen] = [new AsyncLocalStorage(), []];
    addHook(Model, 'before', 'save', { name: 'stamp', context: true }, ({ state }) =>
      seen.push(state.user, user.getStore()),
    );
    const doc = obstacles[name](Model);

    await user.run('ada', () => callWith(doc, 'save', { state: { user: 'ada' } }));
    expect(seen).toEqual([undefined, 'ada']);
    expect(() => callWith(doc, 'save', { skip: 'stamp' })).toThrow(
      'it has no hook "stamp" to skip',
    );
  },
);

test("callWith's options reach a hooked override's own hooks, but not those behind its super", async () => {
  class Model {
    save() {}
  }
  const [doc, seen] = [obstacles["an override's super"](Model), []];
  const note = ({ state }) => seen.push(state.user);
  addHook(Model, 'before', 'save', { context: true }, note);
  addHook(doc, 'before', 'save', { context: true }, note);
  await callWith(doc, 'save', { state: { user: 'ada' } });
  expect(seen).toEqual(['ada', undefined]);
});

test('a rest parameter passes data on to the method, and a bare next() does not', async () => {
  const createLogger = (hook) => init({ log: (...parts) => parts }).around('log', hook);
  expect(await createLogger((next, ...args) => next(...args)).log('a')).toEqual(['a', {}]);
  expect(await createLogger((next) => next()).log('a')).toEqual(['a']);
});

test("a wrapper is not its parent's method, but its core is", () => {
  class Model {
    save() {}
  }
  class User extends Model {}
  addHook(User, 'before', 'save', () => {});
  expect(User.prototype.save).not.toBe(Model.prototype.save);
  expect(User.prototype.save.core).toBe(Model.prototype.save);
});

test('a stage orders hooks only within a thread', async () => {
  const [doc, log] = [init({ save() {} }), []];
  const slow = (name) => () => Promise.resolve().then(() => log.push(name));
  doc.before('save', () => log.push('default'));
  doc.before('save', { stage: -1 }, slow('early'));
  doc.before('save', { stage: 1, thread: 'other' }, () => log.push('late, beside'));
  await doc.save();
  expect(log).toEqual(['late, beside', 'early', 'default']);
});

test("a class field shadows a parent's hooked method, and is hooked on the instance", async () => {
  class Model {
    save() {}
  }
  class User extends Model {
    save = () => {};
  }
  const [user, log] = [new User(), []];
  addHook(User, 'before', 'save', () => log.push('class'));
  await user.save();
  expect(log).toEqual([]);
  addHook(user, 'before', 'save', () => log.push('instance'));
  await user.save();
  expect(log).toEqual(['instance']);
});
