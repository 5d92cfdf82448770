// Takes all the measures, and writes them into the pages. A bad figure leaves every page as it was.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { sizeOf } from './bundle.js';
import { contenders } from './contenders.js';
import { measureGrowth } from './growth.js';
import { checkLimits } from './limits.js';
import { outputOf } from './processes.js';
import { blocksOf, fillPage, PEERS } from './report.js';
import { rows } from './rows.js';
import { measureSpeed } from './speed.js';

const ROUNDS = 7;
/** The limits are close, so both of their sides get three chances in each round of a quiet moment. */
const REPEATED = [...Object.keys(contenders), 'value', 'sync in kareem'];

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const read = (name) => readFileSync(pathOf(name), 'utf8');
const versionOf = (name) => JSON.parse(read(`node_modules/${name}/package.json`)).version;

const figures = {
  machine: `Node ${process.versions.node} and ${type()}, with ${cpus().length} ${cpus()[0].model} cores`,
  versions: Object.fromEntries(PEERS.map((name) => [name, versionOf(name)])),
  size: outputOf('size.js', []),
  mainSize: sizeOf('bluebird-hooks'),
  peerSizes: Object.fromEntries(PEERS.map((name) => [name, sizeOf(name)])),
  speed: measureSpeed([...REPEATED, ...Object.keys(rows), ...REPEATED], ROUNDS),
  growth: measureGrowth(),
};

const pages = await Promise.all(
  Object.entries(blocksOf(figures)).map(async ([name, blocks]) => {
    const filepath = pathOf(name);
    const options = { ...(await resolveConfig(filepath)), filepath };
    return { name, text: await format(fillPage(read(name), blocks), options) };
  }),
);
for (const { name, text } of pages) {
  writeFileSync(pathOf(name), text);
  console.log(`Wrote ${name}.`);
}

for (const { row, peer, mode, ratio, limit, holds } of checkLimits(figures.speed)) {
  const verdict = holds ? 'within' : 'ABOVE';
  console.log(
    `${row} ÷ ${peer}, ${mode} hooks: ${ratio.toFixed(3)}, ${verdict} the limit of ${limit}.`,
  );
  if (!holds) process.exitCode = 1;
}
