// Follows the migration page with each package manager, in a project that depends on Octokit.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { createProject, run } from '../support/project.js';
import { read } from '../support/samples.js';

const packed = createProject();
after(packed.remove);

const page = read('docs/migration.md');
const settingsFor = (name) =>
  JSON.parse(page.match(new RegExp(`^\\| ${name} +\\| \`(.*)\``, 'm'))[1]);

const script = (path) => [process.execPath, join(import.meta.dirname, 'node_modules', path)];
const registry = run('npm', ['config', 'get', 'registry']).trim();
const env = {
  ...process.env,
  YARN_REGISTRY: registry,
  npm_config_update_notifier: 'false',
};
const berryEnv = {
  ...process.env,
  YARN_NPM_REGISTRY_SERVER: registry,
  YARN_ENABLE_TELEMETRY: 'false',
  YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
};

const MANAGERS = [
  { name: 'npm', row: 'npm', command: ['npm'], install: ['install', '--prefer-offline'], env },
  {
    name: 'pnpm',
    row: 'pnpm',
    command: script('pnpm/bin/pnpm.cjs'),
    install: ['install', '--no-frozen-lockfile'],
    env,
  },
  {
    name: 'Yarn 1',
    row: 'Yarn',
    command: script('yarn/bin/yarn.js'),
    install: ['install', '--ignore-engines', '--cache-folder', '.cache'],
    env,
  },
  {
    name: 'Yarn 4',
    row: 'Yarn',
    command: script('yarn-berry/bin/yarn.js'),
    install: ['install'],
    node: ['node'],
    env: berryEnv,
  },
];

// The hook answers by itself, so no request is sent.
const PROGRAM = `
  import required from 'octokit-4';
  import * as imported from '@octokit/core';
  for (const { Octokit } of [required, imported]) {
    const octokit = new Octokit({ baseUrl: 'http://127.0.0.1' });
    octokit.hook.wrap('request', () => new Error().stack.split('\\n')[2]);
    console.log(await octokit.request('GET /'));
  }`;

for (const {
  name,
  row,
  command: [program, ...leading],
  install,
  node,
  env,
} of MANAGERS) {
  test(`under ${name}, Octokit runs on the stand-in from the tarball`, (t) => {
    const cwd = `${packed.folder}-${name.replace(' ', '')}`;
    mkdirSync(cwd);
    t.after(() => rmSync(cwd, { recursive: true }));
    const settings = settingsFor(row);
    const dependencies = {
      '@octokit/core': '^7.0.0',
      'octokit-4': 'npm:@octokit/core@4.2.4',
      bluebird: '^3.7.2',
      'bluebird-hooks': `file:${packed.source}`,
      ...settings.dependencies,
    };
    writeFileSync(
      join(cwd, 'package.json'),
      JSON.stringify({ private: true, ...settings, dependencies }),
    );
    writeFileSync(join(cwd, 'main.mjs'), PROGRAM);
    cpSync(packed.path('node_modules/bluebird-hooks/stand-in'), join(cwd, 'before-after-hook'), {
      recursive: true,
    });

    run(program, [...leading, ...install], { cwd, env });
    const callers = node
      ? run(program, [...leading, ...node, 'main.mjs'], { cwd, env })
      : run(process.execPath, ['main.mjs'], { cwd });
    assert.equal(callers.match(/bluebird-hooks\/dist\/before-after-hook/g).length, 2);
  });
}

test("an older resolver finds the stand-in's code and types", () => {
  cpSync(packed.path('node_modules/bluebird-hooks/stand-in'), packed.path('stand-in'), {
    recursive: true,
  });
  packed.write(
    'old.ts',
    `import Hook = require('./stand-in');
     import { Collection, type HookCollection } from './stand-in';
     const hooks: HookCollection[] = [new Hook.Collection(), new Collection()];
     hooks[0]('a', () => 'ran').then(console.log);`,
  );
  const [node, tsc] = script('typescript-oldest/bin/tsc');
  packed.run(node, tsc, '--strict', '--target', 'es2022', '--module', 'commonjs', 'old.ts');
  cpSync(packed.path('old.js'), packed.path('old.cjs'));
  rmSync(packed.path('old.js'));
  assert.equal(packed.node('old.cjs'), 'ran\n');
});
