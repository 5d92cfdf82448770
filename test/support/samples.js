// Reads the samples that the tests run. Every js or ts block in the manual is a program, and a text
// block right after it is its output. Each short example file ends with a comment that has its output.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { root } from './project.js';

const filesIn = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

export const pages = ['README.md', ...filesIn('docs')];

/** The samples on this page need the packages in `test/ecosystem`, so they run there. */
export const OTHER_PACKAGES = 'docs/other-packages.md';

/** Samples from earlier releases that are no longer in the manual. They must keep working. */
export const RELEASED = 'test/package/released-samples.md';

/** Released samples that need the packages in `test/ecosystem`. */
export const RELEASED_WITH_PACKAGES = 'test/ecosystem/released-samples.md';

export const read = (page) => readFileSync(join(root, page), 'utf8');

const SAMPLE = /^```(js|ts)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm;

const blocksOf = (page) => [...read(page).matchAll(SAMPLE)];

/** A released sample that imports nothing continues the first released sample. */
const completed = (page, code) =>
  page === RELEASED && !/^import /m.test(code) ? blocksOf(page)[0][2] + code : code;

export const samplesOf = (page) =>
  blocksOf(page).map(([, language, code, output = ''], index) => ({
    title: `${page}, sample ${index + 1}`,
    language,
    code: completed(page, code),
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
