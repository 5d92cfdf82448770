// Runs a program on the model and on the library, one event at a time, and compares after each.
import assert from 'node:assert/strict';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { modelCall } from './call-model.js';
import { HooksModel } from './hooks-model.js';
import { programs } from './programs.js';
import { spawn } from './simulation.js';
import { Subject } from './subject.js';

function hookFrom({ endings, undo, ...rest }, id, owner) {
  const name = `h${id}`;
  const isSingle = rest.kind === 'around' || rest.kind === 'onError';
  const members =
    isSingle || endings.length === 1
      ? [{ name, ending: endings[0] }]
      : endings.map((ending, index) => ({ name: `${name}.${index}`, ending }));
  return { ...rest, id, name, owner, members, undo: isSingle ? undefined : undo };
}

function createPair(library, program) {
  const classes = program.classes.map((each, index) => ({
    ...each,
    parent: each.parent % (index + 1),
  }));
  const subject = new Subject(library, classes);
  const model = new HooksModel([
    undefined,
    ...classes.map(({ parent, overrides }) => (overrides ? undefined : parent)),
  ]);
  const claimed = new Set();
  const world = {
    log: [],
    calls: [],
    tasks: [],
    timers: [],
    claim({ id }) {
      model.removeWhere((hook) => hook.id === id);
      return !claimed.has(id) && claimed.add(id);
    },
  };
  let hookCount = 0;

  function perform({ verb, hook, ending, ...indexes }, step) {
    const owner = indexes.owner % subject.classes.length;
    const id = indexes.target % (hookCount || 1);
    if (verb === 'add') {
      const added = hookFrom(hook, hookCount++, owner);
      model.add(added, subject.add(added));
    } else if (verb === 'call') {
      const call = { id: `call${step}`, ending };
      world.calls.push(spawn(modelCall(world, call, model.hooksOf(owner))));
      subject.call(owner, call);
    } else if (verb === 'remove') {
      model.removeWhere((each) => each.id === id);
      subject.removers[id]?.();
    } else if (verb === 'restore') {
      model.restore(owner);
      library.restore(subject.classes[owner], 'save');
    } else {
      const name = verb === 'unhook' ? `h${id}` : `h${id}.1`;
      model.unhook(owner, name);
      library.unhook.call(subject.classes[owner], 'save', name);
    }
  }
  return { subject, world, perform };
}

const keysOf = (list) => list.map(({ key }) => key).sort();

async function compare(library, program, scheduler, totals) {
  const { subject, world, perform } = createPair(library, program);
  const scheduled = new Set();
  let event;
  const schedule = (label, action) =>
    void scheduler.schedule(Promise.resolve(), label).then(() => (event = action));

  function finish(list, key) {
    for (const side of [world, subject]) {
      const index = side[list].findIndex((entry) => entry.key === key);
      if (index >= 0) side[list].splice(index, 1)[0].finish();
    }
  }

  function scheduleOperation(step) {
    if (step === program.operations.length) return;
    schedule(`operation ${step}`, () => {
      perform(program.operations[step], step);
      scheduleOperation(step + 1);
    });
  }

  scheduleOperation(0);
  while (scheduler.count()) {
    await scheduler.waitNext(1);
    const restoreTimers = subject.fakeTimers();
    try {
      event();
      // The second turn is Bluebird's.
      await turn();
      await turn();
    } finally {
      restoreTimers();
    }
    for (const line of world.log) totals[/resolved|rejected|undo/.exec(line)?.[0] ?? 'started']++;
    assert.deepEqual(subject.log.splice(0), world.log.splice(0));
    for (const list of ['tasks', 'timers']) {
      assert.deepEqual(keysOf(subject[list]), keysOf(world[list]), `the ${list} differ`);
      for (const entry of world[list].filter((each) => !scheduled.has(each))) {
        scheduled.add(entry);
        schedule(`${list} ${entry.key}`, () => finish(list, entry.key));
      }
    }
  }
  assert.deepEqual([subject.tasks, subject.timers], [[], []], 'work is left');
  assert(
    world.calls.every((call) => call.done && !call.failed),
    'a call never ended',
  );
}

/** Checks random programs, each on one of the libraries. Returns counts of what happened in them. */
export async function checkModel(libraries, { seed, numRuns }) {
  const totals = { started: 0, undo: 0, resolved: 0, rejected: 0 };
  const unhandled = [];
  const onUnhandled = (reason) => unhandled.push(reason);
  const property = fc.asyncProperty(
    fc.nat(libraries.length - 1),
    programs,
    fc.scheduler(),
    async (which, program, scheduler) => {
      await compare(libraries[which], program, scheduler, totals);
      assert.deepEqual(unhandled.splice(0), [], 'a rejection was unhandled');
    },
  );
  process.on('unhandledRejection', onUnhandled);
  try {
    await fc.assert(property, { seed, numRuns });
  } finally {
    process.off('unhandledRejection', onUnhandled);
  }
  return totals;
}
