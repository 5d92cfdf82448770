// A user's project outside the checkout, with the package installed in it.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scenarios } from '../scenarios/index.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** What `run-scenarios.js` prints when all is well. */
export const ALL_PASSED = {
  passed: 2 * Object.values(scenarios).flatMap(Object.keys).length,
  failures: [],
};

/** Runs a command, and gives its output. Throws, with all of that, if it fails. */
export function run(command, args, options) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: root,
    encoding: 'utf8',
    ...options,
  });
  if (status !== 0) {
    throw error ?? new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  }
  return stdout;
}

/** Installs from `source`, or else from a tarball of the present build. */
export function createProject(source) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'bluebird-hooks-user-')));
  const pack = () =>
    run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder]).trim();
  source ??= join(folder, pack());
  const project = {
    folder,
    source,
    path: (name) => join(folder, name),
    write: (name, text) => writeFileSync(join(folder, name), text),
    run: (command, ...args) => run(command, args, { cwd: folder }),
    node: (...args) => project.run(process.execPath, ...args),
    /** Lends it a package of ours. */
    link: (name) =>
      symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name)),
    remove: () => rmSync(folder, { recursive: true }),
  };
  project.write('package.json', '{ "private": true, "type": "module" }');
  project.run('npm', 'install', '--prefer-offline', source);
  // The scenarios bring their assertion library along, apart from what the package installed.
  for (const name of ['scenarios', 'support', 'types']) {
    cpSync(join(root, 'test', name), project.path(`test/${name}`), { recursive: true });
  }
  cpSync(join(root, 'node_modules/chai'), project.path('test/node_modules/chai'), {
    recursive: true,
  });
  return project;
}
