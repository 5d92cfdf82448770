import assert from 'node:assert/strict';
import { readdirSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { Octokit } from '@octokit/core';
import { OldOctokit } from './setup.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const require = createRequire(import.meta.url);

/** Every installed package, nested ones too. Links are listed but not followed. */
function packagesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory()
      ? [path, ...packagesUnder(path)]
      : entry.isSymbolicLink()
        ? [path]
        : [];
  });
}

test('the only before-after-hook installed is the local one', () => {
  const copies = packagesUnder(join(root, 'node_modules')).filter(
    (path) => basename(path) === 'before-after-hook',
  );
  assert.deepEqual(
    [...new Set(copies.map((path) => realpathSync(path)))],
    [realpathSync(join(root, 'before-after-hook'))],
  );
});

test('Octokit runs its hooks in our code, under import and under require', async () => {
  assert.match(OldOctokit.VERSION, /^4\./);
  for (const [Client, file] of [
    [Octokit, import.meta.resolve('bluebird-hooks/before-after-hook')],
    [OldOctokit, require.resolve('bluebird-hooks/before-after-hook')],
  ]) {
    const octokit = new Client({ baseUrl: 'http://127.0.0.1' });
    // This hook answers by itself, so no request is sent.
    octokit.hook.wrap('request', () => new Error().stack.split('\n')[2]);
    const caller = await octokit.request('GET /');
    assert.ok(caller.includes(file), `${caller} is not in ${file}`);
  }
});
