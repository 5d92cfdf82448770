// Generated callers that use the promises of a few calls several times. Each runs on plain Bluebird
// promises, and on the main entry with hooks that do nothing. The AsyncLocalStorage store that each
// handler sees is compared with a third run, on native promises.
import { AsyncLocalStorage } from 'node:async_hooks';
import Bluebird from 'bluebird';
import { init } from 'bluebird-hooks';
import fc from 'fast-check';
import { expect, onTestFinished, vi } from 'vitest';
import { gate } from './kit.js';
import { takeOver } from './process-events.js';

// For a longer search: RUNS=20000 SEED=1 npx vitest run --testTimeout 0 -t 'several times'
const RUNS = { seed: Number(process.env.SEED ?? 2026), numRuns: Number(process.env.RUNS ?? 1000) };

const noop = () => {};

/** Passes the outcome to a native promise, as wrappers of promises do, and goes on from there. */
const forwarding = (goOn) => (call, see) => {
  let derived;
  new Promise((resolve, reject) => (derived = call.then(resolve, reject))).then(see, see);
  return goOn(derived, see);
};

/** What a caller can do with a promise. `see` logs, and `other` is a promise of any call. */
const USES = {
  await: async (call, see) => see(await call),
  itself: (call) => call,
  then: (call, see) => call.then(see, see),
  chain: (call, see) => call.then(see).then(see).catch(see),
  asyncHandler: (call, see) => call.then(async (value) => see(await value)),
  tap: (call, see) => call.tap(see),
  catch: (call, see) => call.catch(see),
  finally: (call, see) => call.finally(see),
  asCallback: (call, see) => void call.asCallback(see),
  reflect: (call, see) => call.reflect().then(() => see()),
  bind: (call, see) => call.bind({}).then(see, see),
  all: (call, see, other) => Bluebird.all([call, other]).tap(see),
  join: (call, see, other) => Bluebird.join(call, other, see),
  race: (call, see, other) => Bluebird.race([call, other]).tap(see),
  follow: (call, see) =>
    Bluebird.resolve()
      .then(() => call)
      .tap(see),
  coroutine: Bluebird.coroutine(function* (call, see) {
    see(yield call);
  }),
  nativeRace: (call, see, other) => Promise.race([call, other]).then(see, see),
  nativeAll: (call, see, other) => Promise.all([call, other]).then(see, see),
  forward: forwarding((derived) => derived),
  forwardFinally: forwarding((derived, see) => derived.finally(see)),
  forwardAll: forwarding((derived, see) => Bluebird.all([derived]).tap(see)),
  unrelated: (call, see) => Bluebird.resolve().then(see),
};

/** The uses that a native promise has too. */
const STANDARD_USES =
  /^(await|itself|then|chain|asyncHandler|catch|finally|native.*|forward|forwardFinally)$/;

const HOOKS = [
  (doc) => doc.before('save', noop),
  (doc) => doc.after('save', noop).onError('save', noop),
  (doc) => doc.before('save', [noop, noop]).before('save', { thread: 'side', undo: noop }, noop),
];

function end(fails, id) {
  if (fails) throw new Error(`error ${id}`);
  return `value ${id}`;
}

/** How a method waits for its gate. One is itself a hooked call, as through `super`. */
const WAITS = {
  native: (promise) => promise,
  bluebird: (promise) => Bluebird.resolve(promise),
  hooked: (promise) => HOOKS[0](init({ save: () => promise })).save(),
};

const programs = (cancels) =>
  fc.record({
    calls: fc.array(fc.record({ fails: fc.boolean(), waits: fc.boolean() }), {
      minLength: 1,
      maxLength: 3,
    }),
    hooks: fc.nat(HOOKS.length - 1),
    wait: fc.constantFrom(...Object.keys(WAITS)),
    steps: fc.array(
      fc.record({
        call: fc.nat(2),
        other: fc.nat(2),
        // Half are awaits, or most promises would have another use from the start.
        use: fc.oneof(fc.constantFrom('await', 'itself'), fc.constantFrom(...Object.keys(USES))),
        // No pause of a few microtasks: an await cannot wait for a handler that comes after its end.
        after: fc.constantFrom('go on', 'go on', 'await', 'pause', cancels ? 'cancel' : 'go on'),
      }),
      { minLength: 1, maxLength: 6 },
    ),
  });

const hasUse = ({ steps }, pattern) => steps.some(({ use }) => pattern.test(use));

