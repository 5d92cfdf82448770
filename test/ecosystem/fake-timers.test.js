// Jest and Vitest, with all timers fake before Bluebird loads, and the manual's cure for that.
import assert from 'node:assert/strict';
import { mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { run } from '../support/project.js';
import { read } from '../support/samples.js';

const [CURE] = read('examples/tools/fake-timers.js').match(/^Bluebird\.setScheduler.*/m);
const modules = join(import.meta.dirname, 'node_modules');

const suiteWith = (setUp, handlersRun) => `
const Bluebird = require('bluebird');
const { init } = require('bluebird-hooks');
const { stat } = require('node:fs/promises');
${setUp}

const doc = init({
  async save(fails) {
    if (fails) throw new Error('refused');
    return 'saved';
  },
}).before('save', () => {});

async function useAwait() {
  expect(await doc.save()).toBe('saved');
  let caught;
  try {
    await doc.save(true);
  } catch (error) {
    caught = error.message;
  }
  expect(caught).toBe('refused');
}

test('an await needs no timer', useAwait);

test('nor do thousands', async () => {
  for (let round = 0; round < 1500; round++) await useAwait();
});

test('handlers', async () => {
  const log = [];
  doc.save().then((result) => log.push(result));
  doc.save(true).catch((error) => log.push(error.message));
  for (let turn = 0; turn < 5; turn++) await stat('.');
  expect(log).toEqual(${handlersRun ? "['saved', 'refused']" : '[]'});
});

test('an await needs none after those either', useAwait);
`;

const RUNNERS = {
  Jest: {
    command: ['jest/bin/jest.js', '--json', '--runInBand', '--no-cache', '--no-watchman'],
    files: { 'jest.config.json': '{ "fakeTimers": { "enableGlobally": true }, "transform": {} }' },
  },
  Vitest: {
    command: ['vitest/vitest.mjs', 'run', '--globals', '--reporter=json', '--no-cache'],
    files: {
      'vitest.config.mjs': `export default { test: { setupFiles: ['./set-up.js'] } };`,
      'set-up.js': `vi.useFakeTimers({ toFake: ['setTimeout', 'setImmediate', 'queueMicrotask'] });`,
    },
  },
};

for (const [name, { command, files }] of Object.entries(RUNNERS)) {
  test(`in ${name}, an await ends under fake timers, and handlers run with the cure`, (t) => {
    const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'bluebird-hooks-timers-')));
    t.after(() => rmSync(cwd, { recursive: true }));
    symlinkSync(modules, join(cwd, 'node_modules'));
    const suites = {
      'cured.test.js': suiteWith(CURE, true),
      'frozen.test.js': suiteWith('', false),
      'microtask.test.js': suiteWith('Bluebird.setScheduler(queueMicrotask);', false),
    };
    for (const [file, text] of Object.entries({ 'package.json': '{}', ...files, ...suites })) {
      writeFileSync(join(cwd, file), text);
    }
    const [script, ...args] = command;
    const report = JSON.parse(run(process.execPath, [join(modules, script), ...args], { cwd }));
    assert.deepEqual([report.numPassedTests, report.numTotalTests], [12, 12]);
  });
}
