// Tests that neither a trace nor an extra hook that does nothing changes what a generated program
// does.
import { trace } from 'bluebird-hooks/debug';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { observe } from './observe.js';
import { idleHook, KINDS, program } from './programs.js';
import { entries } from '../support/entries.js';

// For a longer search: RUNS=20000 SEED=1 npx vitest run --testTimeout 0 test/invariance/idle-hooks
const RUNS = { seed: Number(process.env.SEED ?? 2026), numRuns: Number(process.env.RUNS ?? 400) };

const has = ({ hooks }, trait) =>
  hooks.some((hook) => Object.entries(trait).every(([key, value]) => hook[key] === value));

const misusesBuilder = (given) =>
  !given.sync && given.shape === 'builder' && has(given, { strategy: 'misuse' });

/** The differences that the manual states. */
const DOCUMENTED = {
  'nothing waits for an attempt that outlives a timeout, so it may end before the call or after': (
    given,
  ) =>
    !given.sync &&
    has(given, { habit: 'givesUp' }) &&
    given.hooks.some(({ kind, timeout }) => kind === 'outer' && timeout),

  'each attempt has its own copy of the arguments': (given, idle) =>
    idle.kind === 'outer' &&
    has(given, { habit: 'edits' }) &&
    (has(given, { kind: 'onError' }) || has(given, { kind: 'outer' })),

  "behind an outer hook, the onError hooks of a builder's later outcome have no result": (
    given,
    idle,
  ) =>
    idle.kind === 'outer' &&
    given.sync &&
    given.shape === 'builder' &&
    given.use === 'twice' &&
    has(given, { kind: 'onError' }),

  'until the method has run, the promise gives undefined for the keys of its builder': (
    given,
    idle,
  ) =>
    idle.kind === 'before' &&
    idle.waits &&
    !given.sync &&
    given.shape === 'builder' &&
    (given.use === 'member' || misusesBuilder(given)),

  "an inner around hook's failure counts only when its next has ended": (given, idle) =>
    idle.kind === 'around' && misusesBuilder(given),
};

const isDocumented = (given, idle = {}) =>
  Object.values(DOCUMENTED).some((applies) => applies(given, idle));

describe.each(entries)('%s', (_, library) => {
  test('a trace changes nothing', async () => {
    const agrees = async (given) => {
      fc.pre(!isDocumented(given));
      const expected = await observe(library, given);
      const stop = trace(() => {});
      expect(await observe(library, given).finally(stop)).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(program, agrees), RUNS);
  });

  test.each(KINDS)('an idle %s hook changes nothing', async (kind) => {
    const agrees = async (given, idle) => {
      fc.pre(!isDocumented(given, idle));
      expect(await observe(library, given, idle)).toEqual(await observe(library, given));
    };
    await fc.assert(fc.asyncProperty(program, idleHook(kind), agrees), RUNS);
  });
});
