// Tests that two builds share their hooks only if they were built from the same source.
import { appendFileSync, cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root, run } from '../support/project.js';

let parent;
afterAll(() => rmSync(parent, { recursive: true }));

/** Builds a copy of the project, with this text added to one source file. */
function build(name, addition) {
  const folder = join(parent, name);
  for (const path of ['src', 'package.json', 'tsconfig.json', 'tsup.config.ts']) {
    cpSync(join(root, path), join(folder, path), { recursive: true });
  }
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
  appendFileSync(join(folder, 'src/registry/registry.ts'), addition);
  run('npx', ['tsup', '--no-dts'], { cwd: folder });
}

beforeAll(() => {
  parent = mkdtempSync(join(tmpdir(), 'builds-'));
  build('first', '');
  build('same', '');
  build('changed', 'export const added = 1;');
});

/** Hooks one method with the first build and with another, and calls it. */
function hookWithBoth(other) {
  const script = `
    const [first, second] = [require('./first/dist/index.cjs'), require('./${other}/dist/native.cjs')];
    const [log, warnings] = [[], []];
    console.warn = (text) => warnings.push(text);
    const doc = { save: () => log.push('save') };
    first.addHook(doc, 'before', 'save', () => log.push('first'));
    second.addHook(doc, 'before', 'save', () => log.push('second'));
    doc.save().then(() => console.log(JSON.stringify({ log, warnings })));`;
  return JSON.parse(run(process.execPath, ['-e', script], { cwd: parent }));
}

test('two builds of the same source share their hooks', () => {
  expect(hookWithBoth('same')).toEqual({ log: ['first', 'second', 'save'], warnings: [] });
});

test('builds of different sources count as two versions', () => {
  expect(hookWithBoth('changed')).toEqual({
    log: ['second', 'first', 'save'],
    warnings: [expect.stringContaining('two versions')],
  });
});
