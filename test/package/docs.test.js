// Runs the manual's samples and the recipes on the packed package, and checks that the manual's
// links work in the installed package.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProject, root } from '../support/project.js';
import {
  examplesIn,
  modulesOf,
  OTHER_PACKAGES,
  pages,
  read,
  RELEASED,
  samplesOf,
} from '../support/samples.js';

/** The README says that either entry will do, so the guide's samples also run on the native one. */
const onNativeEntry = (sample) => ({
  ...sample,
  title: `${sample.title}, on the native entry,`,
  code: sample.code.replace("'bluebird-hooks'", "'bluebird-hooks/native'"),
});

const samples = [
  ...pages.filter((page) => page !== OTHER_PACKAGES).flatMap(samplesOf),
  ...['README.md', 'docs/guide.md'].flatMap(samplesOf).map(onNativeEntry),
  ...samplesOf(RELEASED),
  ...examplesIn('examples/recipes'),
];

/** What a timeline shows of time differs from run to run. */
const withoutTimes = (text) =>
  text
    .replace(/│[ █░]*│/g, '')
    .replace(/ *[\d.]+ ms/g, '')
    .replace(/^[* ] (?=before|after)/gm, '');

let project;
beforeAll(() => {
  project = createProject();
  ['@electric-sql', '@opentelemetry'].forEach(project.link);
  for (const [name, code] of pages.flatMap(modulesOf)) project.write(name, code);
});
afterAll(() => project.remove());

test.each(samples)('$title prints what it says', ({ language, code, output }) => {
  project.write(`sample.${language}`, code);
  if (language === 'ts') {
    project.node(
      join(root, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--target',
      'es2022',
      '--module',
      'nodenext',
      'sample.ts',
    );
  }
  expect(withoutTimes(project.node('sample.js'))).toBe(withoutTimes(output));
});

/** The links within the project. One without a file is to its own page. */
const linksOf = (page) =>
  [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?/g)].map(([, file, anchor]) => ({
    path: file ? join(dirname(page), file) : page,
    anchor,
  }));

test.each(pages)('the links of %s lead to files in the installed package', (page) => {
  const isMissing = ({ path }) => !existsSync(project.path(`node_modules/bluebird-hooks/${path}`));
  expect(linksOf(page).filter(isMissing)).toEqual([]);
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links of %s lead to headings that exist', (page) => {
  for (const { path, anchor } of linksOf(page)) {
    if (anchor) expect(anchorsOf(path)).toContain(anchor);
  }
});
