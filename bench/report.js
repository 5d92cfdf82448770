// Turns what was measured into the blocks of Markdown that the pages hold.
import { contenders } from './contenders.js';
import { checkLimits } from './limits.js';
import { MODES } from './speed.js';

export const PEERS = ['tapable', 'hookable', 'kareem', '@feathersjs/hooks', 'before-after-hook'];

/** The title and the row of each ratio in the README, and the row of its baseline. */
const HEADLINES = [
  ['Native entry', 'native entry', 'by hand'],
  ['The same, plus an around hook', 'around', 'around by hand'],
  ['Main entry, against by hand on native promises', 'main entry', 'by hand'],
  ['Main entry, against by hand on Bluebird promises', 'main entry', 'by hand on Bluebird'],
];

/** The title and the row of each feature, and those of its baseline. */
const FEATURES = [
  ['A group of three before hooks, and one of two after', 'groups', 'by hand', 'groups by hand'],
  ['The same', 'groups', "tapable's `AsyncParallelHook`", 'groups in tapable'],
  ['Two threads', 'two threads', 'by hand', 'two threads by hand'],
  ['Plus an around hook', 'around', 'by hand', 'around by hand'],
  ['Plus an outer hook', 'outer', 'plus an around hook', 'around'],
  ['`undo` on each before hook, and an onError hook', 'undo', 'by hand', 'undo by hand'],
  ['`argMap` on each before hook', 'argMap', 'by hand, positional', 'by hand'],
  ['`context` on each hook', 'context', 'positional hooks', 'native entry'],
  ['`callWith`, skipping a sixth hook', 'callWith and skip', 'a plain call', 'native entry'],
  [
    '`sync` hooks on a synchronous method',
    'sync',
    "kareem's `createWrapperSync`",
    'sync in kareem',
  ],
  ["The style `'value'`", 'value', "kareem's `createWrapperSync`", 'sync in kareem'],
  ["The style `'callback'`", 'callback', 'a promise method', 'native entry'],
  ["One value in the style `'asyncIterator'`", 'iterator', 'by hand, `yield*`', 'iterator by hand'],
  [
    'The same, inside an around hook',
    'iterator and around',
    'by hand, `yield*`',
    'iterator by hand',
  ],
  [
    'Make an instance, add one of the hooks, call once',
    'fresh instance',
    "kareem's `clone`, `pre`, `createWrapper`",
    'fresh instance in kareem',
  ],
  ['Spread over a chain of 10 classes', 'a chain of 10 classes', 'one class', 'native entry'],
];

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
  const bytes = (name) => spell(`the size of ${name}`, peerSizes[name]);
  const kilobytes = (what, value, digits) =>
    `${spell(what, checked(what, value) / 1000, digits)} kB`;
  const peers = PEERS.map((name) => `${name} ${versions[name]}`).join(', ');

  const performance = {
    machine: `Measured on ${machine}. The peers are ${peers}.`,
    speed: table(
      ['ns for each call', 'Plain hooks', 'Async hooks'],
      Object.keys(contenders).map((row) => [row, ...MODES.map((mode) => time(row, mode))]),
    ),
    limits: table(
      ['Ratio', 'Hooks', 'Measured', 'Limit'],
      checkLimits(speed).map(({ row, peer, mode, limit }) => [
        `${row} ÷ ${peer}`,
        mode,
        ratio(row, peer, mode, 2),
        limit.toFixed(1),
      ]),
    ),
    features: table(
      ['Feature', 'ns for each call', 'Baseline', 'Ratio to it'],
      FEATURES.map(([title, row, baselineTitle, baseline]) => [
        title,
        eachMode(row, (mode) => time(row, mode)),
        baselineTitle,
        eachMode(row, (mode) => ratio(row, baseline, mode, 2)),
      ]),
    ),
    growth: table(['Growth', 'Measured', 'Times'], growth.map(growthRow)),
    size: [
      `With all its exports, bundled and minified by esbuild and gzipped, the native entry is ${spell('the size', size)} bytes,`,
      `and the main one with Bluebird ${spell('the main size', mainSize)}. The peers: ${PEERS.map((name) => `${name} ${bytes(name)}`).join(', ')}.`,
    ].join('\n'),
  };

  const readme = {
    headline: table(
      ['Our time ÷ the same calls by hand', 'Plain hooks', 'Async hooks'],
      HEADLINES.map(([title, row, baseline]) => [
        title,
        ...MODES.map((mode) => ratio(row, baseline, mode, 1)),
      ]),
    ),
    size: [
      `Minified and gzipped, the native entry is ${kilobytes('the size', size)},`,
      `and the main one with Bluebird ${kilobytes('the main size', mainSize)}.`,
    ].join(' '),
    peers: table(
      ['Library', 'Time ÷ ours, plain hooks', 'Async hooks', 'Size'],
      PEERS.map((row) => [
        row,
        ...MODES.map((mode) => ratio(row, 'native entry', mode, 1)),
        kilobytes(`the size of ${row}`, peerSizes[row], 1),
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
