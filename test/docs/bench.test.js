// How the benchmark publishes figures. It measures nothing here.
import { expect, test } from 'vitest';
import { checkLimits } from '../../bench/limits.js';
import { publishFigures } from '../../bench/pages.js';
import { blocksOf, fillPage, PEERS } from '../../bench/report.js';
import { rows } from '../../bench/rows.js';
import { read } from '../support/samples.js';

const createFigures = () => ({
  machine: 'a machine',
  versions: Object.fromEntries(PEERS.map((name) => [name, '1.0.0'])),
  speed: {
    ...Object.fromEntries(Object.keys(rows).map((row) => [row, { plain: 100, async: 300 }])),
    'native entry': { plain: 200, async: 500 },
    kareem: { plain: 700, async: 1000 },
    sync: { plain: 90 },
  },
  growth: [{ title: 'Growing', from: 2, to: 25, unit: 'ms' }],
  size: 15_400,
  mainSize: 40_200,
  peerSizes: { ...Object.fromEntries(PEERS.map((name) => [name, 900])), kareem: 1880 },
});

test('each figure lands in its own place on the real pages, and the rest stays', () => {
  const [performance, readme] = Object.entries(blocksOf(createFigures())).map(([page, blocks]) => {
    const filled = fillPage(read(page), blocks);
    const prose = (text) => text.split(/<!-- bench: [^]*?\/bench -->/);
    expect(prose(filled)).toEqual(prose(read(page)));
    return filled;
  });
  expect(performance).toContain('| bluebird-hooks, native entry | 200 | 500 |');
  expect(performance).toContain('| 100 / 300 | Our hooks without this feature | 0.50 / 0.60 |');
  expect(performance).toContain("| 90 | kareem's `createWrapperSync` | 0.90 |");
  expect(performance).toContain('| Growing | 2.0 → 25.0 ms | 12.50 |');
  expect(performance).toContain('| bluebird-hooks, native entry | 15,400 |');
  expect(performance).toContain('| hookable | 900 |\n| kareem | 1,880 |');
  expect(performance).toContain('native entry | hookable | async | 1.67 | 0.8 |');
  expect(readme).toContain('| bluebird-hooks, native entry | 2.0 | 1.7 | 15.4 kB |');
  expect(readme).not.toMatch(/\d ns\b/);
  expect(readme).toContain('| bluebird-hooks, main entry | 1.0 | 1.0 | 40.2 kB |');
  expect(readme).toContain('| kareem | 7.0 | 3.3 | 1.9 kB |');
});

test.each([undefined, null, NaN, Infinity, 0, -1, 0.001, '200'])('%o is no figure', (bad) => {
  for (const spoil of [
    (figures) => (figures.speed['main entry'].async = bad),
    (figures) => (figures.speed.sync.plain = bad),
    (figures) => (figures.speed['groups by hand'].plain = bad),
    (figures) => (figures.growth[0].from = bad),
    (figures) => (figures.size = bad),
    (figures) => (figures.mainSize = bad),
    (figures) => (figures.peerSizes.hookable = bad),
  ]) {
    const figures = createFigures();
    spoil(figures);
    expect(() => blocksOf(figures)).toThrow(/^Cannot publish .* is no positive figure/);
  }
});

test('a missing row is refused, and so is a ratio that would read as zero', () => {
  const figures = createFigures();
  figures.speed.tapable.plain = 1;
  expect(() => blocksOf(figures)).toThrow('Cannot publish tapable ÷ by hand, plain');
  delete figures.speed.kareem;
  expect(() => blocksOf(figures)).toThrow('Cannot publish kareem, plain');
});

test('a page and its blocks must agree', () => {
  const page = '<!-- bench: speed --><!-- /bench -->';
  expect(() => fillPage(page, { size: '' })).toThrow('Cannot fill "speed"');
  expect(() => fillPage(page, { speed: '', size: '' })).toThrow('Cannot place "size"');
});

test('a limit fails when its ratio is above it, or is missing', () => {
  const speed = {
    'native entry': { plain: 160, async: 80 },
    'main entry': { plain: 110, async: 110 },
    value: { plain: 80 },
    hookable: { plain: 160, async: 100 },
    tapable: { plain: 100, async: 80 },
    kareem: { plain: 100, async: 100 },
    'sync in kareem': { plain: 100 },
  };
  const failures = (changed) =>
    checkLimits({ ...speed, ...changed })
      .filter(({ holds }) => !holds)
      .map(({ peer, mode }) => `${peer}, ${mode}`);
  expect(failures({})).toEqual([]);
  expect(failures({ 'native entry': { plain: 161, async: 81 } })).toEqual([
    'hookable, plain',
    'hookable, async',
    'tapable, plain',
    'tapable, async',
  ]);
  expect(failures({ 'main entry': { plain: 111, async: 111 } })).toEqual([
    'kareem, plain',
    'kareem, async',
  ]);
  expect(failures({ value: { plain: 81 } })).toEqual(['sync in kareem, plain']);
  expect(failures({ value: undefined })).toEqual(['sync in kareem, plain']);
});

test.each([
  { ours: 50, despiteLimits: false, holds: true, pages: 2 },
  { ours: 500, despiteLimits: false, holds: false, pages: 0 },
  { ours: 500, despiteLimits: true, holds: false, pages: 2 },
])('pages are written only within the limits, or on request: %o', async (given) => {
  const figures = createFigures();
  for (const row of ['native entry', 'main entry', 'value']) {
    figures.speed[row] = { plain: given.ours, async: given.ours };
  }
  const written = [];
  const holds = await publishFigures(figures, {
    despiteLimits: given.despiteLimits,
    write: (page) => written.push(page),
    log() {},
  });
  expect(holds).toBe(given.holds);
  expect(written).toHaveLength(given.pages);
});
