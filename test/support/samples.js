// Every js and ts block of the docs is a program. A text block right after it is its output.
// One that imports nothing continues the first of its page.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.js';

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
];

/** Its samples need the packages of `test/ecosystem`, and run there. */
export const OTHER_TOOLS = 'docs/other-tools.md';

export const read = (page) => readFileSync(join(root, page), 'utf8');

const SAMPLE = /^```(js|ts)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm;

export function samplesOf(page) {
  const blocks = [...read(page).matchAll(SAMPLE)];
  return blocks.map(([, language, code, output = ''], index) => ({
    title: `${page}, sample ${index + 1}`,
    language,
    code: /^import /m.test(code) ? code : blocks[0][2] + code,
    output,
  }));
}
