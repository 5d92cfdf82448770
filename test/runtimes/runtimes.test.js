// Runs the scenarios and minified bundles on Node, Bun, Deno and Chromium.
import assert from 'node:assert/strict';
import { copyFileSync, cpSync } from 'node:fs';
import { after, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { findNewerNode } from '../support/newer-node.js';
import { ALL_PASSED, createProject, root } from '../support/project.js';
import { runInChromium } from './browser.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const SCENARIOS = 'test/support/run-scenarios.js';
const STORES = 'test/runtimes/stores.js';

const project = createProject();
after(project.remove);

const bundle = (file, options) =>
  buildSync({
    entryPoints: [project.path(file)],
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
    ...options,
  }).outputFiles[0].text;

copyFileSync(here('minified-app.js'), project.path('app.js'));
project.write('app.min.js', bundle('app.js', { minify: true }));
copyFileSync(here('minified-guard.js'), project.path('guard.js'));
project.write('guard.min.js', bundle('guard.js', { minify: true }));
cpSync(here('stores.js'), project.path(STORES));
Object.assign(process.env, { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' });

const runtimes = {
  Node: (file) => project.node(file),
  'A newer Node': (file) => project.run(findNewerNode(), file),
  Bun: (file) => project.run(here('node_modules/.bin/bun'), '--no-install', file),
  Deno: (file) =>
    project.run(here('node_modules/.bin/deno'), 'run', '--allow-env', '--allow-read', file),
  async Chromium(file) {
    const { line, problems } = await runInChromium(bundle(file));
    assert.deepEqual(problems, []);
    return line;
  },
};

for (const [name, outputOf] of Object.entries(runtimes)) {
  test(`${name} passes every scenario on both entries`, async () => {
    assert.deepEqual(JSON.parse(await outputOf(SCENARIOS)), ALL_PASSED);
  });

  test(`${name} runs a minified bundle that uses params`, async () => {
    const outcomes = ['points to params', [false, 42]];
    assert.deepEqual(JSON.parse(await outputOf('app.min.js')), [...outcomes, ...outcomes]);
  });

  test(`${name} lets nothing past a minified guard`, async () => {
    const outcomes = ['params option', 'too many'];
    assert.deepEqual(JSON.parse(await outputOf('guard.min.js')), [...outcomes, ...outcomes]);
  });
}

// A browser has no AsyncLocalStorage.
for (const name of ['Node', 'A newer Node', 'Bun', 'Deno']) {
  test(`${name} gives each handler the store that it sees without hooks`, () => {
    const { unhooked, off, on } = JSON.parse(runtimes[name](STORES));
    assert.deepEqual({ off, on }, { off: unhooked, on: unhooked });
  });
}

test('the page does forbid eval', async () => {
  const { line } = await runInChromium(
    "try { console.log(eval('1')); } catch (error) { console.log(error.name); }",
  );
  assert.equal(line, 'EvalError');
});

test('the last commit installs from its git URL, and passes every scenario', (t) => {
  const fromGit = createProject(`git+${pathToFileURL(root)}`);
  t.after(fromGit.remove);
  assert.deepEqual(JSON.parse(fromGit.node(SCENARIOS)), ALL_PASSED);
});
