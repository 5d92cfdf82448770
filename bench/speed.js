// Usage: node bench/speed.js [rounds] [pattern of names]
import { cpus } from 'node:os';
import { contenders } from './contenders.js';
import { features } from './features.js';
import { median, numberFrom, printTable } from './processes.js';

const MODES = ['plain', 'async'];
const TARGETS = [
  ['native entry', 'by hand', 1.25, 1.25],
  ['native entry', 'tapable', 1.25, 0.95],
  ['native entry', 'kareem', 0.35, 0.6],
  ['native entry', 'kareem, sync calls', 0.35, 0.6],
  ['main entry', 'by hand, Bluebird', 1.1, 1.1],
  ['our before-after-hook entry', 'before-after-hook', 0.6, 0.6],
];

const rounds = Number(process.argv[2] ?? 11);
const pattern = new RegExp(process.argv[3] ?? '');
const names = Object.keys({ ...contenders, ...features }).filter((name) => pattern.test(name));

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
  ['Ratio', 'Plain hooks', 'Target', 'Async hooks', 'Target'],
  TARGETS.filter(([ours, theirs]) => samples.has(ours) && samples.has(theirs)).map(
    ([ours, theirs, ...targets]) => [
      `${ours} ÷ ${theirs}`,
      ...MODES.flatMap((mode, index) => {
        const ratio = timeOf(ours, mode) / timeOf(theirs, mode);
        return [show(ratio, 2), `${targets[index]}${ratio > targets[index] ? ' (missed)' : ''}`];
      }),
    ],
  ),
);
