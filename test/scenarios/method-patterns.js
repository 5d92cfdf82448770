import { assert } from 'chai';
import { eachCase } from '../support/kit.js';
import { expectWarning } from '../support/warnings.js';

const noop = () => {};

const hookedKeys = (owner) =>
  Reflect.ownKeys(owner).filter(
    (key) => Object.getOwnPropertyDescriptor(owner, key).value?.$$hooks,
  );

function defineClasses({ init }) {
  class Base {
    static findAll() {}
    findOne() {}
    findShadowed() {}
    toString() {}
    [Symbol('findSymbol')]() {}
  }
  class Model extends init(Base) {
    static findOne() {}
    static findError = class extends Error {};
    get findShadowed() {
      throw new Error('read');
    }
    save() {}
  }
  init(Base.prototype).findCount = 1;
  return Model;
}

export default {
  'a pattern finds static and prototype methods, inherited ones too'({ hooks }) {
    for (const pattern of eachCase([/^find/, /^find/g, /find/y])) {
      const Model = defineClasses(hooks).before(pattern, noop);
      assert.deepEqual(
        [hookedKeys(Model), hookedKeys(Model.prototype)],
        [['findOne', 'findAll'], ['findOne']],
      );
      assert.equal(pattern.lastIndex, 0);
    }
    const Model = defineClasses(hooks).before(/^find/, { onProto: true }, noop);
    assert.deepEqual([hookedKeys(Model), hookedKeys(Model.prototype)], [[], ['findOne']]);
  },

  'a pattern leaves out accessors, classes, the constructor, the mixin and what every object has'({
    hooks,
  }) {
    expectWarning('Model#toString must return at once');
    const Model = defineClasses(hooks).before(/./, noop);
    assert.deepEqual(
      [hookedKeys(Model), hookedKeys(Model.prototype)],
      [
        ['findOne', 'findAll'],
        ['save', 'findOne', 'toString'],
      ],
    );
    const doc = new (defineClasses(hooks))().before(/./, noop);
    assert.deepEqual(hookedKeys(doc), ['save', 'findOne', 'toString']);
    const callable = Object.assign(() => {}, { run() {} });
    const odd = { ['__proto__']: noop, run() {}, prototype: { other() {} } };
    for (const target of eachCase([callable, odd])) {
      hooks.addHook(target, 'before', /./, noop);
      assert.deepEqual(hookedKeys(target), ['run']);
    }
    assert.isEmpty(hookedKeys(odd.prototype));
  },

  async 'a pattern is resolved at registration, and hooks each method once'({
    hooks,
    note,
    logged,
  }) {
    expectWarning('Model#toString must return at once');
    const Model = defineClasses(hooks)
      .after(/./, noop)
      .before([/^find/, /One$/, 'findAll', 'save'], note('hook'));
    Model.prototype.findLater = noop;
    await Promise.all([
      Model.findAll(),
      Model.findOne(),
      new Model().findOne(),
      new Model().save(),
    ]);
    new Model().findLater();
    logged('hook', 'hook', 'hook', 'hook');
  },

  async 'unhook and restore take a pattern'({ hooks, note, logged }) {
    expectWarning('Model#toString must return at once');
    const Model = defineClasses(hooks).before(/./, note('hook')).unhook(/^find/, 'hook');
    await Promise.all([Model.findAll(), new Model().findOne(), new Model().save()]);
    logged('hook');
    hooks.restore(Model, [/One/, /^to/]);
    assert.deepEqual([hookedKeys(Model), hookedKeys(Model.prototype)], [['findAll'], ['save']]);
  },

  'a pattern that matches nothing is refused, and nothing is wrapped'({ hooks }) {
    const Model = defineClasses(hooks);
    for (const [verb, act] of eachCase([
      ['hook', () => Model.before(['save', /^fnid/], noop)],
      ['unhook', () => Model.unhook(/^fnid/, noop)],
      ['restore', () => hooks.restore(Model, /^fnid/)],
    ])) {
      assert.throws(act, TypeError, `Cannot ${verb} /^fnid/: Model has no method that matches it.`);
    }
    assert.isEmpty(hookedKeys(Model.prototype));
  },

  'a pattern leaves out constructors that are written as functions'({ hooks }) {
    function Shape() {}
    Shape.prototype.area = noop;
    function Circle() {}
    Object.setPrototypeOf(Circle.prototype, Shape.prototype);
    function Point(x) {
      this.x = x;
    }
    const constructors = {
      Shape,
      Circle,
      shape: Shape,
      Point,
      point: Point,
      Empty: function Empty() {},
      Options: function (given) {
        Object.assign(this, given);
      },
      Lenient: function Lenient() {
        if (!(this instanceof Lenient)) return new Lenient();
      },
      frozen: Object.freeze(class {}),
      Map,
    };
    const target = { ...constructors, run() {} };
    hooks.addHook(target, 'before', /./, noop);
    assert.deepEqual(hookedKeys(target), ['run']);
    for (const key of eachCase(Object.keys(constructors))) {
      assert.instanceOf(new target[key](), constructors[key]);
    }
  },

  'a pattern finds methods that are written as functions'({ hooks }) {
    expectWarning('Object#Rows is a generator');
    expectWarning('Object#pages is an async generator');
    const methods = {
      save: function () {},
      rename: function rename(name) {
        this.name = name;
      },
      GetUser: function (request, reply) {
        reply(this.users[request.id] === undefined);
      },
      SetName: function SetName(name) {
        this.name = name;
        return this;
      },
      Ping: function () {},
      Reset() {
        this.name = '';
      },
      Rows: function* () {
        this.isRead = yield;
      },
      pages: async function* () {},
      frozen: Object.freeze(function () {}),
      bare: Object.assign(function () {}, { prototype: Object.create(null) }),
    };
    hooks.addHook(methods, 'before', /./, noop);
    assert.deepEqual(hookedKeys(methods), Object.keys(methods));
    hooks.restore(methods, /./);
    assert.isEmpty(hookedKeys(methods));
  },

  'a constructor is refused by name too, unless there is doubt'({ hooks }) {
    function Shape() {}
    Shape.prototype.area = noop;
    function Point(x) {
      this.x = x;
    }
    const target = {
      run() {},
      Client: class Client {},
      client: class {},
      Shape,
      Point,
      shape: Shape,
    };
    for (const key of eachCase(['Client', 'client', 'Shape'])) {
      const message = `Cannot hook Object#${key}: it is a constructor, not a method.`;
      assert.throws(() => hooks.addHook(target, 'before', ['run', key], noop), TypeError, message);
      hooks.restore(target, key);
    }
    assert.throws(() => hooks.hookify(target.Client), 'Cannot hookify Client: it is a constructor');
    hooks.addHook(target, 'before', ['Point', 'shape'], noop);
    assert.deepEqual(hookedKeys(target), ['Point', 'shape']);
  },
};
