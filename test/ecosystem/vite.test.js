import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import * as latestVite from 'vite';
import * as vite7 from 'vite-7';
import * as vite8 from 'vite-8.4.5';

const SOURCE = `
  import { before } from 'bluebird-hooks/decorators';
  const log: string[] = [];
  class Doc {
    @before(() => log.push('hook')) async save() { return log; }
  }
  export const saved = await new Doc().save();`;

const tsconfig = (options) => ({ compilerOptions: { target: 'es2022', ...options } });
const experimental = tsconfig({ experimentalDecorators: true });

/** Loads the module through a development server that listens nowhere. */
async function loadWith(t, vite, { config, tsconfigs = { 'tsconfig.json': tsconfig() } } = {}) {
  const root = mkdtempSync(join(import.meta.dirname, '.vite-'));
  t.after(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, 'doc.ts'), SOURCE);
  for (const [name, content] of Object.entries(tsconfigs)) {
    writeFileSync(join(root, name), JSON.stringify(content));
  }
  const server = await vite.createServer({
    root,
    cacheDir: root,
    configFile: false,
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false, watch: null },
    ...config,
  });
  try {
    return (await server.ssrLoadModule('/doc.ts')).saved;
  } finally {
    await server.close();
  }
}

test('Vite 7 compiles standard decorators only if esbuild has a target', async (t) => {
  assert.match(vite7.version, /^7\./);
  await assert.rejects(loadWith(t, vite7), { name: 'SyntaxError' });
  const config = { esbuild: { target: 'es2022' } };
  assert.deepEqual(await loadWith(t, vite7, { config }), ['hook']);
});

test('Vite 8.4.6 and later compile standard decorators by default', async (t) => {
  assert.deepEqual(await loadWith(t, latestVite), ['hook']);
});

test('Vite 8.4.5 compiles only experimental decorators, whatever the target', async (t) => {
  assert.match(vite8.version, /^8\./);
  for (const config of [{}, { esbuild: { target: 'es2022' } }, { oxc: { target: 'es2022' } }]) {
    await assert.rejects(loadWith(t, vite8, { config }), { name: 'SyntaxError' });
  }
  const tsconfigs = { 'tsconfig.json': experimental };
  assert.deepEqual(await loadWith(t, vite8, { tsconfigs }), ['hook']);
});

test('Vite 8.4.5 reads that setting from the tsconfig that includes the file', async (t) => {
  const loadUnder = (root, app) =>
    loadWith(t, vite8, {
      tsconfigs: {
        'tsconfig.json': { ...root, files: [], references: [{ path: './tsconfig.app.json' }] },
        'tsconfig.app.json': { ...app, include: ['doc.ts'] },
      },
    });
  await assert.rejects(loadUnder(experimental, tsconfig()), { name: 'SyntaxError' });
  assert.deepEqual(await loadUnder(tsconfig(), experimental), ['hook']);
});
