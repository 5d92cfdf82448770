// Tests that hooks that do nothing leave the result of a generated program unchanged, provided that
// the hooks are sync or the method has a style.
import Bluebird from 'bluebird';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entries } from '../support/entries.js';
import { flush } from '../support/kit.js';
import { Query, Reply } from '../support/thenables.js';
import { allowWarnings, MISSING_STYLE } from '../support/warnings.js';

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
  passing: fc.constantFrom('plain', 'argArray', 'argMap', 'context'),
  thread: fc.constantFrom('a', 'b'),
  abortable: fc.boolean(),
  once: fc.boolean(),
  // An undo for a hook in a thread, and outer for an around hook.
  extra: fc.boolean(),
  // In the styles that let it.
  waits: fc.boolean(),
});

const anyValue = fc.constantFrom(undefined, null, 0, 'text', { id: 1 }, new Error('boom'));

const program = fc.record({
  method: fc.nat(METHODS.length - 1),
  shape: fc.constantFrom(...Object.keys(SHAPES)),
  fails: fc.boolean(),
  value: anyValue,
  args: fc.array(fc.nat(9), { maxLength: 3 }),
  uses: fc.array(fc.nat(9), { minLength: 1, maxLength: 3 }),
});

/** An object with hooks on three levels. The first declares the style; without one, all are sync. */
function hookedDoc({ addHook }, method, hooks, style) {
  class Model {}
  class User extends Model {}
  const doc = new User();
  Model.prototype.save = method;
  for (const [index, { kind, level, passing, extra, waits, ...options }] of hooks.entries()) {
    if (!style) options.sync = true;
    if (!index) options.style = style;
    if (passing !== 'plain') options[passing] = true;
    if (extra && kind === 'around') options.outer = true;
    if (extra && (kind === 'before' || kind === 'after')) options.undo = () => {};
    const noop = kind === 'around' ? (next) => next() : () => {};
    const waiting = (first) => Promise.resolve().then(() => noop(first));
    const fn = waits && style && style !== 'value' ? waiting : noop;
    addHook([Model, User, doc][level], kind, 'save', options, fn);
  }
  return doc;
}

async function observe(hooked, { method, shape, fails, value, args, uses }) {
  const log = [];
  const { make, uses: ways = [] } = SHAPES[shape];
  const doc = hooked(
    METHODS[method]((self, given) => {
      log.push([self === doc, given]);
      return make(log, fails, value);
    }),
  );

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

const callbackProgram = fc.record({
  args: fc.array(fc.nat(9), { maxLength: 3 }),
  // The arguments of each call of the callback.
  replies: fc.array(fc.array(anyValue, { maxLength: 3 }), { maxLength: 3 }),
  isAtOnce: fc.boolean(),
});

async function observeCallback(hooked, { args, replies, isAtOnce }) {
  const log = [];
  const doc = hooked(function (first, second, callback) {
    const given = [...arguments];
    const done = given.pop();
    log.push([this === doc, given]);
    const reply = () => replies.forEach((values, index) => done.apply(index, values));
    if (isAtOnce) reply();
    else queueMicrotask(reply);
  });
  log.push(doc.save.length);
  const returned = doc.save(...args, function (...values) {
    log.push([this, values]);
  });
  await flush();
  return { log, returned };
}

const iteratorProgram = fc.record({
  // What the generator does in turn, and what it does with an error or at its end.
  actions: fc.array(fc.constantFrom('yield', 'yield', 'wait', 'throw', 'return'), { maxLength: 5 }),
  catches: fc.boolean(),
  lastly: fc.constantFrom('wait', 'yield', 'throw'),
  // The consumer's steps, and whether it waits for each.
  steps: fc.array(
    fc.tuple(fc.constantFrom('next', 'next', 'next', 'return', 'throw'), anyValue, fc.boolean()),
    { maxLength: 8 },
  ),
});

async function observeIterator(hooked, { actions, catches, lastly, steps }) {
  const log = [];
  async function* perform(action) {
    if (action === 'throw') throw new Error('failed');
    log.push(action === 'yield' ? yield log.length : await action);
  }
  const rows = hooked(async function* () {
    try {
      for (const action of actions) {
        if (action === 'return') return 'early';
        yield* perform(action);
      }
    } catch (error) {
      if (!catches) throw error;
      yield error;
    } finally {
      yield* perform(lastly);
    }
  }).save();
  const outcomes = [];
  const noted = [];
  for (const [verb, value, waits] of steps) {
    noted.push(Promise.allSettled([rows[verb](value)]).then((outcome) => outcomes.push(outcome)));
    if (waits) await noted.at(-1);
  }
  await Promise.all(noted);
  return { log, outcomes };
}

describe.each(entries)('%s', (_, library) => {
  test.each([
    ['sync hooks', undefined, program, observe, 600],
    ['hooks on a value', 'value', program, observe, 600],
    ['hooks on a callback method', 'callback', callbackProgram, observeCallback, 200],
    ['hooks on an async generator', 'asyncIterator', iteratorProgram, observeIterator, 600],
  ])('%s that do nothing change nothing', async (_, style, programs, run, numRuns) => {
    // A parent's hook may come before any style that it can see.
    allowWarnings(MISSING_STYLE);
    async function agrees(given, hooks) {
      const runWith = (list) => run((method) => hookedDoc(library, method, list, style), given);
      expect(await runWith(hooks)).toStrictEqual(await runWith([]));
    }
    await fc.assert(
      fc.asyncProperty(programs, fc.array(hook, { minLength: 1, maxLength: 5 }), agrees),
      { seed: 2026, numRuns },
    );
  });
});
