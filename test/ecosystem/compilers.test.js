// Tests hooks and decorators in code that another compiler, such as Babel or tsx, has transformed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { transformSync } from '@babel/core';
import ts from 'typescript-oldest';
import { load, noop, onEachEntry } from './support.js';

const babel = (source, options) =>
  transformSync(source, {
    cwd: import.meta.dirname,
    presets: [['@babel/preset-env', { targets: 'ie 11', modules: 'commonjs', ...options }]],
    plugins: [['@babel/plugin-proposal-decorators', { version: '2023-11' }]],
  }).code;

const compilers = {
  'Babel for ES5': babel,
  "Babel's loose mode": (source) => babel(source, { loose: true }),
  'tsc for ES5': (source) =>
    ts.transpileModule(source, { compilerOptions: { target: 'es5', module: 'commonjs' } })
      .outputText,
};

const DECORATED = `
  import { before } from 'bluebird-hooks/decorators';
  export class Model {
    @before(() => {}) @before(() => {}) save() { return 'saved'; }
    @before(() => {}) static create() { return 'created'; }
  }`;

onEachEntry(({ addHook, restore }) => {
  test('a default parameter that Babel has compiled away is warned of', async (t) => {
    const warn = t.mock.method(console, 'warn', noop);
    const { Model } = load(babel('export class Model { save(opts = {}) { return opts; } }'));
    addHook(Model, 'before', 'save', (opts) => opts);
    assert.match(warn.mock.calls[0].arguments[0], /Model#save.*params/);
    const seen = [];
    addHook(Model, 'before', 'save', { params: ['opts'] }, (opts) => seen.push(opts));
    await new Model().save({ id: 1 });
    assert.deepEqual(seen, [{ id: 1 }]);
  });

  for (const [name, compile] of Object.entries(compilers)) {
    test(`standard decorators compiled by ${name} can be restored`, () => {
      for (const prepare of [
        noop,
        (Model) => new Model(),
        (Model) => addHook(Model, 'after', 'save', noop),
      ]) {
        const { Model } = load(compile(DECORATED));
        const keys = Object.keys(Model.prototype);
        prepare(Model);
        restore(Model, ['save', 'create']);
        assert.deepEqual([new Model().save(), Model.create()], ['saved', 'created']);
        assert.deepEqual(Object.keys(Model.prototype), keys);
      }
    });
  }
});

for (const entry of ['bluebird-hooks', 'bluebird-hooks/native']) {
  test(`under tsx, short parameter names are not taken for a minifier's: ${entry}`, () => {
    const output = execFileSync(process.execPath, ['--import=tsx', 'tsx-app.ts', entry], {
      cwd: import.meta.dirname,
      encoding: 'utf8',
    });
    assert.deepEqual(output.trim().split('\n'), [
      'before undefined',
      'around undefined',
      'after undefined',
      'found books',
    ]);
  });
}
