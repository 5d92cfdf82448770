import { median, numberFrom, printTable } from './processes.js';

const measure = (...args) =>
  median([1, 2, 3].map(() => numberFrom('grow.js', args.map(String), ['--expose-gc'])));

function tenfold(title, name, count) {
  const [small, large] = [measure(name, count), measure(name, 10 * count)];
  return [
    title,
    `${small.toFixed(1)} ms → ${large.toFixed(1)} ms, ${(large / small).toFixed(1)} times`,
    '20 times',
  ];
}

const left = (title, ...args) => [
  title,
  `${measure('dropped', 200_000, ...args).toFixed(1)} bytes`,
  '16 bytes',
];

printTable(
  ['Growth', 'Measured', 'Target'],
  [
    tenfold('Add and run 10,000 → 100,000 plain hooks', 'plain', 10_000),
    tenfold('Add and run 10,000 → 100,000 async hooks', 'async', 10_000),
    tenfold('Scan 2,000 → 20,000 parameters with defaults', 'signature', 2000),
    left('Left by each of 200,000 dropped instances'),
    left('The same, with one long-lived signal', 'signal'),
  ],
);
