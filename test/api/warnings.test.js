// Tests when the library warns, what each warning says, and that no warning is repeated.
import { before } from 'bluebird-hooks/decorators';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { entries } from '../support/entries.js';

let warn;
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => warn.mockRestore();
});

/** Its method takes two arguments, and declares one. */
const define = () =>
  class Model {
    static create() {
      return arguments[0];
    }
    save(id) {
      return arguments[1];
    }
  };
const guard = (id, options) => {};

describe.each(entries)('%s', (_, { addHook, hookify }) => {
  test('a hook that expects an argument at the place of data is warned of', () => {
    addHook(define(), 'before', 'save', [() => {}, guard]);
    addHook(define(), 'around', 'save', (next, id, { force }) => {});
    const text =
      'bluebird-hooks: Model#save reads "arguments", so a hook gets data where it may expect argument 2. Declare the method\'s parameters with the params option.';
    expect(warn.mock.calls).toEqual([[text], [text]]);
  });

  test('once for each class and method, and once for plain objects that are alike', () => {
    const Model = define();
    class User extends Model {}
    for (const target of [
      new Model(),
      new Model(),
      Model,
      User,
      new User(),
      class Admin extends User {},
    ]) {
      addHook(target, 'before', 'save', guard);
    }
    for (const target of [Model, Model, User]) addHook(target, 'before', 'create', (id) => {});
    const { save } = define().prototype;
    for (const prototype of [Object.prototype, Object.prototype, null]) {
      addHook(Object.assign(Object.create(prototype), { save }), 'before', 'save', guard);
    }
    expect(warn.mock.calls.map(([text]) => text.split(' ')[1])).toEqual([
      'Model#save',
      'User#save',
      'Admin#save',
      'Model.create',
      'User.create',
      'Object#save',
    ]);
  });

  test('so is one that comes from a table or a decorator', () => {
    const { save } = define().prototype;
    hookify(save, { 1: { fn: guard } });
    before(guard)(save, { kind: 'method', name: 'save', addInitializer() {} });
    expect(warn).toHaveBeenCalledTimes(2);
  });

  test('there is no warning where one of the conditions fails', () => {
    addHook(define(), 'before', 'save', (id) => {});
    addHook(define(), 'before', 'save', (id, data) => {});
    addHook(define(), 'around', 'save', (next, id) => {});
    addHook(define(), 'after', 'save', guard);
    for (const option of ['argArray', 'argMap', 'context']) {
      addHook(define(), 'before', 'save', { [option]: true }, guard);
    }
    const Declared = define();
    addHook(Declared, 'before', 'save', { params: ['id', 'options'] }, guard);
    addHook(new Declared(), 'before', 'save', guard);
    const heir = new (define())();
    addHook(heir, 'before', 'save', { params: ['id', 'options'] }, guard);
    addHook(Object.create(heir), 'before', 'save', guard);
    const methods = {
      rest(id, ...more) {
        return arguments;
      },
      mentions(id) {
        // arguments
        return [this.arguments, 'arguments', this.more_arguments];
      },
    };
    addHook(methods, 'before', ['rest', 'mentions'], guard);
    expect(warn).not.toHaveBeenCalled();
  });
});

describe.each(entries)('%s, for a missing style', (_, { addHook, hookify }) => {
  const nothing = () => {};
  const defineSource = () =>
    class Source {
      *ids() {}
      async *rows() {}
      read(path, callback) {}
      stat(path, cb = nothing) {}
      guard(request, reply, done) {}
      async write(path, callback) {}
      each(callback, index) {}
      emit(done, ...rest) {}
      close(isDone) {}
    };
  const warned = () => warn.mock.calls.map(([text]) => text.split(' ')[1]);

  test('the text names the method and the cure', () => {
    addHook(defineSource(), 'after', ['ids', 'rows', 'read'], nothing);
    const cure = (style) =>
      `, but a hook makes it return a promise. Give the hook style: '${style}', or style: 'promise' if that is meant.`;
    expect(warn.mock.calls).toEqual([
      [`bluebird-hooks: Source#ids is a generator${cure('value')}`],
      [`bluebird-hooks: Source#rows is an async generator${cure('asyncIterator')}`],
      [`bluebird-hooks: Source#read seems to take a callback${cure('callback')}`],
    ]);
  });

  test('it goes by the kind of function and its last parameter, once for each class', () => {
    const Source = defineSource();
    for (const target of [new Source(), Source, new Source()]) {
      addHook(target, 'before', /./, nothing);
    }
    const names = ['ids', 'rows', 'read', 'stat', 'guard'];
    expect(warned()).toEqual(names.map((name) => `Source#${name}`));
  });

  test('it sees through the wrapper of a parent, and reads params', () => {
    const Source = defineSource();
    addHook(Source, 'before', /./, { sync: true }, nothing);
    addHook(new Source(), 'before', ['rows', 'write'], nothing);
    addHook(new Source(), 'before', 'close', { params: ['done'] }, nothing);
    expect(warned()).toEqual(['Source#rows', 'Source#close']);
  });

  test.each(['promise', 'value', 'callback', 'asyncIterator'])('the style %s ends it', (style) => {
    const Source = defineSource();
    addHook(Source, 'before', /./, { style }, nothing)();
    addHook(new Source(), 'before', /./, nothing);
    hookify(Source.prototype.ids.core, { 1: { fn: nothing } }, { 1: { fn: nothing, style } });
    expect(warned()).toEqual([]);
  });

  test('a table is warned of', () => {
    hookify(function* () {}, { 1: { fn: nothing } });
    expect(warned()).toEqual(['(anonymous)']);
  });

  test('a method can get both warnings, and that of its parameters leaves out the callback', () => {
    const defineStore = () => ({
      read(path, done) {
        return arguments[2];
      },
    });
    addHook(defineStore(), 'before', 'read', (path, done, more) => {});
    addHook(defineStore(), 'before', 'read', { style: 'callback' }, (path, options) => {});
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringContaining('argument 3'),
      expect.stringContaining('take a callback'),
      expect.stringContaining('argument 2'),
    ]);
  });
});

