// Carries a program out on the real library, and keeps the same books as the model.

/** A hook's delay is this plus its id. Shorter timers are Bluebird's own, and stay real. */
const FIRST_DELAY = 1000;

function describe(value) {
  if (value instanceof AggregateError) return `[${value.errors.map(describe)}]`;
  return value?.name === 'HookTimeoutError' ? `${value.hook} timed out` : value;
}

const STRATEGIES = {
  pass: async (name, next) => `${name}:${await next()}`,
  retry: (name, next) => STRATEGIES.pass(name, next).catch(() => next()),
  recover: (name, next) => STRATEGIES.pass(name, next).catch(() => name),
  skip: (name) => name,
  drop(name, next) {
    next();
    return name;
  },
  fail(name) {
    throw `${name} failed`;
  },
};

export class Subject {
  log = [];
  tasks = [];
  timers = [];
  removers = [];

  constructor(library, classes) {
    this.library = library;
    const save = (call) => {
      this.log.push(`${call.id} method`);
      return this.end(call, 'method', call.ending);
    };
    const overriding = (Parent) =>
      class extends Parent {
        save() {
          return save(this);
        }
      };
    this.classes = [overriding(class {})];
    for (const { parent, overrides } of classes) {
      const Parent = this.classes[parent];
      this.classes.push(overrides ? overriding(Parent) : class extends Parent {});
    }
  }

  begin(call, name, args) {
    const data = args.at(-1);
    const given = args.length > 1 && typeof args[0] !== 'function' ? describe(args[0]) : '';
    data.count = (data.count ?? 0) + 1;
    this.log.push(`${call.id} ${name}(${given}) data ${data.count}`);
  }

  end(call, name, ending) {
    if (ending === 'return') return name;
    if (ending === 'throw') throw `${name} failed`;
    return new Promise((resolve, reject) => {
      const finish = () => (ending === 'resolve' ? resolve(name) : reject(`${name} failed`));
      this.tasks.push({ key: `${call.id} ${name}`, finish });
    });
  }

  /** Returns the order that the library gave the hook. */
  add({ id, name, owner, kind, order, thread, once, timeout, undo, strategy, members }) {
    const begin = this.begin.bind(this);
    const end = this.end.bind(this);
    const functionFor = (label, ending) =>
      function (...args) {
        begin(this, label, args);
        return kind === 'around' ? STRATEGIES[strategy](label, args[0]) : end(this, label, ending);
      };
    const entries = members.map((member) => [member.name, functionFor(member.name, member.ending)]);
    const fn = entries.length > 1 ? Object.fromEntries(entries) : entries[0][1];
    const options = {
      name,
      order,
      thread,
      once,
      timeout: timeout && FIRST_DELAY + id,
      undo: undo && functionFor(`undo ${name}`, undo),
    };
    const Class = this.classes[owner];
    this.removers[id] = this.library.addHook(Class, kind, 'save', options, fn);
    return Object.values(Class.prototype.save.$$hooks[kind]).find((entry) => entry.name === name)
      .order;
  }

  async call(owner, call) {
    try {
      const result = await Object.assign(new this.classes[owner](), call).save();
      this.log.push(`${call.id} resolved ${result}`);
    } catch (error) {
      this.log.push(`${call.id} rejected ${describe(error)}`);
    }
  }

  /** Puts timers under the scheduler's control. Returns a function that undoes that. */
  fakeTimers() {
    const { setTimeout, clearTimeout } = globalThis;
    globalThis.setTimeout = (finish, delay) => {
      if (delay < FIRST_DELAY) return setTimeout(finish, delay);
      this.timers.push({ key: delay - FIRST_DELAY, finish });
      return this.timers.at(-1);
    };
    globalThis.clearTimeout = (timer) => {
      if (!timer?.finish) clearTimeout(timer);
      this.timers = this.timers.filter((other) => other !== timer);
    };
    return () => Object.assign(globalThis, { setTimeout, clearTimeout });
  }
}
