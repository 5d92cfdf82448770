import { assert } from 'chai';
import { eachCase, reasonOf } from '../support/kit.js';

const fn = () => {};
const FROZEN = 'the target is frozen, sealed or read-only';
const NO_METHOD = 'Model has no such method. A class field can only be hooked on an instance';
const MISSING = 'the hook is missing. Pass a function, or a group of them';
const SEVERAL = 'there are too many arguments. Pass one function, or a group of them';
const OPTIONS_FIRST = 'the options must be an object, before the hook';

function refuses(action, message) {
  assert.equal(assert.throws(action, TypeError).message, message);
}

const wrongValues = (expected, names, values) =>
  names.flatMap((name) =>
    values.map((value) => [
      `the option "${name}" must be ${expected}`,
      'before',
      { [name]: value },
      fn,
    ]),
  );

/** The cause, the kind, and the arguments after the method's name. */
const BAD_HOOKS = [
  [MISSING, 'before'],
  [MISSING, 'before', 'validate'],
  [MISSING, 'before', null],
  [MISSING, 'before', []],
  [MISSING, 'before', {}],
  [MISSING, 'before', { fn: undefined }],
  [MISSING, 'before', { thread: 'x' }, undefined],
  ['"1" in the group is not a function', 'before', [fn, 1]],
  ['"0" in the group is not a function', 'before', new Array(1)],
  ['"thread" in the group is not a function', 'after', { thread: 'x' }],
  [SEVERAL, 'before', fn, fn],
  [SEVERAL, 'before', { thread: 'x' }, fn, fn],
  [SEVERAL, 'before', undefined, fn, [fn]],
  [OPTIONS_FIRST, 'before', fn, { thread: 'x' }],
  [OPTIONS_FIRST, 'before', [], fn],
  [OPTIONS_FIRST, 'before', 'x', fn],
  ['there is no option "thraed"', 'before', { thraed: 'x' }, fn],
  ['there is no option "constructor"', 'before', { constructor: 1 }, fn],
  ['argArray cannot be combined with argMap', 'before', { argArray: true, argMap: true }, fn],
  ['sync cannot be combined with timeout', 'before', { sync: true, timeout: 0 }, fn],
  ['context cannot be combined with argMap', 'before', { context: true, argMap: true }, fn],
  ['context cannot be combined with argArray', 'after', { context: true, argArray: true }, fn],
  ['only an around hook can be outer', 'before', { outer: true }, fn],
  ...wrongValues('a boolean', ['outer', 'context'], [1]),
  ...wrongValues('a finite number', ['stage'], [NaN, -Infinity, '1']),
  ...wrongValues('a number from 0 to 2147483647', ['timeout'], [2 ** 31 - 0.5]),
  ['an around hook cannot have an undo', 'around', { undo: fn }, fn],
  ['an onError hook cannot have an undo', 'onError', { undo: fn }, fn],
  ['an around hook cannot be a group', 'around', { fn: { a: fn } }],
  ['an onError hook cannot be a group', 'onError', [fn]],
  ['the kind must be one of before, after, around, onError', 'during', fn],
  ...wrongValues('a string', ['thread', 'name'], [1, null]),
  ...wrongValues('a boolean', ['onProto', 'argArray', 'argMap', 'abortable', 'once', 'sync'], [1]),
  ...wrongValues('a function', ['undo'], [true]),
  ...wrongValues('a finite number', ['order'], [NaN, Infinity, '1']),
  ...wrongValues('a number from 0 to 2147483647', ['timeout'], [-1, NaN, '5', 2 ** 31]),
  ...wrongValues(
    'an AbortSignal',
    ['signal'],
    [
      null,
      {},
      new AbortController(),
      new EventTarget(),
      { aborted: false },
      { aborted: false, addEventListener: fn },
    ],
  ),
  ...wrongValues('an array of distinct strings', ['params'], ['a', [1], ['a', 'a']]),
];

