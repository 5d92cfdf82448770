// Every js and ts block of the docs is a program. A text block right after it is its output.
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

export const samplesOf = (page) =>
  [...read(page).matchAll(/^```(js|ts)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm)].map(
    ([, language, code, output = ''], index) => ({
      title: `${page}, sample ${index + 1}`,
      language,
      code,
      output,
    }),
  );
