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
  if (rest.kind === 'outer') Object.assign(rest, { kind: 'around', outer: true });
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
  const parents = [
    undefined,
    ...classes.map(({ parent, overrides }) => (overrides ? undefined : parent)),
  ];
  const models = { save: new HooksModel(parents), send: new HooksModel(parents) };
  const removeEverywhere = (id) =>
    Object.values(models).forEach((model) => model.removeWhere((hook) => hook.id === id));
  const claimed = new Set();
  const world = {
    log: [],
    calls: [],
    tasks: [],
    timers: [],
    claim({ id }) {
      removeEverywhere(id);
      return !claimed.has(id) && claimed.add(id);
    },
  };
  let hookCount = 0;

  function call(owner, method, ending, options, step) {
    let hooks = models[method].hooksOf(owner);
    const names = [
      ...new Set(hooks.flatMap((hook) => [hook, ...hook.members].map(({ name }) => name))),
    ];
    const skip = names.length
      ? (options?.skip ?? []).map((index) => names[index % names.length])
      : [];
    const isKept = ({ name }) => !skip.includes(name);
    // A method that was never hooked returns no promise of ours, and cannot be aborted.
    const aborts = names.length > 0 && options?.aborts;
    hooks = hooks
      .filter(isKept)
      .map((hook) => ({ ...hook, members: hook.members.filter(isKept) }))
      .filter((hook) => hook.members.length);
    const details = { id: `call${step}`, method, ending, state: options?.state, aborts };
    world.calls.push(spawn(modelCall(world, details, hooks)));
    subject.call(owner, details, options && skip);
  }

  function perform({ verb, method, hook, ending, options, ...indexes }, step) {
    const owner = indexes.owner % subject.classes.length;
    const id = indexes.target % (hookCount || 1);
    const [selector, ...methods] =
      method === 'pattern' ? [/^s/g, 'save', 'send'] : [method, method];
    if (verb === 'add') {
      const added = hookFrom(hook, hookCount++, owner);
      subject.add(added, selector);
      for (const name of methods) models[name].add(added, subject.orderOf(added, name));
    } else if (verb === 'call') {
      call(owner, methods[0], ending, options, step);
    } else if (verb === 'remove') {
      removeEverywhere(id);
      subject.removers[id]?.();
    } else if (verb === 'restore') {
      for (const name of methods) models[name].restore(owner);
      library.restore(subject.classes[owner], selector);
    } else {
      const hookName = verb === 'unhook' ? `h${id}` : `h${id}.1`;
      for (const name of methods) models[name].unhook(owner, hookName);
      library.unhook.call(subject.classes[owner], selector, hookName);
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
