// Writes the benchmark's figures into README.md and docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { checkLimits } from './limits.js';
import { blocksOf, fillPage } from './report.js';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

export const read = (name) => readFileSync(pathOf(name), 'utf8');

const writePage = (name, text) => writeFileSync(pathOf(name), text);

async function render([name, blocks]) {
  const filepath = pathOf(name);
  const options = { ...(await resolveConfig(filepath)), filepath };
  return { name, text: await format(fillPage(read(name), blocks), options) };
}

/**
 * Reports each speed limit, and returns whether all of them hold. If one is missed, no page is written
 * unless `despiteLimits` is set. If a figure is invalid, this throws before it writes any page.
 */
export async function publishFigures(
  figures,
  { despiteLimits = false, write = writePage, log = console.log } = {},
) {
  const limits = checkLimits(figures.speed);
  for (const { row, peer, mode, ratio, limit, holds } of limits) {
    const verdict = holds ? 'within' : 'ABOVE';
    log(`${row} ÷ ${peer}, ${mode} hooks: ${ratio.toFixed(3)}, ${verdict} the limit of ${limit}.`);
  }
  const isWithinLimits = limits.every(({ holds }) => holds);
  if (!isWithinLimits && !despiteLimits) {
    log('No page was written. Pass --despite-limits to publish figures that miss a limit.');
    return false;
  }

  for (const { name, text } of await Promise.all(Object.entries(blocksOf(figures)).map(render))) {
    write(name, text);
    log(`Wrote ${name}.`);
  }
  return isWithinLimits;
}
