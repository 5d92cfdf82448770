import { outputOf } from './processes.js';

export const MODES = ['plain', 'async'];

/** The nanoseconds for each call, by row and mode. A row that has no such mode gives undefined. */
export function measureSpeed(names, rounds) {
  const samples = new Map(names.map((name) => [name, { plain: [], async: [] }]));
  for (let round = 0; round < rounds; round++) {
    for (const mode of MODES) {
      for (const name of names) samples.get(name)[mode].push(outputOf('measure.js', [name, mode]));
    }
  }
  // A busy machine can slow down most of a row's rounds, and speeds up none.
  const fastest = (times) => times.toSorted((a, b) => a - b)[0];
  const figures = ({ plain, async }) => ({ plain: fastest(plain), async: fastest(async) });
  return Object.fromEntries(names.map((name) => [name, figures(samples.get(name))]));
}
