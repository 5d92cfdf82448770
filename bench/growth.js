import { median, outputOf } from './processes.js';

const inThreeProcesses = (...args) =>
  [1, 2, 3].map(() => outputOf('grow.js', args.map(String), ['--expose-gc']));

function tenfold(title, name, count, unit = 'ms') {
  const [from, to] = [count, 10 * count].map((size) => median(inThreeProcesses(name, size)));
  return { title, from, to, unit };
}

const withMemory = (title, name, count) => [
  tenfold(title, name, count),
  tenfold('Memory for the previous row', `${name}Memory`, count, 'kB'),
];

function heap(title, ...args) {
  const heaps = inThreeProcesses(...args);
  return { title, ...median(heaps, ({ from, to }) => to - from), unit: 'kB' };
}

/** Rows of `{ title, from, to, unit }`. */
export const measureGrowth = () => [
  tenfold('Add and run 10,000 → 100,000 synchronous hooks', 'plain', 10_000),
  tenfold('Add and run 10,000 → 100,000 async hooks', 'async', 10_000),
  ...withMemory('Unhook 1,000 → 10,000 hooks, one by one', 'unhook', 1000),
  tenfold('Overwrite a hooked method and add its hooks again, 500 → 5,000 times', 'replace', 500),
  tenfold('Clear 500 → 5,000 hook sets of one method', 'clear', 500),
  ...withMemory('Hook 100 → 1,000 classes that extend each other, and call the last', 'chain', 100),
  ...withMemory('Run `explain` on 200 → 2,000 short threads and one long thread', 'explain', 200),
  tenfold('Call `where` 1,000 → 10,000 times on a query that has an after hook', 'builder', 1000),
  tenfold("Read 2,000 → 20,000 parameters from a method's source", 'signature', 2000),
  tenfold(
    'Memory of 1,000 → 10,000 hooked instances, each called once',
    'instancesMemory',
    1000,
    'kB',
  ),
  heap('Heap after creating and discarding 0 → 200,000 hooked instances', 'dropped', 200_000),
  heap(
    'Heap after discarding 0 → 200,000 instances that share one `signal`',
    'dropped',
    200_000,
    'signal',
  ),
  heap(
    'Heap after discarding 1,000 → 50,000 hook sets that have a `once` hook',
    'droppedSets',
    50_000,
  ),
  heap('Heap after 1,000 → 1,000,000 values of an async iterator', 'iterated', 1_000_000),
  heap(
    'Heap after 1,000 → 500,000 retries of a method that returns a promise',
    'polled',
    500_000,
    'promise',
  ),
  heap(
    'Heap after 1,000 → 500,000 retries of a method that takes a callback',
    'polled',
    500_000,
    'callback',
  ),
  heap(
    'Heap after 1,000 → 500,000 retries of an async iterator',
    'polled',
    500_000,
    'asyncIterator',
  ),
];
