// A program with sync hooks that do nothing sees what it sees with none.
import Bluebird from 'bluebird';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entries } from './support/entries.js';
import { Query, Reply } from './support/thenables.js';

const settled = (Kind, fails, value) => (fails ? Kind.reject(value) : Kind.resolve(value));

/** What a method does, and what a caller can do with what it returns. */
const SHAPES = {
  value: {
    make(log, fails, value) {
      if (fails) throw value;
      return value;
    },
  },
  native: { make: (log, ...outcome) => settled(Promise, ...outcome) },
  bluebird: {
    make: (log, ...outcome) => settled(Bluebird, ...outcome),
    uses: [(promise) => promise.reflect().call('isFulfilled')],
  },
  subclass: {
    make: (log, ...outcome) => new Reply(settled(Promise, ...outcome)),
    uses: [(reply) => reply.headers()],
  },
  withMembers: {
    make: (log, ...outcome) =>
      Object.assign(settled(Promise, ...outcome), { id: 7, abort: () => log.push('abort') }),
    uses: [(promise) => (promise.abort(), promise), (promise) => promise.then(() => promise.id)],
  },
  builder: {
    make: (log, fails) => new Query(log, fails ? ['bad'] : []),
    uses: [
      (query) => query.size,
      (query) => query.where('a').not.toText(),
      (query) => query.where('b'),
      (query) => query.clone().where('c').execute(),
    ],
  },
};

const METHODS = [
  (body) =>
    function (...args) {
      return body(this, args);
    },
  (body) =>
    function save(a, b = 1) {
      return body(this, [a, b]);
    },
  (body) => Object.assign((a, { b } = {}) => body(undefined, [a, b]), { retries: 3 }),
];

const hook = fc.record({
  kind: fc.constantFrom('before', 'after', 'around', 'onError'),
  level: fc.nat(2),
  style: fc.constantFrom('plain', 'argArray', 'argMap', 'context'),
  thread: fc.constantFrom('a', 'b'),
  abortable: fc.boolean(),
  once: fc.boolean(),
  // An undo for a hook in a thread, and outer for an around hook.
  extra: fc.boolean(),
});

const program = fc.record({
  method: fc.nat(METHODS.length - 1),
  shape: fc.constantFrom(...Object.keys(SHAPES)),
  fails: fc.boolean(),
  value: fc.constantFrom(undefined, null, 0, 'text', { id: 1 }, new Error('boom')),
  args: fc.array(fc.nat(9), { maxLength: 3 }),
  uses: fc.array(fc.nat(9), { minLength: 1, maxLength: 3 }),
});

async function observe({ addHook }, { method, shape, fails, value, args, uses }, hooks) {
  const log = [];
  const { make, uses: ways = [] } = SHAPES[shape];
  class Model {}
  class User extends Model {}
  const doc = new User();
  Model.prototype.save = METHODS[method]((self, given) => {
    log.push([self === doc, given]);
    return make(log, fails, value);
  });
  for (const { kind, level, style, extra, ...options } of hooks) {
    if (style !== 'plain') options[style] = true;
    if (extra && kind === 'around') options.outer = true;
    if (extra && (kind === 'before' || kind === 'after')) options.undo = () => {};
    const noop = kind === 'around' ? (next) => next() : () => {};
    addHook([Model, User, doc][level], kind, 'save', { ...options, sync: true }, noop);
  }

  log.push(doc.save.name, doc.save.length, { ...doc.save }, Object.keys(doc));
  try {
    const result = doc.save(...args);
    log.push(result?.constructor, typeof result?.then);
    const all = [(same) => same, ...ways];
    for (const use of uses) log.push(await Promise.allSettled([all[use % all.length](result)]));
    log.push(await result);
  } catch (error) {
    log.push({ thrown: error });
  }
  return log;
}

describe.each(entries)('%s', (_, library) => {
  test('sync hooks that do nothing change nothing', async () => {
    const agrees = async (given, hooks) => {
      expect(await observe(library, given, hooks)).toStrictEqual(await observe(library, given, []));
    };
    await fc.assert(
      fc.asyncProperty(program, fc.array(hook, { minLength: 1, maxLength: 5 }), agrees),
      { seed: 2026, numRuns: 600 },
    );
  });
});
