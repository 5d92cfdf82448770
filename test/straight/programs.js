// Generated programs whose hooks are all plain, and what can be seen of them.
import Bluebird from 'bluebird';
import fc from 'fast-check';
import { Query, Reply } from '../support/thenables.js';

const later = (action) => Promise.resolve().then().then(action);

function raise(error) {
  throw error;
}

/** What a hook or the method can do in one call. */
const DEEDS = {
  nothing() {},
  value: ({ name }) => name,
  null: () => null,
  boolean: () => true,
  throws: ({ name }) => raise(`${name} failed`),
  native: ({ name }) => Promise.resolve(name),
  nativeLater: ({ name }) => later(() => name),
  nativeRejected: ({ name }) => later(() => raise(`${name} failed`)),
  bluebird: ({ name }) => Bluebird.resolve(name),
  bluebirdLater: ({ name }) => Bluebird.resolve().then(() => name),
  bluebirdRejected: ({ name }) => Bluebird.reject(`${name} failed`),
  subclass: ({ name }) => new Reply(Promise.resolve(name)),
  thenable: ({ name }) => ({ then: (resolve) => resolve(name) }),
  builder: ({ name, log }) => new Query(log, [name]),
  failingBuilder: ({ log }) => new Query(log, ['bad']),
  firstArgument: ({ args }) => args[0],
  receiver: ({ self }) => self,
  otherCall: ({ name, other }) => other.find(name),
  callsAgain: ({ callAgain }) => callAgain(),
  addsHook: ({ name, addHook }) => void addHook({ kind: 'after', deeds: ['native'] }, `${name}+`),
  removesFirst: ({ removers }) => void removers.shift()?.(),
  removesLast: ({ removers }) => void removers.pop()?.(),
};

/** What the caller can do with the result. */
const USES = {
  awaits: async (result, see) => see(await result),
  handles: (result, see) => result.then(see, see),
  drops() {},
  configures: async (result, see) => see(await result.where('more')),
  configuresLater: (result, see) => later(() => USES.configures(result, see)),
};

/** Each makes a method whose source shows its parameters. */
const METHODS = {
  none: (body) =>
    function () {
      return body(this, [...arguments]);
    },
  one: (body) =>
    function (a) {
      return body(this, [...arguments]);
    },
  two: (body) =>
    function (a, b) {
      return body(this, [...arguments]);
    },
  four: (body) =>
    function (a, b, c, d) {
      return body(this, [...arguments]);
    },
  rest: (body) =>
    function (a, b, ...others) {
      return body(this, [...arguments]);
    },
  async: (body) =>
    async function (a, b) {
      return body(this, [...arguments]);
    },
  seemsAsync: (body) => new Proxy(async () => {}, { apply: (_, self, args) => body(self, args) }),
};

const oneOf = (table) => fc.constantFrom(...Object.keys(table));

/** A function does the next of these in each call. Most are harmless, so that calls get far. */
const deeds = fc.array(fc.oneof(fc.constantFrom('nothing', 'native'), oneOf(DEEDS)), {
  minLength: 1,
  maxLength: 4,
});

const options = fc.record(
  {
    name: fc.constantFrom('one', 'other'),
    order: fc.integer({ min: -1, max: 3 }),
    stage: fc.integer({ min: -1, max: 1 }),
    params: fc.constantFrom([], ['x'], ['x', 'y', 'z'], ['x', '...others']),
  },
  { requiredKeys: [] },
);

export const program = fc.record({
  style: fc.constantFrom(undefined, 'promise', 'value'),
  thread: fc.constantFrom(undefined, 'side'),
  method: oneOf(METHODS),
  methodDeeds: fc.array(oneOf(DEEDS), { minLength: 1, maxLength: 5 }),
  isOverridden: fc.boolean(),
  isThenable: fc.boolean(),
  hooks: fc.array(
    fc.record({ kind: fc.constantFrom('before', 'after'), level: fc.nat(2), options, deeds }),
    { minLength: 1, maxLength: 5 },
  ),
  calls: fc.array(
    fc.record({
      count: fc.nat(5),
      passesBuilder: fc.boolean(),
      use: oneOf(USES),
      overlaps: fc.boolean(),
    }),
    { minLength: 3, maxLength: 6 },
  ),
});

function spell(value) {
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (value instanceof Query) return value.toText();
  if (value instanceof Promise || value instanceof Bluebird) return value.constructor.name;
  return JSON.stringify(value);
}

/** Shows in the log how many microtasks lie between any two of its lines. */
async function tick(log) {
  for (let count = 0; count < 20; count++) log.push(await 'tick');
}

/** Lets Bluebird's turns pass, until nothing more happens. */
async function settleDown(log) {
  for (let quiet = 0; quiet < 6; quiet++) {
    const { length } = log;
    await new Promise(setImmediate);
    if (log.length > length) quiet = 0;
  }
}

/** Runs the program, and adds all that it sees to the log. */
export async function observe(library, given, log) {
  const { style, thread } = given;
  const removers = [];
  let reentries = 0;

  const other = { find: (name) => (name.length % 2 ? name : new Query(log, [name])) };
  library.addHook(other, 'before', 'find', async () => {});

  function bodyOf(name, deeds) {
    let runs = 0;
    return (self, args) => {
      log.push(`${name}(${args.map(spell)}) on ${self === doc}`);
      const callAgain = () => (reentries++ < 2 ? doc.save('again') : undefined);
      const scene = { name, self, args, log, other, removers, addHook, callAgain };
      return DEEDS[deeds[runs++ % deeds.length]](scene);
    };
  }

  function addHook({ kind, level = 2, options, deeds }, name) {
    const body = bodyOf(name, deeds);
    function hook(...args) {
      const data = args.at(-1);
      data.seen = [...(data.seen ?? []), name];
      return body(this, args);
    }
    const target = [Model, User, doc][level];
    removers.push(library.addHook(target, kind, 'save', { ...options, style, thread }, hook));
  }

  class Model extends (given.isThenable ? Query : Object) {}
  Model.prototype.save = METHODS[given.method](bodyOf('method', given.methodDeeds));
  class User extends Model {}
  if (given.isOverridden) {
    User.prototype.save = function (...args) {
      return Model.prototype.save.apply(this, args);
    };
  }
  const doc = new User(log);
  given.hooks.forEach((hook, index) => addHook(hook, `hook ${index}`));

  for (const [index, { count, passesBuilder, use, overlaps }] of given.calls.entries()) {
    const see = (value) => void log.push(`call ${index}: ${spell(value)}`);
    const args = [passesBuilder ? new Query(log, ['given']) : 0, 1, 2, 3, 4].slice(0, count);
    void tick(log);
    try {
      const result = doc.save(...args);
      see(result);
      Promise.resolve(USES[use](result, see)).catch(see);
    } catch (error) {
      see(error);
    }
    if (!overlaps) await settleDown(log);
  }
  await settleDown(log);
}
