// The straight path is the fast path for calls with only plain before and after hooks. This file
// tests which calls take that path, and that they behave exactly as they do in the general engine.
import Bluebird from 'bluebird';
import { trace } from 'bluebird-hooks/debug';
import fc from 'fast-check';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { compose } from '../../src/run/compose.ts';
import { straightPathOf } from '../../src/dispatch/straight-path.ts';
import { HOOK_OPTIONS } from '../../src/types/options.ts';
import { allowWarnings, MISSING_STYLE } from '../support/warnings.js';
import { observe, program } from './programs.js';
import { entries } from '../support/entries.js';
import { patch } from '../support/kit.js';
import { takeOver } from '../support/process-events.js';

vi.mock('../../src/run/compose.ts', { spy: true });
vi.mock('../../src/dispatch/straight-path.ts', { spy: true });

// For a longer search: RUNS=20000 SEED=1 npx vitest run --testTimeout 0 test/straight
const RUNS = { seed: Number(process.env.SEED ?? 2026), numRuns: Number(process.env.RUNS ?? 1000) };

const noop = () => {};

beforeEach(() => void vi.resetAllMocks());

/** The engine composes a plan at its first call there, and no call gets round that. */
async function pathOf(action) {
  compose.mockClear();
  await action();
  return compose.mock.calls.length ? 'engine' : 'straight';
}

const OPTIONS = {
  straight: {
    name: 'a',
    onProto: true,
    order: 1,
    params: ['a'],
    replace: false,
    signal: new AbortController().signal,
    stage: 1,
    style: 'promise',
    thread: 'side',
  },
  engine: {
    abortable: true,
    argArray: true,
    argMap: true,
    context: true,
    once: true,
    outer: false,
    sync: true,
    timeout: 1,
    undo: noop,
  },
};

test('each option is listed here', () => {
  const listed = Object.keys({ ...OPTIONS.straight, ...OPTIONS.engine });
  expect(listed.sort()).toEqual(Object.keys(HOOK_OPTIONS).sort());
});

describe.each(entries)('%s', (_, library) => {
  const { init, callWith } = library;
  const createDoc = () =>
    new (init(
      class {
        save() {}
      },
    ))();

  test('a plain program does the same on both paths, in the same microtasks', async () => {
    allowWarnings(MISSING_STYLE);
    let log;
    takeOver('unhandledRejection', (reason) => log.push(`unhandled ${reason}`));
    const { warn } = console;
    console.warn = (text) => {
      log.push(text);
      warn(text);
    };
    onTestFinished(() => void (console.warn = warn));
    // Bluebird reports unhandled rejections from a timer.
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    onTestFinished(() => vi.useRealTimers());

    async function run(given, path) {
      vi.mocked(straightPathOf).mockReset();
      if (path === 'engine') straightPathOf.mockReturnValue(false);
      log = [];
      expect(await pathOf(() => observe(library, given, log))).toBe(path);
      await vi.runAllTimersAsync();
      return log;
    }
    const agrees = async (given) => {
      expect(await run(given, 'straight')).toEqual(await run(given, 'engine'));
    };
    await fc.assert(fc.asyncProperty(program, agrees), RUNS);
  });

  test('a function that returns a Bluebird promise takes it from its first call', async () => {
    function Model() {}
    Model.prototype = { save: (validate, version) => Bluebird.resolve(version) };
    Model.before = library.before;
    Model.prototype.after = library.after;
    Model.before('save', () => Bluebird.delay(1));
    const doc = new Model().after('save', noop);
    for (const version of [1, 2, 3]) {
      const save = async () => expect(await doc.save(true, version)).toBe(version);
      expect(await pathOf(save)).toBe('straight');
    }
  });

  for (const [path, options] of Object.entries(OPTIONS)) {
    test.each(Object.entries(options))(
      `a hook with %s takes the path: ${path}`,
      async (key, value) => {
        const doc = createDoc();
        doc.constructor.before('save', { [key]: value }, noop);
        expect(await pathOf(() => doc.save())).toBe(path);
      },
    );
  }

  test.each(
    Object.entries({
      'an around hook': (Model) => Model.around('save', (next) => next()),
      'an onError hook': (Model) => Model.onError('save', noop),
      'a group': (Model) => Model.before('save', [noop, noop]),
      'a second thread': (Model) => Model.after('save', { thread: 'side' }, noop),
      'a callback': (Model) => Model.after('save', { style: 'callback' }, noop),
      'an iteration': (Model) => Model.after('save', { style: 'asyncIterator' }, noop),
      'a hook that stands above a patch and below it'(Model) {
        patch(Model.prototype, 'save');
        Model.before('save', { name: 'first', replace: true }, noop);
      },
      'a tracer': () => onTestFinished(trace(noop)),
    }),
  )('%s sends the next call to the engine', async (_, change) => {
    const doc = createDoc();
    doc.constructor.before('save', { name: 'first' }, noop);
    expect(await pathOf(() => doc.save())).toBe('straight');
    change(doc.constructor);
    expect(await pathOf(() => doc.save())).toBe('engine');
  });

  test('so does callWith', async () => {
    const doc = createDoc();
    doc.constructor.before('save', noop);
    expect(await pathOf(() => callWith(doc, 'save', {}))).toBe('engine');
  });
});
