// Takes one measure of growth in this process, and prints it. Needs --expose-gc.
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { addHook, hookify } from 'bluebird-hooks/native';
import { classWith } from './contenders.js';

async function heapUsed() {
  for (let round = 0; round < 3; round++) await pause(10, globalThis.gc());
  return process.memoryUsage().heapUsed;
}

/** The fastest of a few runs, after which the code is warm at either size. */
async function fastest(work) {
  const times = [];
  while (times.length < 7) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return Math.min(...times);
}

const registering = (makeHook) => (count) =>
  fastest(async () => {
    const Model = classWith(() => {});
    const tally = { calls: 0 };
    for (let index = 0; index < count; index++) addHook(Model, 'before', 'save', makeHook(tally));
    await new Model().save();
    assert.equal(tally.calls, count);
  });

const measures = {
  plain: registering((tally) => () => void tally.calls++),
  async: registering((tally) => async () => void tally.calls++),

  async signature(count) {
    const parameters = Array.from(
      { length: count },
      (_, index) => `p${index} = [/[)]/, \`\${x / 2}\`, () => { /* ) */ }]`,
    );
    const source = `export default (${parameters.join()}) => {}`;
    const { default: method } = await import(`data:text/javascript,${encodeURIComponent(source)}`);
    return fastest(() => assert.equal(hookify(method).$$hooks.$$argList.length, count));
  },

  /** All the instances are alive at once, so that any table that lists them has to grow. */
  async dropped(count) {
    const Model = classWith(() => {});
    const { signal } = new AbortController();
    addHook(Model, 'before', 'save', () => {});
    async function hookAndDrop(instances) {
      for (const doc of Array.from({ length: instances }, () => new Model())) {
        addHook(doc, 'before', 'save', process.argv[4] ? { signal } : {}, () => doc);
        await doc.save();
      }
    }
    await hookAndDrop(2000);
    const before = await heapUsed();
    await hookAndDrop(count);
    const left = (await heapUsed()) - before;
    await new Model().save(signal);
    return left / count;
  },
};

console.log(await measures[process.argv[2]](Number(process.argv[3])));
