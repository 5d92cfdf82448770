import { median, numberFrom, printTable } from './processes.js';

const measure = (...args) =>
  median([1, 2, 3].map(() => numberFrom('grow.js', args.map(String), ['--expose-gc'])));

function tenfold(title, name, count, unit = 'ms') {
  const [small, large] = [measure(name, count), measure(name, 10 * count)];
  const times = (large / small).toFixed(1);
  return [title, `${small.toFixed(1)} → ${large.toFixed(1)} ${unit}, ${times} times`];
}

const withMemory = (title, name, count) => [
  tenfold(title, name, count),
  tenfold('Its memory', `${name}Memory`, count, 'kB'),
];

const left = (title, ...args) => [
  title,
  `${measure('dropped', 200_000, ...args).toFixed(1)} bytes`,
];

printTable(
  ['Growth', 'Measured'],
  [
    tenfold('Add and run 10,000 → 100,000 plain hooks', 'plain', 10_000),
    tenfold('Add and run 10,000 → 100,000 async hooks', 'async', 10_000),
    ...withMemory('Unhook 1,000 → 10,000 hooks, one by one', 'unhook', 1000),
    ...withMemory('Hook a chain of 100 → 1,000 classes, and call the last', 'chain', 100),
    ...withMemory('Explain 200 → 2,000 threads, beside one as long', 'explain', 200),
    tenfold('Scan 2,000 → 20,000 parameters with defaults', 'signature', 2000),
    left('Left by each of 200,000 dropped instances'),
    left('The same, with one long-lived signal', 'signal'),
  ],
);
