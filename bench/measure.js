// Times one contender in this process, and prints its nanoseconds for each call.
import assert from 'node:assert/strict';
import { rows } from './rows.js';

const CLASSES = 8;
const WARM_UP_MS = 500;
const SAMPLES = 20;
const SAMPLE_MS = 15;

const [name, mode] = process.argv.slice(2);
const workloads = [];
const docs = [];
for (let index = 0; index < CLASSES; index++) {
  workloads.push(await import(`./workload.js?class=${index}`));
  docs.push(await rows[name](workloads[index], mode));
}

async function sample(rounds) {
  for (const { tally } of workloads) tally.sum = 0;
  let results = 0;
  const start = performance.now();
  for (let call = 0; call < rounds * CLASSES; call++) {
    results += await docs[call % CLASSES].save(1, 2);
  }
  const elapsed = performance.now() - start;
  assert.equal(results, 3 * rounds * CLASSES, 'a call gave a wrong result');
  for (const { tally, PER_CALL } of workloads) {
    assert.equal(tally.sum, rounds * PER_CALL, 'a hook did not run');
  }
  return elapsed / rounds;
}

if (docs[0]) {
  let msPerRound;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
    msPerRound = await sample(250);
  }
  const times = [];
  while (times.length < SAMPLES) times.push(await sample(Math.ceil(SAMPLE_MS / msPerRound)));
  // Other work on the machine only ever adds time. A sample is long enough to hold its own GC.
  console.log((Math.min(...times) * 1e6) / CLASSES / (docs[0].valuesPerCall ?? 1));
}
