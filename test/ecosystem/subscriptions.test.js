// Every source under every consumer, with hooks that do nothing and without, must show the same.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { consumers } from './iteration/consumers.js';
import { orderly, subscriptions } from './iteration/sources.js';
import { noopHookSets, onEachEntry } from './support.js';

const style = { style: 'asyncIterator' };
const VERBS = ['next', 'return', 'throw'];

async function settle() {
  for (let turn = 0; turn < 8; turn++) await nextTurn();
}

/** A script is a list of moves: one of the source's, or several of the consumer's in a row. */
const scripts = fc.array(
  fc.oneof(
    fc.constantFrom('emit', 'emit', 'emit', 'emit', 'end', 'fail', 'finish the clean-up'),
    fc.array(fc.constantFrom('next', 'next', ...VERBS), { minLength: 1, maxLength: 3 }),
  ),
  { maxLength: 8 },
);

const MOMENTS = {
  'before the first value': [],
  'while idle': ['emit', 'emit', 'emit', 'emit'],
  'during a step': ['emit', ['next']],
  "during the source's own clean-up": ['emit', ['next'], 'end'],
  'again, during the clean-up': ['emit', 'emit', 'emit', 'emit', ['return']],
};

const scriptsOfMoments = Object.values(MOMENTS).flatMap((moves) =>
  ['return', 'throw'].map((verb) => [...moves, [verb], 'finish the clean-up', 'emit']),
);

/** An iterator with the same members, which notes each step that is asked of it. */
function spyOn(iterator, steps) {
  const spyFor = (verb) => (value) => {
    const hasOverlapped = steps.some((step) => step.isPending);
    const step = { verb, hasOverlapped, isPending: true, isLast: false };
    const note = (result) =>
      Object.assign(step, { isPending: false, isLast: result?.done ?? true });
    steps.push(step);
    const result = iterator[verb](value);
    Promise.resolve(result).then(note, () => note());
    return result;
  };
  const verbs = VERBS.filter((verb) => iterator[verb]);
  return Object.fromEntries(verbs.map((verb) => [verb, spyFor(verb)]));
}

/** Plays the script, and yields what there is to see after each move. */
async function* play(makeSource, consume, script, addHooks) {
  const cleanUp = { begun: 0, waiting: [] };
  const source = makeSource(
    () => new Promise((resolve) => (cleanUp.begun++, cleanUp.waiting.push(resolve))),
  );
  const feed = { subscribe: source.open };
  const locks = addHooks?.(feed);
  const [seen, steps] = [{ values: [] }, []];
  const ask = consume(spyOn(feed.subscribe()[Symbol.asyncIterator](), steps), seen);
  const moves = {
    emit: (index) => source.emit(`row ${index}`),
    end: () => source.end(),
    fail: () => source.fail(new Error('lost')),
    'finish the clean-up': () => cleanUp.waiting.splice(0).forEach((resolve) => resolve()),
  };

  await settle();
  for (const [index, move] of [...script, 'finish the clean-up'].entries()) {
    if (Array.isArray(move)) move.forEach((verb) => ask(verb));
    else moves[move](index);
    await settle();
    yield {
      ...structuredClone({ seen, steps }),
      isCleaning: cleanUp.waiting.length > 0,
      left: source.left(),
      cleanUps: cleanUp.begun,
      locks: locks?.join(),
    };
  }
}

/** Adds a set of hooks that do nothing, inside one that takes a lock. Gives the lock's log. */
function hookSets(hooks) {
  function waiting(target, name) {
    hooks.addHook(target, 'before', name, () => nextTurn());
    hooks.addHook(target, 'after', name, () => nextTurn());
  }
  const locking = (add) => (feed) => {
    const log = [];
    hooks.addHook(feed, 'around', 'subscribe', { ...style, abortable: true }, (next) => {
      log.push('lock');
      return next().finally(() => log.push('unlock'));
    });
    add(feed, 'subscribe');
    return log;
  };
  const sets = [...noopHookSets(hooks, style), ['waiting', waiting]].map(([, add]) => locking(add));
  // Without an around hook, a step takes another way.
  return [...sets, (feed) => void hooks.addHook(feed, 'after', 'subscribe', style, () => {})];
}

const isLeave = ({ verb }) => verb !== 'next';

/** The lock is due back once a step has ended the iterator, and each leave has been answered. */
const isOver = (steps) =>
  steps.some((step) => step.isLast) && !steps.some((step) => isLeave(step) && step.isPending);

/** The differences that the manual states. A comparison stops at the first step that meets one. */
const LEFT_OUT = {
  'an iterator that has ended is asked for no more values, and to return only once': {
    sources: Object.keys(subscriptions),
    meets: (step, earlier) =>
      earlier.some(
        (other) => other.verb === 'return' || (!isLeave(step) && (isLeave(other) || other.isLast)),
      ),
  },
  // Given two at once, it-pushable loses the first, and Node's web streams can fail an assertion.
  'steps are taken one at a time': {
    sources: ['it-pushable', 'a web stream'],
    meets: (step) => !isLeave(step) && step.hasOverlapped,
  },
};

const isLeftOut = (sourceName, steps) =>
  Object.values(LEFT_OUT).some(
    ({ sources, meets }) =>
      sources.includes(sourceName) && steps.some((step, at) => meets(step, steps.slice(0, at))),
  );

onEachEntry((hooks) => {
  const sets = hookSets(hooks);
  for (const [sourceName, makeSource] of Object.entries({ ...orderly, ...subscriptions })) {
    for (const [consumerName, consume] of Object.entries(consumers)) {
      async function agrees(script, index) {
        const views = [];
        for await (const view of play(makeSource, consume, script, sets[index])) views.push(view);
        let move = 0;
        for await (const twin of play(makeSource, consume, script)) {
          const { seen, left, cleanUps, steps, isCleaning } = twin;
          if (isLeftOut(sourceName, steps)) break;
          const view = views[move++];
          assert.deepEqual([view.left, view.cleanUps], [left, cleanUps]);
          if (view.locks) assert.equal(view.locks, isOver(steps) ? 'lock,unlock' : 'lock');
          // The last step settles after the hooks, and so after the clean-up.
          if (!isCleaning || !steps.some((step) => step.isLast)) assert.deepEqual(view.seen, seen);
        }
        // Whatever is left out, an iteration that is over holds nothing.
        const { steps, locks, left } = views.at(-1);
        if (isOver(steps) && locks) assert.equal(locks, 'lock,unlock');
        if (isOver(steps) && sourceName in subscriptions) assert.equal(left, 0);
      }

      test(`${sourceName} under ${consumerName}`, () =>
        fc.assert(fc.asyncProperty(scripts, fc.nat(sets.length - 1), agrees), {
          seed: 2026,
          examples: scriptsOfMoments.flatMap((script) => sets.map((_, index) => [script, index])),
          numRuns: scriptsOfMoments.length * sets.length + 200,
        }));
    }
  }
});
