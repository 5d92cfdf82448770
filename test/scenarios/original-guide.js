// The uses that the original bluebird-hooks guide shows, in its style: an ES5 constructor with a
// literal prototype, and the mixin functions assigned by hand.

import { flush } from '../support/kit.js';

function defineModel({ hooks, log }) {
  function Model(data) {
    this.data = data;
  }
  Model.prototype = {
    save: function (validate, version) {
      log.push(arguments.length ? `saving ${validate} ${version}` : 'saving');
      return Promise.resolve(this.data);
    },
  };
  Model.before = hooks.before;
  Model.after = hooks.after;
  return Model;
}

/** Makes hooks that take some time on a clock which only `run` advances. */
function createClock({ log }) {
  const timers = [];
  let now = 0;
  return {
    taking: (name, ms) => () => {
      log.push(name);
      return new Promise((resolve) => timers.push({ at: now + ms, resolve }));
    },
    /** Lets all time pass, and stamps each line of the log. */
    async run() {
      const stamped = [];
      for (;;) {
        await flush();
        stamped.push(...log.splice(0).map((line) => `${line} at ${now}`));
        if (!timers.length) return log.push(...stamped);
        const timer = timers.sort((a, b) => a.at - b.at).shift();
        now = timer.at;
        timer.resolve();
      }
    },
  };
}

export default {
  async 'hooks without a thread run in sequence'(kit) {
    const { taking, run } = createClock(kit);
    const Model = defineModel(kit);
    Model.before('save', taking('#1', 100));
    Model.before('save', taking('#2', 300));
    Model.before('save', taking('#3', 100));
    await run(new Model({}).save());
    kit.logged('#1 at 0', '#2 at 100', '#3 at 400', 'saving at 500');
  },

  async 'a hook on its own thread starts at once'(kit) {
    const { taking, run } = createClock(kit);
    const Model = defineModel(kit);
    Model.before('save', taking('#1', 100));
    Model.before('save', { thread: 'sideline' }, taking('#2', 300));
    Model.before('save', taking('#3', 100));
    await run(new Model({}).save());
    kit.logged('#1 at 0', '#2 at 0', '#3 at 100', 'saving at 300');
  },

  async 'an array of hooks runs in parallel, after the hook before it'(kit) {
    const { taking, run } = createClock(kit);
    const Model = defineModel(kit);
    Model.before('save', taking('important', 100));
    Model.before('save', [taking('#2', 100), taking('#3', 100)]);
    await run(new Model({}).save());
    kit.logged('important at 0', '#2 at 100', '#3 at 100', 'saving at 200');
  },

  async 'a hook reads the arguments, and changes them with argArray or argMap'(kit) {
    const hooked = (...args) => new (defineModel(kit).before('save', ...args))();
    await hooked((validate, version) => kit.log.push(validate, version)).save(true, 42);
    await hooked({ argArray: true }, (args) => (args[0] = !args[0])).save(true, 42);
    await hooked({ argMap: true }, (args) => (args.validate = !args.validate)).save(true, 42);
    kit.logged(true, 42, 'saving true 42', 'saving false 42', 'saving false 42');
  },

  async 'data carries a message to the next hook'(kit) {
    const Model = defineModel(kit);
    Model.before('save', (validate, version, data) => (data.msg = 'hello'));
    Model.before('save', (validate, version, data) => kit.log.push(data.msg));
    await kit.saves(new Model(), 'hello', 'saving');
  },

  async 'an instance hook runs on that instance only'(kit) {
    const Model = defineModel(kit);
    Model.prototype.before = kit.hooks.before;
    Model.before('save', kit.note('all'));
    const first = new Model();
    first.before('save', kit.note('first'));
    await kit.saves(first, 'all', 'first', 'saving');
    await kit.saves(new Model(), 'all', 'saving');
  },

  async 'a constructor whose prototype is an instance inherits hooks, and adds its own'(kit) {
    const Model = defineModel(kit);
    Model.before('save', kit.note('all'));
    function User() {
      Model.apply(this, arguments);
    }
    User.prototype = new Model();
    User.before = kit.hooks.before;
    User.before('save', kit.note('users'));
    await kit.saves(new Model(), 'all', 'saving');
    await kit.saves(new User(), 'all', 'users', 'saving');
  },
};