describe.each(entries)('%s, for a result that no promise suits', (_, { addHook, callWith }) => {
  const nothing = () => {};
  const cure =
    ", but a hook makes it return a promise. Give the hook style: 'value', or style: 'promise' if that is meant.";
  const defineUser = () =>
    class User {
      check(result) {
        return result;
      }
      async verify(result) {
        return result;
      }
    };

  test('a boolean is warned of at its first return, once for the class', async () => {
    const User = defineUser();
    const users = [new User(), new User()];
    for (const user of users) addHook(user, 'before', 'check', async () => {});
    await users[0].check(undefined);
    expect(warn).not.toHaveBeenCalled();
    for (const user of users) {
      expect([await user.check(false), await user.check(true)]).toEqual([false, true]);
    }
    addHook(User, 'after', 'check', nothing);
    await callWith(new User(), 'check', {}, true);
    expect(warn.mock.calls).toEqual([[`bluebird-hooks: User#check returns a boolean${cure}`]]);
  });

  test('so is an Observable, by the key that libraries agree on', async () => {
    const user = new (defineUser())();
    addHook(user, 'before', 'check', nothing);
    await user.check({ subscribe() {}, publish() {} });
    expect(warn).not.toHaveBeenCalled();
    await user.check({ subscribe() {}, '@@observable'() {} });
    expect(warn.mock.calls).toEqual([[`bluebird-hooks: User#check returns an Observable${cure}`]]);
  });

  test('there is none for a promise, a style, a sync call, or what a hook returns', async () => {
    const hooked = (kind, options, hook) => {
      const user = new (defineUser())();
      addHook(user, kind, /./, options, hook);
      return user;
    };
    await hooked('before', {}, nothing).verify(true);
    await hooked('before', {}, nothing).check(Promise.resolve(true));
    await hooked('around', {}, (next) => next().then(Boolean)).check(1);
    for (const options of [{ style: 'promise' }, { style: 'value' }, { sync: true }]) {
      await hooked('before', options, nothing).check(true);
    }
    expect(warn).not.toHaveBeenCalled();
  });

  test('to find out reads nothing of a result but its then', async () => {
    const [user, read] = [new (defineUser())(), new Set()];
    addHook(user, 'before', 'check', nothing);
    await user.check(new Proxy({}, { get: (target, key) => void read.add(key) }));
    expect([...read]).toEqual(['then']);
    const strict = new Proxy({}, { has: () => expect.unreachable() });
    expect((await user.check(strict)) === strict).toBe(true);
  });

  test.each(['toJSON', 'toString', 'valueOf', Symbol.toPrimitive, Symbol.iterator])(
    '%s is warned of at registration',
    (key) => {
      for (const options of [{ sync: true }, { style: 'value' }, { style: 'promise' }]) {
        addHook({ [key]() {} }, 'before', key, options, nothing);
      }
      addHook({ async [key]() {} }, 'before', key, nothing);
      expect(warn).not.toHaveBeenCalled();
      addHook({ [key]() {} }, 'before', key, nothing);
      const text = `bluebird-hooks: Object#${String(key)} must return at once${cure}`;
      expect(warn.mock.calls).toEqual([[text]]);
    },
  );

  test('so is Symbol.asyncIterator, with its own style', () => {
    addHook({ [Symbol.asyncIterator]() {} }, 'before', Symbol.asyncIterator, nothing);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("style: 'asyncIterator'")]]);
  });
});

test('a decorator is warned of a missing style, unless one above it declares that', async () => {
  const decorate = (name, ...decorators) =>
    decorators.reduceRight(
      (method, decorator) => decorator(method, { kind: 'method', name, addInitializer() {} }),
      async function* () {},
    );
  const plain = before(() => {});
  decorate(
    'styled',
    before({ style: 'asyncIterator' }, () => {}),
    plain,
  );
  decorate('rows', plain, plain);
  await Promise.resolve();
  expect(warn.mock.calls).toEqual([[expect.stringContaining(' rows is an async generator')]]);
});

describe.each(entries)('%s, in a factory', (_, { addHook, hookify }) => {
  const nothing = () => {};
  function hooked(owner) {
    addHook(owner, 'before', 'isOpen', nothing);
    return owner;
  }

  test.each([
    ['plain objects', () => hooked({ isOpen: () => true })],
    ['objects without a prototype', () => hooked({ __proto__: null, isOpen: () => true })],
    ['hookified functions', () => ({ isOpen: hookify(() => true, { 1: { fn: nothing } }) })],
  ])('1,000 %s get one warning', async (_, create) => {
    await Promise.all(Array.from({ length: 1000 }, () => create().isOpen()));
    expect(warn).toHaveBeenCalledOnce();
  });

  test('another method of the same name gets a warning of its own', async () => {
    await hooked({ isOpen: () => true }).isOpen();
    await hooked({ isOpen: () => false }).isOpen();
    expect(warn).toHaveBeenCalledTimes(2);
  });
});