export default {
  'a bad hook or option is refused, and the method stays unwrapped'({ hooks, model }) {
    const Model = model();
    const original = Model.prototype.save;
    for (const [cause, kind, ...args] of eachCase(BAD_HOOKS)) {
      refuses(
        () => hooks.addHook(Model, kind, 'save', ...args),
        `Cannot hook Model#save: ${cause}.`,
      );
    }
    assert.equal(Model.prototype.save, original);
  },

  'a bad method is refused, and the others named with it stay unwrapped'({ hooks }) {
    class Model {
      field = fn;
      static get total() {
        throw new Error('read');
      }
      get size() {
        throw new Error('read');
      }
      save() {}
    }
    Model.prototype.count = 1;
    const original = Model.prototype.save;
    for (const [name, cause] of eachCase([
      ['svae', NO_METHOD],
      ['field', NO_METHOD],
      ['count', NO_METHOD],
      ['call', NO_METHOD],
      [Symbol('x'), NO_METHOD],
      ['size', 'it is an accessor, not a method'],
      ['total', 'it is an accessor, not a method'],
      ['constructor', 'that name is reserved'],
      ['__proto__', 'that name is reserved'],
      [undefined, 'name the method by a string or a symbol'],
      [1, 'name the method by a string or a symbol'],
    ])) {
      refuses(
        () => hooks.before.call(Model, ['save', name], fn),
        `Cannot hook Model#${String(name)}: ${cause}.`,
      );
    }
    assert.throws(() => hooks.before.call(Model, [], fn), TypeError, 'name the method');
    assert.equal(Model.prototype.save, original);
  },

  'an error names a static method, several methods, and a target without a class'({ hooks }) {
    class Model {
      static create() {}
      save() {}
    }
    refuses(
      () => hooks.before.call(Model, ['create', 'save']),
      `Cannot hook Model.create, Model#save: ${MISSING}.`,
    );
    const oddlyNamed = class {
      static name() {}
    };
    for (const target of eachCase([Object.create(null), (() => () => {})(), oddlyNamed])) {
      assert.throws(
        () => hooks.before.call(target, 'run', fn),
        TypeError,
        'Cannot hook Object#run: Object has no',
      );
    }
  },

  'a target that cannot take a wrapper is refused'({ hooks, model }) {
    const frozenPrototype = model();
    Object.freeze(frozenPrototype.prototype);
    const readOnly = Object.defineProperty(new (model())(), 'save', { value: fn });
    const closed = Object.preventExtensions(Object.assign(new (model())(), { id: 1 }));
    const hookedThenFrozen = Object.freeze(new (model())().before('save', fn));
    for (const target of eachCase([
      frozenPrototype,
      Object.freeze(model()),
      readOnly,
      closed,
      hookedThenFrozen,
    ])) {
      refuses(
        () => hooks.addHook(target, 'before', 'save', fn),
        `Cannot hook Model#save: ${FROZEN}.`,
      );
    }
  },

  'a property that only claims to be writable is refused, as those of a module are'({ hooks }) {
    const readOnly = new Proxy(Object.seal({ save: fn }), {
      set: () => false,
      defineProperty: () => false,
    });
    refuses(
      () => hooks.addHook(readOnly, 'before', 'save', fn),
      `Cannot hook Object#save: ${FROZEN}.`,
    );
  },

  'a mixin function needs this'({ hooks: { before, unhook } }) {
    refuses(
      () => before('save', fn),
      'Cannot hook save: there is no target. Call this on a class or an object.',
    );
    refuses(
      () => unhook('save', fn),
      'Cannot unhook save: there is no target. Call this on a class or an object.',
    );
  },

  'the other functions refuse bad input too'({ hooks, model }) {
    const Model = model().before('save', fn);
    const fixed = Object.defineProperty({}, 'after', { value: 1 });
    refuses(
      () => hooks.init(null),
      'Cannot attach the mixin functions: the target must be a class or an object.',
    );
    refuses(() => hooks.init(Object.freeze({})), `Cannot attach the mixin functions: ${FROZEN}.`);
    refuses(() => hooks.init(fixed), `Cannot attach the mixin functions: ${FROZEN}.`);
    assert.deepEqual(Reflect.ownKeys(fixed), ['after']);
    refuses(() => hooks.hookify({}), 'Cannot hookify: it must be a function.');
    refuses(
      () => (Model.prototype.save.core = 1),
      'Cannot set the core of Model#save: it must be a function.',
    );
    for (const which of eachCase([undefined, 1, {}])) {
      refuses(
        () => Model.unhook('save', which),
        'Cannot unhook Model#save: pass the hook or its name.',
      );
    }
    refuses(() => hooks.restore(Model, 'svae'), `Cannot restore Model#svae: ${NO_METHOD}.`);
  },

  async 'a call rejects if the inherited method is gone, or the chain loops'({ model }) {
    for (const damage of eachCase([
      (Model) => delete Model.prototype.save,
      (Model, doc) => (Model.prototype.save = doc.save),
      (Model, doc) => Object.setPrototypeOf(doc, null),
    ])) {
      const Model = model();
      const doc = new Model().before('save', fn);
      damage(Model, doc);
      assert.equal(
        (await reasonOf(doc.save())).message,
        'Cannot call Model#save: the method that it inherited is gone.',
      );
    }
  },

  'a name that cannot be turned into text gets our message'({ hooks, model }) {
    const name = Object.create(null);
    refuses(
      () => model().before(name, fn),
      'Cannot hook Model#[object Object]: name the method by a string or a symbol.',
    );
    refuses(
      () => hooks.restore(null, name),
      'Cannot restore [object Object]: there is no target. Call this on a class or an object.',
    );
  },

  'the longest timeout is accepted, and a hook whose name is no string has none'({ model }) {
    const hook = Object.defineProperty(() => {}, 'name', { value: Symbol('odd') });
    const { save } = model().before('save', { timeout: 2 ** 31 - 1 }, hook).prototype;
    assert.include(save.$$hooks.before[1], { name: '', timeout: 2 ** 31 - 1 });
  },
};
