// Takes all measurements, checks the speed limits, and then writes the figures into the manual.
// Usage: node bench/publish.js [--despite-limits]
import { cpus, type } from 'node:os';
import { parseArgs } from 'node:util';
import { sizeOf } from './bundle.js';
import { contenders } from './contenders.js';
import { measureGrowth } from './growth.js';
import { publishFigures, read } from './pages.js';
import { outputOf } from './processes.js';
import { PEERS } from './report.js';
import { rows } from './rows.js';
import { measureSpeed } from './speed.js';

const { values: flags } = parseArgs({ options: { 'despite-limits': { type: 'boolean' } } });

const ROUNDS = 7;
/** The ratios of these rows are close to their limits, so each is measured three times in a round. */
const REPEATED = [...Object.keys(contenders), 'value', 'sync in kareem'];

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

const isWithinLimits = await publishFigures(figures, { despiteLimits: flags['despite-limits'] });
if (!isWithinLimits) process.exitCode = 1;
