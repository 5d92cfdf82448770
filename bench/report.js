// Turns what was measured into the blocks of Markdown that the pages hold.
import { contenders } from './contenders.js';
import { checkLimits } from './limits.js';
import { MODES } from './speed.js';

export const PEERS = ['tapable', 'hookable', 'kareem', '@feathersjs/hooks', 'before-after-hook'];

const BY_HAND = 'The same calls by hand';
const NO_FEATURE = 'Our hooks without this feature';

/** The title and the row of each feature, and those of its baseline. */
const FEATURES = [
  ['Hooks in two groups', 'groups', BY_HAND, 'groups by hand'],
  ['Hooks in two groups', 'groups', "tapable's `AsyncParallelHook`", 'groups in tapable'],
  ['Hooks in two threads', 'two threads', BY_HAND, 'two threads by hand'],
  ['An extra around hook', 'around', BY_HAND, 'around by hand'],
  ['An extra outer hook', 'outer', 'An extra around hook', 'around'],
  ['`undo` on each before hook, and an onError hook', 'undo', BY_HAND, 'undo by hand'],
  ['`argMap` on each before hook', 'argMap', 'Calls by hand, without a map', 'by hand'],
  ['`context` on each hook', 'context', NO_FEATURE, 'native entry'],
  ['`callWith`, skipping a sixth hook', 'callWith and skip', NO_FEATURE, 'native entry'],
  [
    '`sync` hooks on a synchronous method',
    'sync',
    "kareem's `createWrapperSync`",
    'sync in kareem',
  ],
  ["The style `'value'`", 'value', "kareem's `createWrapperSync`", 'sync in kareem'],
  ["The style `'callback'`", 'callback', NO_FEATURE, 'native entry'],
  ['An async iterator', 'iterator', 'A generator with `yield*`', 'iterator by hand'],
  [
    'An async iterator with an around hook',
    'iterator and around',
    'A generator with `yield*`',
    'iterator by hand',
  ],
  [
    'Creating an instance, hooking it and calling it once',
    'fresh instance',
    "kareem's `clone`, `pre` and `createWrapper`",
    'fresh instance in kareem',
  ],
  ['Hooks inherited through 10 classes', 'a chain of 10 classes', NO_FEATURE, 'native entry'],
];

/** How the pages name the rows whose own names would not be clear to a reader. */
const TITLES = {
  'by hand': 'Calling the hooks by hand',
  'by hand on Bluebird': 'Calling the hooks by hand, with Bluebird promises',
  'native entry': 'bluebird-hooks, native entry',
  'main entry': 'bluebird-hooks, main entry',
  'our before-after-hook entry': 'Our replacement for before-after-hook',
  value: "bluebird-hooks, style `'value'`",
  'sync in kareem': "kareem's `createWrapperSync`",
};

const titleOf = (row) => TITLES[row] ?? row;

/** A sync hook cannot be async. Every other row has both modes. */
const modesOf = (row) => (row === 'sync' || row === 'value' ? ['plain'] : MODES);

/** Refuses a figure that is missing, or that would not read as a positive number. */
function checked(what, value, digits = 0) {
  if (Number.isFinite(value) && Number(value.toFixed(digits)) > 0) return value;
  throw new Error(`Cannot publish ${what}: ${value} is no positive figure.`);
}

const spell = (what, value, digits = 0) =>
  checked(what, value, digits).toLocaleString('en-US', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });

const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function growthRow({ title, from, to, unit }) {
  const [small, large] = [from, to].map((value) => spell(title, value, unit === 'ms' ? 1 : 0));
  return [title, `${small} → ${large} ${unit}`, spell(title, to / from, 2)];
}

/** The blocks, by page and name. */
export function blocksOf({ machine, versions, speed, growth, size, mainSize, peerSizes }) {
  const timeOf = (row, mode) => checked(`${row}, ${mode}`, speed[row]?.[mode]);
  const time = (row, mode) => spell(row, timeOf(row, mode));
  const ratio = (row, baseline, mode, digits) =>
    spell(`${row} ÷ ${baseline}, ${mode}`, timeOf(row, mode) / timeOf(baseline, mode), digits);
  const eachMode = (row, cell) => modesOf(row).map(cell).join(' / ');
  const sizes = { 'native entry': size, 'main entry': mainSize, ...peerSizes };
  const libraries = ['native entry', 'main entry', ...PEERS];
  const bytes = (row) => checked(`the size of ${row}`, sizes[row]);
  const peers = PEERS.map((name) => `${name} ${versions[name]}`).join(', ');

  const performance = {
    machine: `The figures were measured on ${machine}. The other libraries are ${peers}.`,
    speed: table(
      ['Nanoseconds per call', 'Synchronous hooks', 'Async hooks'],
      Object.keys(contenders).map((row) => [titleOf(row), ...MODES.map((mode) => time(row, mode))]),
    ),
    limits: table(
      ['Time of', 'Divided by the time of', 'Hooks', 'Measured', 'Target'],
      checkLimits(speed).map(({ row, peer, mode, limit }) => [
        titleOf(row),
        titleOf(peer),
        mode === 'plain' ? 'synchronous' : mode,
        ratio(row, peer, mode, 2),
        limit.toFixed(1),
      ]),
    ),
    features: table(
      ['Feature', 'Nanoseconds per call', 'Compared with', 'Times as long'],
      FEATURES.map(([title, row, baselineTitle, baseline]) => [
        title,
        eachMode(row, (mode) => time(row, mode)),
        baselineTitle,
        eachMode(row, (mode) => ratio(row, baseline, mode, 2)),
      ]),
    ),
    growth: table(['Test', 'Measured', 'Factor'], growth.map(growthRow)),
    size: table(
      ['Library', 'Bytes'],
      libraries.map((row) => [titleOf(row), spell(row, bytes(row))]),
    ),
  };

  const readme = {
    headline: table(
      ['Library', 'Synchronous hooks', 'Async hooks', 'Size'],
      libraries.map((row) => [
        titleOf(row),
        ...MODES.map((mode) => ratio(row, 'by hand', mode, 1)),
        `${spell(`the size of ${row}`, bytes(row) / 1000, 1)} kB`,
      ]),
    ),
  };
  return { 'docs/performance.md': performance, 'README.md': readme };
}

/** Puts each block between `<!-- bench: name -->` and `<!-- /bench -->`. */
export function fillPage(text, blocks) {
  const unplaced = new Set(Object.keys(blocks));
  const filled = text.replace(/<!-- bench: (\w+) -->[^]*?<!-- \/bench -->/g, (_, name) => {
    if (!unplaced.delete(name)) throw new Error(`Cannot fill "${name}": there is no such block.`);
    return `<!-- bench: ${name} -->\n\n${blocks[name]}\n\n<!-- /bench -->`;
  });
  if (unplaced.size) throw new Error(`Cannot place "${[...unplaced]}": the page has no marker.`);
  return filled;
}
