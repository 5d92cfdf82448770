// Every js and ts block of the docs is a program. A text block right after it is its output.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProject, root } from '../support/project.js';

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), 'utf8');

const samples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(js|ts)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm)].map(
    ([, language, code, output = ''], index) => ({
      title: `${page}, sample ${index + 1}`,
      language,
      code,
      output,
    }),
  ),
);

/** What a timeline shows of time differs from run to run. */
const withoutTimes = (text) =>
  text
    .replace(/│[ █░]*│/g, '')
    .replace(/ *[\d.]+ ms/g, '')
    .replace(/^[* ] (?=before|after)/gm, '');

let project;
beforeAll(() => void (project = createProject()));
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
