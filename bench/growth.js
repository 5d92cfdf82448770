import { median, outputOf } from './processes.js';

const inThreeProcesses = (...args) =>
  [1, 2, 3].map(() => outputOf('grow.js', args.map(String), ['--expose-gc']));

function tenfold(title, name, count, unit = 'ms') {
  const [from, to] = [count, 10 * count].map((size) => median(inThreeProcesses(name, size)));
  return { title, from, to, unit };
}

const withMemory = (title, name, count) => [
  tenfold(title, name, count),
  tenfold('Its memory', `${name}Memory`, count, 'kB'),
];

function heap(title, ...args) {
  const heaps = inThreeProcesses(...args);
  return { title, ...median(heaps, ({ from, to }) => to - from), unit: 'kB' };
}

/** Rows of `{ title, from, to, unit }`. */
export const measureGrowth = () => [
  tenfold('Add and run 10,000 → 100,000 plain hooks', 'plain', 10_000),
  tenfold('Add and run 10,000 → 100,000 async hooks', 'async', 10_000),
  ...withMemory('Unhook 1,000 → 10,000 hooks, one by one', 'unhook', 1000),
  tenfold('Reassign a method and `replace` a hook, 500 → 5,000 times', 'replace', 500),
  tenfold('Clear 500 → 5,000 hook sets of one method', 'clear', 500),
  ...withMemory('Hook a chain of 100 → 1,000 classes, and call the last', 'chain', 100),
  ...withMemory('Explain 200 → 2,000 threads, beside one as long', 'explain', 200),
  tenfold("Chain 1,000 → 10,000 calls of a builder's `where`, with an after hook", 'builder', 1000),
  tenfold('Scan 2,000 → 20,000 parameters with defaults', 'signature', 2000),
  tenfold(
    'Memory of 1,000 → 10,000 hooked instances, each called once',
    'instancesMemory',
    1000,
    'kB',
  ),
  heap('The heap before → after 200,000 hooked instances are dropped', 'dropped', 200_000),
  heap('The same, with one long-lived signal', 'dropped', 200_000, 'signal'),
  heap('The heap after 1,000 → 50,000 sets with a `once` hook are dropped', 'droppedSets', 50_000),
  heap('The heap after 1,000 → 1,000,000 values of one iteration', 'iterated', 1_000_000),
  heap('The heap after 1,000 → 500,000 attempts of one call', 'polled', 500_000, 'promise'),
  heap("The same, in the style `'callback'`", 'polled', 500_000, 'callback'),
  heap("The same, in the style `'asyncIterator'`", 'polled', 500_000, 'asyncIterator'),
];
