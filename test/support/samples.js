// Every js and ts block of the manual is a program, and a text block right after it is its output.
// So is each file of the folders of short examples, which ends in its output.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { root } from './project.js';

const filesIn = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

export const pages = ['README.md', ...filesIn('docs')];

/** Its samples need the packages of `test/ecosystem`, and run there. */
export const LIMITS = 'docs/limits.md';

export const read = (page) => readFileSync(join(root, page), 'utf8');

const SAMPLE = /^```(js|ts)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm;

const blocksOf = (page) => [...read(page).matchAll(SAMPLE)];

/** A sample that imports nothing continues the first of the page on functions. */
const completed = (code) => (/^import /m.test(code) ? code : blocksOf('docs/api.md')[0][2] + code);

export const samplesOf = (page) =>
  blocksOf(page).map(([, language, code, output = ''], index) => ({
    title: `${page}, sample ${index + 1}`,
    language,
    code: completed(code),
    output,
  }));

/**
 * A sample whose first line is a comment such as `// save-together.js` is also a module, which other
 * samples import. Returns the name and the code of each such module.
 */
export const modulesOf = (page) =>
  samplesOf(page).flatMap(({ code }) => {
    const [, name] = code.match(/^\/\/ ([\w-]+\.js)\n/) ?? [];
    return name ? [[name, code]] : [];
  });

export const examplesIn = (folder) =>
  filesIn(folder).map((file) => {
    const [code, output] = read(file).split('// Prints:\n');
    const language = extname(file).slice(1);
    return { title: file, language, code, output: output.replace(/^\/\/ /gm, '') };
  });
