import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProject, root } from '../support/project.js';
import { OTHER_TOOLS, pages, read, samplesOf } from '../support/samples.js';

const samples = pages.filter((page) => page !== OTHER_TOOLS).flatMap(samplesOf);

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
});
afterAll(() => project.remove());

test.each(samples)('$title prints what the page says', ({ language, code, output }) => {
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

test.each(pages)('the links of %s lead to files that exist', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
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
  for (const [, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)/g)) {
    expect(anchorsOf(file ? join(dirname(page), file) : page)).toContain(anchor);
  }
});
