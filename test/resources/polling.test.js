// Tests that a hook that runs its method repeatedly holds no memory for the runs that have ended.
import { addHook } from 'bluebird-hooks/native';
import { describe, expect, test } from 'vitest';
import { collectGarbage } from '../support/collect-garbage.js';
import { valuesOf } from '../support/iterations.js';
import { flush } from '../support/kit.js';

const RUNS = 100;

function builderOf(body) {
  const repo = { all: () => Object.assign(body(), { where() {}, then: (resolve) => resolve() }) };
  addHook(repo, 'before', 'all', () => {});
  return () => repo.all();
}

/** For each kind of method: its options, how it is made from a body, and how it is called. */
const KINDS = {
  promise: [{}, (body) => async () => body(), (doc) => doc.save()],
  builder: [{}, builderOf, (doc) => doc.save()],
  sync: [{ sync: true }, (body) => body, (doc) => doc.save()],
  value: [{ style: 'value' }, (body) => body, (doc) => doc.save()],
  callback: [
    { style: 'callback' },
    (body) => (done) =>
      void Promise.resolve()
        .then(body)
        .then((value) => done(null, value), done),
    (doc) => new Promise((resolve) => doc.save(resolve)),
  ],
  asyncIterator: [
    { style: 'asyncIterator' },
    (body) =>
      async function* () {
        yield;
        return body();
      },
    (doc) => valuesOf(doc.save()),
  ],
};

describe.each(Object.entries(KINDS))('%s', (kind, [options, methodOf, call]) => {
  test.each([
    ['results', false],
    ['errors', false],
    ['results', true],
    ['errors', true],
  ])('the %s of earlier runs can be collected (outer: %s)', async (outcome, outer) => {
    const references = [];
    const doc = {
      save: methodOf(() => {
        const made = new Error('made');
        references.push(new WeakRef(made));
        if (outcome === 'errors') throw made;
        return made;
      }),
    };
    // Its `next` holds all that the call does.
    let held;
    function pollAtOnce(next) {
      held = next;
      for (let run = 0; run < RUNS; run++) {
        try {
          next();
        } catch {
          // It tries again.
        }
      }
    }
    async function poll(next) {
      held = next;
      for (let run = 0; run < RUNS; run++) await next().catch(() => {});
    }
    const isSync = kind === 'sync' || kind === 'value';
    addHook(doc, 'around', 'save', { ...options, outer }, isSync ? pollAtOnce : poll);
    await call(doc);
    await flush();
    collectGarbage();
    expect([references.length, typeof held]).toEqual([RUNS, 'function']);
    // The first run and the last may stay.
    expect(references.slice(1, -1).filter((reference) => reference.deref())).toHaveLength(0);
  });
});
