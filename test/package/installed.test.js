// Installs the packed package in a new project, and tests its exports, types and bundles there.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ALL_PASSED, createProject, root, run } from '../support/project.js';

const MIXIN = [
  'HookTimeoutError',
  'addHook',
  'after',
  'around',
  'before',
  'callWith',
  'createHookSet',
  'default',
  'hookify',
  'init',
  'onError',
  'restore',
  'unhook',
  'withHooks',
];
const EXPORTS = {
  'bluebird-hooks': MIXIN,
  'bluebird-hooks/native': MIXIN,
  'bluebird-hooks/decorators': ['after', 'around', 'before', 'onError'],
  'bluebird-hooks/debug': ['explain', 'pendingCalls', 'timeline', 'trace'],
  'bluebird-hooks/before-after-hook': ['Collection', 'Hook', 'Singular', 'default'],
  'bluebird-hooks/crisphooks': [
    'CrispHooks',
    'CrispHooksMixin',
    'CrispPrePostHooks',
    'CrispPrePostHooksMixin',
    'EventEmitterMixin',
    'default',
  ],
};

let project;
beforeAll(() => void (project = createProject()));
afterAll(() => project.remove());

/** Runs the body of an async function in the project, with `require` at hand, and gives its result. */
function evaluate(body) {
  project.write(
    'script.cjs',
    `(async () => { ${body} })().then((result) => console.log(JSON.stringify(result)));`,
  );
  return JSON.parse(project.node('script.cjs'));
}

/** Bundles a module of the project, and gives the code. */
const bundle = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: project.folder },
    bundle: true,
    write: false,
    format: 'esm',
    external: ['bluebird', '@opentelemetry/api'],
  }).outputFiles[0].text;

test('every scenario passes on the packed package', () => {
  expect(JSON.parse(project.node('test/support/run-scenarios.js'))).toEqual(ALL_PASSED);
});

test('installing brings Bluebird and its types, and nothing else', () => {
  const installed = project.run('npm', 'ls', '--all', '--parseable').trim().split('\n').slice(1);
  expect(installed.map((path) => path.split('node_modules/').at(-1)).sort()).toEqual([
    '@types/bluebird',
    'bluebird',
    'bluebird-hooks',
  ]);
});

test.each(Object.entries(EXPORTS))(
  '%s exports what it promises, and only the main entry loads Bluebird',
  (entry, names) => {
    for (const load of ['require', 'await import']) {
      const body = `const names = Object.keys(${load}('${entry}')).sort(); return [names, require.resolve('bluebird') in require.cache];`;
      expect(evaluate(body)).toEqual([names, entry === 'bluebird-hooks']);
    }
  },
);

test('under require, the entries for other libraries are their constructors', () => {
  const body = `
    const Hook = require('bluebird-hooks/before-after-hook');
    const CrispHooks = require('bluebird-hooks/crisphooks');
    const hooks = [new Hook(), new Hook.Collection(), new Hook.Hook.Collection()];
    return [await Promise.all(hooks.map((hook) => hook('a', () => 1))), new CrispHooks().hook('a', () => 2).triggerSync('a')];`;
  expect(evaluate(body)).toEqual([[1, 1, 1], [2]]);
});

test.each(['require', 'await import'])('under %s, classes have their own names', (load) => {
  const body = `
    const { HookTimeoutError } = ${load}('bluebird-hooks');
    const { Hook } = ${load}('bluebird-hooks/before-after-hook');
    const crisp = ${load}('bluebird-hooks/crisphooks');
    const mixed = [crisp.CrispHooksMixin, crisp.CrispPrePostHooksMixin, crisp.EventEmitterMixin].map((mixin) => mixin(Map));
    return [HookTimeoutError, Hook, ...mixed].map(({ name }) => name);`;
  expect(evaluate(body)).toEqual([
    'HookTimeoutError',
    'Hook',
    'CrispHooks',
    'CrispPrePostHooks',
    'EventEmitter',
  ]);
});