/** What follows from the rule in docs/entries.md that an await need not wait for Bluebird's turn. */
const DOCUMENTED = {
  'what waits for no turn is ordered among native promises by its microtasks': (program) =>
    hasUse(program, /^native/) && hasUse(program, /^forward/),
  'it may end before a handler that is queued later': (program) =>
    hasUse(program, /^forward$/) && hasUse(program, /^(follow|unrelated|all|join|coroutine|bind)$/),
  'it may end before Bluebird 3.5.0 has reported a rejection that `all` is about to take': (
    program,
  ) =>
    Bluebird.version === '3.5.0' &&
    hasUse(program, /^all$/) &&
    program.calls.filter(({ fails }) => fails).length > 1,
};

const isDocumented = (program) => Object.values(DOCUMENTED).some((applies) => applies(program));

/** Enough turns for all that a program can do without a gate. */
async function settleDown() {
  for (let turn = 0; turn < 24; turn++) await new Promise(setImmediate);
}

const describeValue = (value) => (value instanceof Error ? value.message : value);

const storage = new AsyncLocalStorage();

/** `mode` says what `save` returns: the promise of a 'hooked' call, or a 'bluebird' or 'native' one. */
async function observe({ calls, hooks, wait, steps }, mode, unhandled) {
  const isHooked = mode === 'hooked';
  const log = [];
  /** For each step, the store that each of its handlers saw. */
  const stores = steps.map(() => []);
  const gates = calls.map(gate);
  function save(id) {
    const { fails, waits } = calls[id];
    if (!waits) return end(fails, id);
    const ending = gates[id].promise.then(() => end(fails, id));
    return isHooked ? WAITS[wait](ending) : ending;
  }
  const Kind = mode === 'native' ? Promise : Bluebird;
  const doc = isHooked
    ? HOOKS[hooks](init({ save }))
    : { save: (id) => Kind.resolve(new Promise((resolve) => resolve(save(id)))) };

  const promises = calls.map((_, id) => storage.run(`call ${id}`, () => doc.save(id)));
  const pauses = [];
  async function caller() {
    for (const [index, { call, other, use, after }] of steps.entries()) {
      const isStandard = STANDARD_USES.test(use);
      function see(...values) {
        log.push([index, ...values.flat().map(describeValue)]);
        if (isStandard) stores[index].push(storage.getStore());
      }
      if (mode === 'native' && !isStandard) continue;
      const result = storage.run(`step ${index}`, () =>
        USES[use](promises[call % calls.length], see, promises[other % calls.length]),
      );
      if (after === 'cancel') result?.cancel?.();
      if (after === 'pause') await new Promise((resume) => pauses.push(resume));
      if (after !== 'await') continue;
      try {
        see('awaited', await result);
      } catch (error) {
        see('caught', error);
      }
    }
  }

  void storage.run('caller', caller);
  const closed = gates.map(({ resolve }) => resolve);
  for (let round = 0; ; round++) {
    await settleDown();
    if (mode !== 'native') {
      log.push(promises.map((call) => [call.isFulfilled(), call.isRejected(), call.isCancelled()]));
    }
    const next = (round % 2 && closed.shift()) || pauses.shift() || closed.shift();
    if (!next) break;
    next();
  }
  // Bluebird looks for unhandled rejections in a timer.
  vi.runAllTimers();
  const reported = [...unhandled.values()].map(describeValue).sort();
  unhandled.clear();
  return { log, reported, stores };
}

/** The rejections that were reported as unhandled, and not as handled since. */
function collectUnhandled() {
  const unhandled = new Map();
  takeOver('unhandledRejection', (error, promise) => unhandled.set(promise, error));
  takeOver('rejectionHandled', (promise) => unhandled.delete(promise));
  return unhandled;
}

export async function assertCallersSeeNoHooks({ cancels }) {
  const unhandled = collectUnhandled();
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  await fc.assert(
    fc.asyncProperty(programs(cancels), async (program) => {
      fc.pre(!isDocumented(program));
      const { log, reported } = await observe(program, 'bluebird', unhandled);
      const { stores, ...hooked } = await observe(program, 'hooked', unhandled);
      expect(hooked).toEqual({ log, reported });
      // A native promise cannot be cancelled, so it would run other handlers.
      if (program.steps.some(({ after }) => after === 'cancel')) return;
      expect(stores).toEqual((await observe(program, 'native', unhandled)).stores);
    }),
    RUNS,
  );
}
