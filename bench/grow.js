// Takes one measure of growth in this process, and prints it. Needs --expose-gc.
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setImmediate as nextTask, setTimeout as pause } from 'node:timers/promises';
import { explain } from 'bluebird-hooks/debug';
import { addHook, createHookSet, hookify, unhook } from 'bluebird-hooks/native';
import { classWith } from './contenders.js';

async function heapUsed() {
  for (let round = 0; round < 3; round++) await pause(10, globalThis.gc());
  return process.memoryUsage().heapUsed;
}

/**
 * The mean of the runs that fill a second, after a warm-up, so that small sizes pay for collection
 * too. `prepare` is not timed.
 */
async function timeOf(work, prepare) {
  let times;
  for (const duration of [300, 1000]) {
    times = [];
    for (const end = performance.now() + duration; times.length < 3 || performance.now() < end;) {
      // A weak reference keeps its target until the task ends, so each run gets a task of its own.
      await nextTask();
      const prepared = prepare?.();
      // Or the work would pay for moving what was prepared out of the young generation.
      if (prepare) globalThis.gc();
      const start = performance.now();
      await work(prepared);
      times.push(performance.now() - start);
    }
  }
  return times.reduce((sum, time) => sum + time) / times.length;
}

const registering = (makeHook) => (count) =>
  timeOf(async () => {
    const Model = classWith(() => {});
    const tally = { calls: 0 };
    for (let index = 0; index < count; index++) addHook(Model, 'before', 'save', makeHook(tally));
    await new Model().save();
    assert.equal(tally.calls, count);
  });

async function hookedChain(count) {
  const tally = { calls: 0 };
  let Leaf = classWith(() => {});
  for (let index = 0; index < count; index++) {
    Leaf = class extends Leaf {};
    addHook(Leaf, 'before', 'save', () => void tally.calls++);
  }
  await new Leaf().save();
  assert.equal(tally.calls, count);
  return Leaf;
}

/** Instances that each add a hook to the four of their class, and have each been called once. */
async function hookedInstances(count) {
  const tally = { calls: 0 };
  const hook = () => void tally.calls++;
  const Model = classWith(async () => {});
  for (const kind of ['before', 'before', 'after', 'after']) addHook(Model, kind, 'save', hook);
  const docs = Array.from({ length: count }, () => new Model());
  for (const doc of docs) {
    addHook(doc, 'before', 'save', hook);
    await doc.save();
  }
  assert.equal(tally.calls, 5 * count);
  return docs;
}

/** One long thread, beside as many threads of one hook. */
function threaded(count) {
  const doc = { save() {} };
  for (let index = 0; index < count; index++) {
    addHook(doc, 'before', 'save', () => {});
    addHook(doc, 'before', 'save', { thread: `thread ${index}` }, () => {});
  }
  return doc;
}

function hookedOften(count) {
  const doc = { save() {} };
  const hooks = Array.from({ length: count }, () => () => {});
  for (const hook of hooks) addHook(doc, 'before', 'save', hook);
  return { doc, hooks };
}

/** The kilobytes that what `build` returns holds on to. Ten are built, to rise above the noise. */
const retained = (build) => async (count) => {
  await build(count);
  const before = await heapUsed();
  const kept = [];
  while (kept.length < 10) kept.push(await build(count));
  return ((await heapUsed()) - before) / 1000 / kept.length;
};

/** How a method of each style is made from a body, and how it is called. */
const STYLES = {
  promise: { method: (body) => async () => body(), call: (doc) => doc.save() },
  callback: {
    method: (body) => (done) => done(null, body()),
    call: (doc) => new Promise((resolve) => doc.save(resolve)),
  },
  asyncIterator: {
    method: (body) => () => [body()],
    call: (doc) => finished(Readable.from(doc.save()).resume()),
  },
};

