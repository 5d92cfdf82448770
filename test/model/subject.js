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
  async failLate(name, next) {
    throw `${name} failed after ${await next()}`;
  },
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
    const run = (call, method, args) => {
      this.log.push(`${call.id} ${method} args ${args.length}`);
      return this.end(call, 'method', call.ending);
    };
    const overriding = (Parent) =>
      class extends Parent {
        save() {
          return run(this, 'save', arguments);
        }
        send() {
          return run(this, 'send', arguments);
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

  beginWithContext(name, kind, { self, method, args, data, state, result, error }) {
    data.count = (data.count ?? 0) + 1;
    state.count = (state.count ?? 0) + 1;
    const given = { after: result, onError: describe(error), undo: describe(error) }[kind] ?? '';
    const context = `${method} state ${state.count} args ${args.length}`;
    this.log.push(`${self.id} ${name}(${given}) data ${data.count} ${context}`);
  }

  end(call, name, ending) {
    if (ending === 'return') return name;
    if (ending === 'throw') throw `${name} failed`;
    return new Promise((resolve, reject) => {
      const finish = () => (ending === 'resolve' ? resolve(name) : reject(`${name} failed`));
      this.tasks.push({ key: `${call.id} ${name}`, finish });
    });
  }

  add(hook, selector) {
    const { id, name, owner, kind, order, stage, thread, once, outer, context } = hook;
    const { timeout, undo, strategy, members } = hook;
    const begin = (call, label, role, args) => {
      if (!context) return this.begin(call, label, args);
      const object = args.at(-1);
      this.beginWithContext(label, role, object);
      if (role === 'before') object.args.push(label);
      if (role === 'after') object.result += `+${label}`;
    };
    const end = this.end.bind(this);
    const functionFor = (label, ending, role = kind) =>
      function (...args) {
        begin(this, label, role, args);
        return kind === 'around' ? STRATEGIES[strategy](label, args[0]) : end(this, label, ending);
      };
    const entries = members.map((member) => [member.name, functionFor(member.name, member.ending)]);
    const fn = entries.length > 1 ? Object.fromEntries(entries) : entries[0][1];
    const options = {
      name,
      order,
      thread,
      once,
      stage,
      outer,
      context,
      timeout: timeout && FIRST_DELAY + id,
      undo: undo && functionFor(`undo ${name}`, undo, 'undo'),
    };
    this.removers[id] = this.library.addHook(this.classes[owner], kind, selector, options, fn);
  }

  /** The order that the library gave the hook. */
  orderOf({ owner, kind, name }, method) {
    const entries = Object.values(this.classes[owner].prototype[method].$$hooks[kind]);
    return entries.find((entry) => entry.name === name).order;
  }

  callWith(doc, { id, method, state, aborts }, skip) {
    const controller = new AbortController();
    if (aborts) this.tasks.push({ key: `${id} abort`, finish: () => controller.abort('aborted') });
    const signal = aborts ? controller.signal : undefined;
    return this.library.callWith(doc, method, { skip, state: state && { count: state }, signal });
  }

  /** With `skip`, the call goes through `callWith`. */
  async call(owner, call, skip) {
    const doc = Object.assign(new this.classes[owner](), call);
    try {
      const result = await (skip ? this.callWith(doc, call, skip) : doc[call.method]());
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