test('a program for crisphooks 2 runs after one changed import', () => {
  const body = `
    const CrispHooks = require('bluebird-hooks/crisphooks');
    function Model() {}
    Model.prototype = new CrispHooks();
    Model.prototype.hook('a', () => 1);
    function Heir() { CrispHooks.call(this, { eventEmitter: true }); }
    require('node:util').inherits(Heir, CrispHooks);
    const added = CrispHooks.CrispPrePostHooks.addHooks({}).hookAsync('a', (next) => next(null, 3));
    return [
      await new Model().trigger('a'),
      await new Proxy(new Model(), {}).trigger('a'),
      new Heir().on('a', () => 2).emit('a'),
      await new Promise((resolve) => added.triggerAsync('a', (error, results) => resolve(results))),
    ];`;
  expect(evaluate(body)).toEqual([[1], [1], [2], [3]]);
});

test('pendingCalls sees a trace that the other module format has started', () => {
  const body = `
    const doc = require('bluebird-hooks').init({ save: () => new Promise(() => {}) });
    require('bluebird-hooks/debug').trace(() => {});
    doc.before('save', () => {}).save();
    return (await import('bluebird-hooks/debug')).pendingCalls().map((call) => call.method);`;
  expect(evaluate(body)).toEqual(['Object#save']);
});

test('a process that both imports and requires the package has one set of hooks', () => {
  const body = `
    const [required, imported] = [require('bluebird-hooks'), await import('bluebird-hooks/native')];
    const doc = { save() {} };
    imported.addHook(doc, 'before', 'save', function a() {});
    const wrapper = doc.save;
    required.addHook(doc, 'before', 'save', { timeout: 0 }, function b() { return new Promise(() => {}); });
    const names = [];
    require('bluebird-hooks/debug').trace((record) => names.push(...record.spans.map((span) => span.name)));
    const call = doc.save();
    const error = await call.catch((error) => error);
    const sameWrapper = doc.save === wrapper;
    required.restore(doc, 'save');
    return [names, sameWrapper, call instanceof require('bluebird'), error instanceof required.HookTimeoutError, '$$hooks' in doc.save];`;
  expect(evaluate(body)).toEqual([['a', 'b'], true, true, true, false]);
});

test.each([
  'Object.preventExtensions(globalThis)',
  'delete globalThis.FinalizationRegistry',
  "global.Promise = require('bluebird')",
])('after %s, both copies load and share their hooks', (setUp) => {
  const body = `
    const { signal } = new AbortController();
    ${setUp};
    const [required, imported] = [require('bluebird-hooks'), await import('bluebird-hooks/native')];
    const names = [];
    const doc = { save: () => names };
    for (const [name, { addHook }] of [['a', required], ['b', required], ['c', imported]]) {
      addHook(doc, 'before', 'save', { signal }, async () => names.push(name));
    }
    return [await doc.save(), required.HookTimeoutError === imported.HookTimeoutError];`;
  expect(evaluate(body)).toEqual([['a', 'b', 'c'], true]);
});

test('a stray next() that nobody awaits is an unhandled rejection', () => {
  const body = `
    const doc = require('bluebird-hooks').init({ save() {} });
    doc.around('save', (next) => void setTimeout(next)).save();
    return new Promise((resolve) => process.on('unhandledRejection', (error) => resolve(error.message)));`;
  expect(evaluate(body)).toContain('it called next() after it had ended');
});

test.each(['async', 'plain', 'callWith', 'generator'])(
  'endless recursion fails as it does without hooks, and leaves nothing unhandled: %s',
  (method) => {
    const outcomeOf = (entry, hook) =>
      project.node('test/support/stack-overflow.js', entry, method, hook);
    const unhooked = outcomeOf('none', 'before');
    expect(JSON.parse(unhooked)).toEqual({ caught: Array(10).fill('RangeError'), unhandled: 0 });
    for (const entry of ['bluebird-hooks', 'bluebird-hooks/native']) {
      for (const hook of ['before', 'undo', 'around', 'sync']) {
        expect(outcomeOf(entry, hook), `${entry}, ${hook}`).toBe(unhooked);
      }
    }
  },
);