const measures = {
  unhook: (count) =>
    timeOf(
      ({ doc, hooks }) => {
        for (const hook of hooks) unhook.call(doc, 'save', hook);
        assert.deepEqual(doc.save.$$hooks.before, {});
      },
      () => hookedOften(count),
    ),
  unhookMemory: retained((count) => {
    const { doc, hooks } = hookedOften(count);
    return unhook.call(doc, 'save', hooks[0]);
  }),
  replace: (count) =>
    timeOf(() => {
      const doc = {};
      for (let index = 0; index < count; index++) {
        doc.save = () => {};
        addHook(doc, 'before', 'save', () => {});
        addHook(doc, 'before', 'save', { name: 'audit', replace: true }, () => {});
      }
      assert.equal(Object.keys(doc.save.$$hooks.before).length, 2);
    }),
  clear: (count) =>
    timeOf(
      ({ doc, sets }) => {
        for (const set of sets) set.clear();
        assert.equal(doc.save.$$hooks, undefined);
      },
      () => {
        const doc = { save() {} };
        const sets = Array.from({ length: count }, createHookSet);
        for (const set of sets) set.addHook(doc, 'before', 'save', () => {});
        return { doc, sets };
      },
    ),
  chain: (count) => timeOf(() => hookedChain(count)),
  chainMemory: retained(hookedChain),
  instancesMemory: retained(hookedInstances),
  explain(count) {
    const { save } = threaded(count);
    return timeOf(() => assert.ok(explain(save).includes(`[thread ${count - 1}]`)));
  },
  explainMemory: retained((count) => explain(threaded(count).save)),

  plain: registering((tally) => () => void tally.calls++),
  async: registering((tally) => async () => void tally.calls++),

  /** Each call of the chain has an after hook of its own to run, once the builder has. */
  builder(count) {
    const tally = { calls: 0 };
    class Query {
      conditions = 0;
      where() {
        this.conditions++;
        return this;
      }
      then(resolve) {
        resolve(this.conditions);
      }
    }
    addHook(Query, 'after', 'where', { sync: true }, () => void tally.calls++);
    return timeOf(async () => {
      tally.calls = 0;
      let query = new Query();
      for (let index = 0; index < count; index++) query = query.where();
      assert.deepEqual([await query, tally.calls], [count, count]);
    });
  },

  async signature(count) {
    const parameters = Array.from(
      { length: count },
      (_, index) => `p${index} = [/[)]/, \`\${x / 2}\`, () => { /* ) */ }]`,
    );
    const source = `export default (${parameters.join()}) => {}`;
    const { default: method } = await import(`data:text/javascript,${encodeURIComponent(source)}`);
    return timeOf(() => assert.equal(hookify(method).$$hooks.$$argList.length, count));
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
    const after = await heapUsed();
    await new Model().save(signal);
    return { from: before / 1000, to: after / 1000 };
  },

  async droppedSets(count) {
    const Model = classWith(() => {});
    const tally = { calls: 0 };
    const heaps = [];
    for (let index = 1; index <= count; index++) {
      createHookSet().addHook(Model, 'before', 'save', { once: true }, () => void tally.calls++);
      await new Model().save();
      if (index === 1000 || index === count) heaps.push((await heapUsed()) / 1000);
    }
    await new Model().save();
    assert.equal(tally.calls, count);
    return { from: heaps[0], to: heaps[1] };
  },

  /** Both figures are taken while the iteration is running, inside an around hook. */
  async iterated(count) {
    const Model = classWith(async function* () {
      for (let index = 1; index <= count; index++) yield { index };
    });
    addHook(Model, 'around', 'save', { style: 'asyncIterator' }, (next) => next());
    const heaps = [];
    for await (const { index } of new Model().save()) {
      if (index === 1000 || index === count) heaps.push((await heapUsed()) / 1000);
    }
    return { from: heaps[0], to: heaps[1] };
  },

  /** Both figures are taken inside an outer hook, whose every second attempt fails. */
  async polled(count) {
    const style = process.argv[4];
    const tally = { runs: 0 };
    const { method, call } = STYLES[style];
    const Model = classWith(
      method(() => {
        if (++tally.runs % 2) throw new Error('lost');
        return { ...tally };
      }),
    );
    const heaps = [];
    async function poll(next) {
      for (let run = 1; run <= count; run++) {
        await next().catch(() => {});
        if (run === 1000 || run === count) heaps.push((await heapUsed()) / 1000);
      }
    }
    addHook(Model, 'around', 'save', { style, outer: true }, poll);
    await call(new Model());
    assert.equal(tally.runs, count);
    return { from: heaps[0], to: heaps[1] };
  },
};

console.log(JSON.stringify(await measures[process.argv[2]](Number(process.argv[3]))));
