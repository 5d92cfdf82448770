// Usage: node bench/speed.js [rounds] [pattern of names]
import { cpus } from 'node:os';
import { RATIOS, rows } from './rows.js';
import { median, numberFrom, printTable } from './processes.js';

const MODES = ['plain', 'async'];

const rounds = Number(process.argv[2] ?? 7);
const pattern = new RegExp(process.argv[3] ?? '');
const names = Object.keys(rows).filter((name) => pattern.test(name));

const samples = new Map(names.map((name) => [name, { plain: [], async: [] }]));
for (let round = 0; round < rounds; round++) {
  for (const mode of MODES) {
    for (const name of names) samples.get(name)[mode].push(numberFrom('measure.js', [name, mode]));
  }
}

const timeOf = (name, mode) => median(samples.get(name)[mode]);
const show = (value, digits) => (Number.isNaN(value) ? '–' : value.toFixed(digits));

console.log(
  `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, ${rounds} rounds`,
);
printTable(
  ['ns for each call', 'Plain hooks', 'Async hooks'],
  names.map((name) => [name, ...MODES.map((mode) => show(timeOf(name, mode), 0))]),
);
printTable(
  ['Ratio', 'Plain hooks', 'Async hooks'],
  RATIOS.filter((pair) => pair.every((name) => samples.has(name))).map(([ours, theirs]) => [
    `${ours} ÷ ${theirs}`,
    ...MODES.map((mode) => show(timeOf(ours, mode) / timeOf(theirs, mode), 2)),
  ]),
);