test.each(['Promise', "require('bluebird')"])(
  'a failure of a sync call on a %s with members is unhandled, unless the caller was given it',
  (Kind) => {
    const body = `
      const unhandled = [];
      process.on('unhandledRejection', (error) => unhandled.push(error.message));
      function call(name, failsIn) {
        const fail = () => { throw new Error(name); };
        const promise = ${Kind}.resolve().then(failsIn === 'method' ? fail : undefined);
        Object.assign(promise, { abort() {}, json: () => promise.then(), done: (callback) => void promise.then(callback, callback) });
        return require('bluebird-hooks').init({ get: () => promise }).after('get', { sync: true }, fail).get();
      }
      for (const failsIn of ['method', 'hook']) {
        call(failsIn + ': abort', failsIn).abort();
        call(failsIn + ': dropped json', failsIn).json();
        call(failsIn + ': json', failsIn).json().catch(() => {});
        call(failsIn + ': callback', failsIn).done(() => {});
        const both = call(failsIn + ': callback and catch', failsIn);
        both.done(() => {});
        both.catch(() => {});
      }
      await new Promise((resolve) => setTimeout(resolve, 100));
      return unhandled.sort();`;
    expect(evaluate(body)).toEqual([
      'hook: abort',
      'hook: callback',
      'hook: dropped json',
      'method: abort',
      'method: dropped json',
    ]);
  },
);

test.each(['bluebird-hooks', 'bluebird-hooks/native'])(
  'a bundle of %s holds no debugger',
  (entry) => {
    const debugging = /flowchart|critical path|performance\.now/g;
    expect(bundle(`export * from '${entry}'`).match(debugging)).toBeNull();
    expect(new Set(bundle("export * from 'bluebird-hooks/debug'").match(debugging)).size).toBe(3);
  },
);

test.each([...Object.entries(EXPORTS), ['bluebird-hooks/opentelemetry', ['instrument']]])(
  'an unused import of %s adds nothing to a bundle',
  (entry, [name]) => {
    expect(bundle(`import { ${name} } from '${entry}';`)).toBe('');
  },
);

test('the build evaluates no code and loads nothing but Bluebird and, in its entry, OpenTelemetry', () => {
  const dist = project.path('node_modules/bluebird-hooks/dist');
  const read = (names) => names.map((name) => readFileSync(join(dist, name), 'utf8')).join('\n');
  const loadedBy = (code) => [
    ...new Set([...code.matchAll(/(?:from |require\()'([^.][^']*)'/g)].map((match) => match[1])),
  ];
  const files = readdirSync(dist).filter((name) => /\.c?js$/.test(name));
  const isOpenTelemetry = (name) => name.startsWith('opentelemetry.');
  expect(loadedBy(read(files.filter((name) => !isOpenTelemetry(name))))).toEqual(['bluebird']);
  expect(loadedBy(read(files.filter(isOpenTelemetry)))).toEqual(['@opentelemetry/api']);
  const code = read(files);
  expect(code).not.toMatch(/\beval\(|\bFunction\(/);
});

test.each(['tsconfig.json', 'tsconfig.experimental.json'])(
  'the type tests compile with %s',
  (config) => {
    expect(
      project.node(join(root, 'node_modules/typescript/bin/tsc'), '-p', `test/types/${config}`),
    ).toBe('');
  },
);

test('publint and @arethetypeswrong/cli find nothing', () => {
  expect(run('npx', ['publint', '--strict', project.source])).toContain('All good');
  expect(run('npx', ['attw', project.source])).toContain('No problems found');
});

test('with its optional peer, the OpenTelemetry entry exports instrument', () => {
  project.link('@opentelemetry');
  for (const load of ['require', 'await import']) {
    expect(evaluate(`return Object.keys(${load}('bluebird-hooks/opentelemetry'));`)).toEqual([
      'instrument',
    ]);
  }
});
